import { arrayNamed, withoutArrays, type DataArray } from './data-array';
import { pointCount, type Grid, type RectilinearGrid, type StructuredGrid } from './dataset';
import { LensError } from './errors';
import {
  AXES,
  cellDimensions,
  commonExtent,
  enclosingExtent,
  pointDimensions,
  product,
  sameExtent,
  type Extent,
} from './extent';
import { GHOST_ARRAY, ghostFlags, HIDDEN_CELL } from './ghosts';
import { joinAttributes, type Overlay, type Placer } from './join-arrays';
import { ownedExtent } from './owned-extent';
import { PieceMap } from './piece-map';
import { once } from './task';
import { copyValues } from './tuples';
import type { Reals } from './value-types';
import type { Vector } from './vector';

type Dimensions = (extent: Extent) => Vector;

/** Pieces that are far apart would need a grid that is nearly all holes. */
const MOST_POINTS_FOR_EACH_HELD = 4096;

/** Calls `visit` for each row along i that a piece, or a `part` of it, shares with the whole, with the row's tuple index in both. */
function forEachRow(
  piece: Extent,
  whole: Extent,
  dimensions: Dimensions,
  visit: (from: number, to: number, length: number) => void,
  part = piece,
): void {
  const [inner, outer] = [dimensions(piece), dimensions(whole)];
  // The cells of a flat piece are not cells of a whole that has depth there.
  const isFlatter = AXES.some((axis) => pointDimensions(piece)[axis] === 1 && pointDimensions(whole)[axis] > 1);
  if (isFlatter && dimensions === cellDimensions) return;
  const shift = AXES.map((axis) => piece[2 * axis] - whole[2 * axis]);
  const start = AXES.map((axis) => part[2 * axis] - piece[2 * axis]);
  const first = AXES.map((axis) => Math.max(start[axis], -shift[axis]));
  const end = AXES.map((axis) => Math.min(start[axis] + dimensions(part)[axis], outer[axis] - shift[axis]));
  if (end[0] <= first[0]) return;
  for (let k = first[2]; k < end[2]; k++) {
    for (let j = first[1]; j < end[1]; j++) {
      const to = first[0] + shift[0] + outer[0] * (j + shift[1] + outer[1] * (k + shift[2]));
      visit(first[0] + inner[0] * (j + inner[1] * k), to, end[0] - first[0]);
    }
  }
}

export function forEachCellRow(piece: Extent, whole: Extent, visit: Parameters<typeof forEachRow>[3]): void {
  forEachRow(piece, whole, cellDimensions, visit);
}

function placer(
  extents: readonly Extent[],
  whole: Extent,
  dimensions: Dimensions,
  parts: readonly (Extent | undefined)[] = extents,
): Placer {
  return (piece, source, target, components) => {
    const copy = (from: number, to: number, length: number): void =>
      copyValues(source, from * components, target, to * components, length * components);
    if (parts[piece]) forEachRow(extents[piece], whole, dimensions, copy, parts[piece]);
  };
}

function overlayOf(pieces: readonly Grid[], whole: Extent, on: 'pointData' | 'cellData', hasHoles: boolean): Overlay {
  const [extents, dimensions] = [
    pieces.map(({ extent }) => extent),
    on === 'cellData' ? cellDimensions : pointDimensions,
  ];
  const map = hasHoles ? undefined : PieceMap.of(extents, whole, dimensions);
  if (!pieces.some((piece) => arrayNamed(piece[on], GHOST_ARRAY))) return { hasHoles, map };
  const owned = once(async (task) => {
    const parts = await Promise.all(pieces.map((piece) => ownedExtent(piece, on, task)));
    return {
      place: placer(extents, whole, dimensions, parts),
      map: map && PieceMap.of(extents, whole, dimensions, parts),
    };
  });
  return { hasHoles, map, owned };
}

/** Ghost flags that hide each cell of `whole` that no piece covers; nothing if all are covered. */
function uncoveredCells(extents: readonly Extent[], whole: Extent): Uint8Array | undefined {
  if (PieceMap.of(extents, whole, cellDimensions)) return undefined;
  const flags = new Uint8Array(product(cellDimensions(whole))).fill(HIDDEN_CELL);
  for (const extent of extents) {
    forEachRow(extent, whole, cellDimensions, (_, to, length) => flags.fill(0, to, to + length));
  }
  return flags.includes(HIDDEN_CELL) ? flags : undefined;
}

/** A cell keeps the flags that all its pieces give it, so one piece's ghost does not hide another's own cell. */
function joinCellGhosts(pieces: readonly Grid[], whole: Extent, holes: Uint8Array | undefined): DataArray[] {
  const arrays = pieces.map((piece) => arrayNamed(piece.cellData, GHOST_ARRAY));
  if (!holes && !arrays.some(Boolean)) return [];
  const tuples = product(cellDimensions(whole));
  const load = once(async (task) => {
    const joined = new Uint8Array(tuples).fill(0xff);
    for (const piece of pieces) {
      const flags = await ghostFlags(piece.cellData, task);
      forEachRow(piece.extent, whole, cellDimensions, (from, to, length) => {
        for (let i = 0; i < length; i++) joined[to + i] &= flags ? flags[from + i] : 0;
      });
    }
    return holes ? joined.map((flags, cell) => holes[cell] || flags) : joined;
  });
  return [{ name: GHOST_ARRAY, type: 'UInt8', components: 1, tuples, load }];
}

function joinCoordinates(pieces: readonly RectilinearGrid[], whole: Extent): [Reals, Reals, Reals] {
  return AXES.map((axis) => {
    const joined = new Float64Array(pointDimensions(whole)[axis]).fill(NaN);
    for (const { extent, coordinates } of pieces) {
      coordinates[axis].forEach((value, i) => (joined[extent[2 * axis] - whole[2 * axis] + i] = value));
    }
    return joined;
  }) as [Float64Array, Float64Array, Float64Array];
}

/** Fits pieces together by their extents, within `limit`. The result reaches only as far as the pieces do. */
export function joinGrids(all: readonly Grid[], limit: Extent): Grid {
  const pieces = all.filter((piece) => product(pointDimensions(commonExtent(piece.extent, limit))) > 0);
  if (pieces.length === 0) return all[0];
  const extents = pieces.map((piece) => piece.extent);
  const extent = commonExtent(enclosingExtent(extents), limit);
  if (pieces.length === 1 && sameExtent(extent, extents[0])) return pieces[0];

  const points = product(pointDimensions(extent));
  if (points > MOST_POINTS_FOR_EACH_HELD * pieces.reduce((total, piece) => total + pointCount(piece), 0)) {
    throw new LensError('The extents of the pieces lie too far apart to be parts of one grid.');
  }
  const holes = uncoveredCells(extents, extent);
  const placePoints = placer(extents, extent, pointDimensions);
  const placeCells = placer(extents, extent, cellDimensions);
  const pointParts = pieces.map((piece) => piece.pointData);
  const cellParts = pieces.map((piece) => withoutArrays(piece.cellData, [GHOST_ARRAY]));
  const [ofPoints, ofCells] = (['pointData', 'cellData'] as const).map((on) => overlayOf(pieces, extent, on, !!holes));
  const cellData = joinAttributes(cellParts, product(cellDimensions(extent)), placeCells, ofCells);
  const joined: Grid = {
    ...pieces[0],
    extent,
    pointData: joinAttributes(pointParts, points, placePoints, ofPoints),
    cellData: { ...cellData, arrays: [...cellData.arrays, ...joinCellGhosts(pieces, extent, holes)] },
  };
  if (joined.kind === 'image') return joined;
  if (joined.kind === 'rectilinear') {
    return { ...joined, coordinates: joinCoordinates(pieces as RectilinearGrid[], extent) };
  }
  const positions = new Float64Array(3 * points).fill(NaN);
  (pieces as StructuredGrid[]).forEach((piece, index) => placePoints(index, piece.points, positions, 3));
  return { ...joined, points: positions };
}
