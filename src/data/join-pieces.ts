import { withParts } from './array-parts';
import { arrayNamed, type DataArray, type Parts } from './data-array';
import { cellCount, type Dataset, type Grid, type Mesh } from './dataset';
import { cellDimensions, type Extent } from './extent';
import { DUPLICATE_CELL, GHOST_ARRAY, ghostFlags } from './ghosts';
import { forEachCellRow, joinGrids } from './join-grids';
import { joinMeshes } from './join-meshes';
import { PieceMap } from './piece-map';
import type { Task } from './task';

export interface Piece {
  readonly number: number;
  readonly dataset: Dataset;
}

export const PIECE_ARRAY = 'vtkPiece';

function ownerArray(tuples: number, fill: (owners: Int32Array, task: Task) => unknown, parts?: Parts): DataArray {
  const load = async (task: Task): Promise<Int32Array> => {
    const owners = new Int32Array(tuples);
    await fill(owners, task);
    return owners;
  };
  return withParts({ name: PIECE_ARRAY, type: 'Int32', components: 1, tuples }, load, parts);
}

/** It holds on to no piece, so that their points and cells can be freed. */
function meshOwners(pieces: readonly Piece[], tuples: number): DataArray {
  const runs = pieces.map(({ number, dataset }) => [number, cellCount(dataset)]);
  return ownerArray(tuples, (owners) => {
    let at = 0;
    for (const [number, cells] of runs) owners.fill(number, at, (at += cells));
  });
}

async function gridOwners(pieces: readonly Piece[], whole: Extent, owners: Int32Array, task: Task): Promise<void> {
  for (const { number, dataset } of pieces) {
    const flags = await ghostFlags(dataset.cellData, task);
    forEachCellRow((dataset as Grid).extent, whole, (from, to, length) => {
      for (let i = 0; i < length; i++) if (!flags || !(flags[from + i] & DUPLICATE_CELL)) owners[to + i] = number;
    });
  }
}

function ownerParts(pieces: readonly Piece[], whole: Extent): Parts | undefined {
  if (pieces.some(({ dataset }) => arrayNamed(dataset.cellData, GHOST_ARRAY))) return undefined;
  const map = PieceMap.of(
    pieces.map(({ dataset }) => (dataset as Grid).extent),
    whole,
    cellDimensions,
  );
  return map && { gather: (ids) => Promise.resolve(map.locate(ids).pieces.map((piece) => pieces[piece].number)) };
}

/** Joins meshes or, within an extent, grids of one kind. `pieces` gives the piece that each cell came from. */
export function joinPieces(all: readonly Piece[], limit?: Extent): { dataset: Dataset; pieces: DataArray } {
  const datasets = all.map(({ dataset }) => dataset);
  const grid = limit && joinGrids(datasets as Grid[], limit);
  const dataset = grid ?? joinMeshes(datasets as Mesh[]);
  const tuples = cellCount(dataset);
  if (!grid) return { dataset, pieces: meshOwners(all, tuples) };
  const fill = (owners: Int32Array, task: Task): Promise<void> => gridOwners(all, grid.extent, owners, task);
  return { dataset, pieces: ownerArray(tuples, fill, ownerParts(all, grid.extent)) };
}
