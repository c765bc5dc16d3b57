import { cellTypeInfo, cellTypeName, CellType, FIXED_SIZE } from '../../data/cells/cell-types';
import type { CellFaults } from '../../data/cells/validate';
import type { Cells } from '../../data/dataset';
import { formatCount, listOf, plural } from '../../data/wording';
import { UNKNOWN_TYPE } from '../../formats/read-cells';
import type { Span } from '../../platform/byte-source';
import { andMore, error, type Finding } from '../check';

/** Cells as a file gives them, with what is wrong with them and where their lists are declared. */
export interface CellList {
  readonly written: Cells;
  readonly faults: CellFaults;
  readonly points: number;
  readonly idsAt: Span;
  readonly typesAt: Span;
}

const COMMON_TYPES = [1, 3, 5, 9, 10, 12, 13, 14, 21, 22, 23, 24, 25, 26, 28, 29];

function idRange({ connectivity, offsets }: Cells): [number, number] {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let i = 0, end = Math.min(connectivity.length, offsets[offsets.length - 1]); i < end; i++) {
    if (connectivity[i] < lowest) lowest = connectivity[i];
    if (connectivity[i] > highest) highest = connectivity[i];
  }
  return [lowest, highest];
}

/** What to say if the ids of all the lists of one piece count from 1. */
export function oneBasedMessage(lists: readonly CellList[]): string | undefined {
  if (!lists.some(({ faults }) => faults.pointId)) return undefined;
  const ranges = lists.map(({ written }) => idRange(written));
  const [lowest, highest] = [Math.min(...ranges.map(([low]) => low)), Math.max(...ranges.map(([, high]) => high))];
  const { points } = lists[0];
  if (lowest < 1 || highest !== points) return undefined;
  return `The point ids run from ${formatCount(lowest)} to ${formatCount(highest)}, but VTK counts from 0: the last of ${plural(points, 'point')} is ${formatCount(points - 1)}. Subtract 1 from each id.`;
}

function sizeMessage({ written, faults }: CellList): string {
  const { cell, count } = faults.size!;
  const [type, size] = [written.types[cell], written.offsets[cell + 1] - written.offsets[cell]];
  const needed = cellTypeInfo(type)?.points;
  const fitting = COMMON_TYPES.filter((other) => FIXED_SIZE[other] === size).map(
    (other) => `${other} (${cellTypeName(other)})`,
  );
  const remedy =
    fitting.length > 0
      ? `A cell of ${plural(size, 'point')} has type ${listOf(fitting, 'or')}.`
      : 'Check its type and its list of points.';
  return `Cell ${formatCount(cell)}${andMore(count)} has type ${type} (${cellTypeName(type)}), which ${needed ? `needs ${plural(needed, 'point')}, but it lists ${formatCount(size)}` : `cannot have ${plural(size, 'point')}`}. ${remedy}`;
}

/** The faults of cells that no repair can mend. */
export function describeCellFaults(list: CellList): Finding[] {
  const { written, faults, points, idsAt, typesAt } = list;
  const findings: Finding[] = [];
  if (faults.pointId) {
    const { cell, count } = faults.pointId;
    const id = written.connectivity
      .subarray(written.offsets[cell], written.offsets[cell + 1])
      .find((each) => each < 0 || each >= points)!;
    const named = id === -1 ? 'a negative or huge point id' : `point ${formatCount(id)}`;
    const message = `Cell ${formatCount(cell)}${andMore(count)} refers to ${named}, but there are ${plural(points, 'point')}, numbered from 0. Write each point's place in this list of points, not a global or solver number.`;
    findings.push(error('point-id', idsAt, message, { kind: 'id' }));
  }
  if (faults.type) {
    const { cell, count } = faults.type;
    const type = written.types[cell] === UNKNOWN_TYPE ? 'a type outside 0 to 254' : `type ${written.types[cell]}`;
    const message = `Cell ${formatCount(cell)}${andMore(count)} has ${type}, which VTK does not know. Use its numbers, such as 5 (triangle), 9 (quad), 10 (tetrahedron) or 12 (hexahedron).`;
    findings.push(error('cell-type', typesAt, message, { kind: 'unknown' }));
  }
  if (faults.size) findings.push(error('cell-type', typesAt, sizeMessage(list), { kind: 'size' }));
  if (faults.faces) {
    const { cell, count } = faults.faces;
    const message = `Cell ${formatCount(cell)}${andMore(count)} has type ${CellType.Polyhedron} (polyhedron), but its faces are missing, do not add up, or refer to points that do not exist. Give its number of faces, then each face's size and ids.`;
    findings.push(error('cell-type', typesAt, message));
  }
  return findings;
}

/** Whether cells that end at `ends` use up `length` ids and suit their types. Without types, each needs `fewest` ids. */
export function endsFit(ends: ArrayLike<number>, length: number, types: Uint8Array | undefined, fewest = 1): boolean {
  for (let cell = 0; cell < ends.length; cell++) {
    const size = ends[cell] - (cell > 0 ? ends[cell - 1] : 0);
    const fixed = types ? FIXED_SIZE[types[cell]] : 0;
    if (fixed > 0 ? size !== fixed : !(Number.isInteger(size) && size >= fewest)) return false;
  }
  return ends[ends.length - 1] === length;
}

/** The places of the counts, if `ids` is `cells` runs of a count followed by that many ids. */
export function countPositions(ids: Int32Array, cells: number): Int32Array | undefined {
  const positions = new Int32Array(cells + 1);
  for (let cell = 0; cell < cells; cell++) {
    if (!(ids[positions[cell]] >= 0)) return undefined;
    positions[cell + 1] = positions[cell] + 1 + ids[positions[cell]];
  }
  return positions[cells] === ids.length ? positions : undefined;
}

/** 1 at each point id of a series of face streams, and 0 at their counts. */
export function faceStreamIds(streams: Int32Array): Uint8Array {
  const isId = new Uint8Array(streams.length);
  for (let at = 0; at < streams.length;) {
    for (let faces = streams[at++]; faces > 0 && streams[at] >= 0; faces--) {
      isId.fill(1, at + 1, at + 1 + streams[at]);
      at += 1 + streams[at];
    }
  }
  return isId;
}
