import { cellCount, pointCount, type Cells, type Mesh, type PolyhedronFaces } from './dataset';
import { startsOf } from './groups';
import { joinAttributes } from './join-arrays';
import { copyValues } from './tuples';
import type { Attributes } from './data-array';

function copyShifted(ids: Int32Array, shift: number, target: Int32Array): void {
  for (let i = 0; i < ids.length; i++) target[i] = ids[i] + shift;
}

function joinShifted(parts: readonly Int32Array[], shifts: readonly number[], lead = 0): Int32Array {
  const joined = new Int32Array(parts.reduce((total, part) => total + part.length, lead));
  let at = lead;
  for (const [index, part] of parts.entries())
    copyShifted(part, shifts[index], joined.subarray(at, (at += part.length)));
  return joined;
}

function joinOffsets(parts: readonly Int32Array[]): Int32Array {
  const ends = parts.map((offsets) => offsets.subarray(1));
  return joinShifted(ends, startsOf(parts.map((offsets) => offsets[offsets.length - 1])), 1);
}

function joinLists(parts: readonly (Cells | PolyhedronFaces)[], pointShifts: readonly number[]): Omit<Cells, 'types'> {
  const used = parts.map(({ offsets, connectivity }) => connectivity.subarray(0, offsets[offsets.length - 1]));
  return { offsets: joinOffsets(parts.map((part) => part.offsets)), connectivity: joinShifted(used, pointShifts) };
}

export function joinCells(parts: readonly Cells[], pointShifts: readonly number[]): Cells {
  if (parts.length === 1 && pointShifts[0] === 0) return parts[0];
  const cellStarts = startsOf(parts.map((part) => part.types.length));
  const types = new Uint8Array(cellStarts[parts.length]);
  parts.forEach((part, index) => types.set(part.types, cellStarts[index]));
  const cells = { types, ...joinLists(parts, pointShifts) };
  if (parts.every((part) => !part.faces)) return cells;
  const faces = parts.map(
    (part) =>
      part.faces ?? {
        firstFace: new Int32Array(part.types.length + 1),
        offsets: new Int32Array(1),
        connectivity: new Int32Array(),
      },
  );
  const firstFace = joinOffsets(faces.map((part) => part.firstFace));
  return { ...cells, faces: { firstFace, ...joinLists(faces, pointShifts) } };
}

export function appendAttributes(pieces: readonly Attributes[], counts: readonly number[]): Attributes {
  // A piece with nothing in it often lists no arrays, which does not make them partial.
  const filled = pieces.filter((_, piece) => counts[piece] > 0);
  const positions = startsOf(counts.filter((count) => count > 0));
  if (filled.length === 0) return pieces[0];
  return joinAttributes(filled, positions[filled.length], (piece, source, target, components) =>
    copyValues(source, 0, target, positions[piece] * components, source.length),
  );
}

/** Lays pieces end to end. Points that they share stay separate, as in VTK. */
export function joinMeshes(pieces: readonly Mesh[]): Mesh {
  if (pieces.length === 1) return pieces[0];
  const pointCounts = pieces.map(pointCount);
  const pointStarts = startsOf(pointCounts);
  const isSingle = pieces.every(({ points }) => points instanceof Float32Array || points.length === 0);
  const points = new (isSingle ? Float32Array : Float64Array)(3 * pointStarts[pieces.length]);
  pieces.forEach((piece, index) => points.set(piece.points, 3 * pointStarts[index]));
  const cells = pieces.map((piece) => piece.cells);
  const pointData = pieces.map((piece) => piece.pointData);
  const cellData = pieces.map((piece) => piece.cellData);
  return {
    ...pieces[0],
    points,
    cells: joinCells(cells, pointStarts),
    pointData: appendAttributes(pointData, pointCounts),
    cellData: appendAttributes(cellData, pieces.map(cellCount)),
  };
}
