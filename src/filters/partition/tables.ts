import { blockPaths } from '../../data/block-paths';
import { loadedArray, type DataArray } from '../../data/data-array';
import type { Block } from '../../data/dataset';
import { frontToBack, type Regions } from '../../data/regions';
import type { Task } from '../../data/task';
import type { Vector } from '../../data/vector';
import type { ResultTable } from '../filter';
import { loadNumbers } from '../shared/named-arrays';
import { RANK_ARRAY, REGION_ARRAY } from './ranks';

const SIDES = ['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax'];

function integers(name: string, values: ArrayLike<number>): DataArray {
  return loadedArray(name, 'Int32', 1, Int32Array.from(values));
}

function orderColumn(regions: Regions, eye: Vector): DataArray {
  const places = new Int32Array(regions.boxes.length);
  frontToBack(regions, { eye }).forEach((region, place) => (places[region] = place));
  return integers('order', places);
}

export function regionTable(regions: Regions, counts: Int32Array, eye: Vector | undefined): ResultTable {
  const side = (name: string, i: number): DataArray =>
    loadedArray(name, 'Float64', 1, new Float64Array(regions.boxes.map((box) => box[i])));
  const columns = [
    integers(REGION_ARRAY, [...counts.keys()]),
    integers('cells', counts),
    integers(RANK_ARRAY, regions.ranks),
    ...(eye ? [orderColumn(regions, eye)] : []),
    ...SIDES.map(side),
  ];
  return { name: 'Regions', columns, selectsBy: REGION_ARRAY };
}

export function rankTable({ ranks }: Regions, counts: Int32Array, rankCount: number): ResultTable {
  const [regions, cells] = [new Int32Array(rankCount), new Int32Array(rankCount)];
  ranks.forEach((rank, region) => {
    regions[rank]++;
    cells[rank] += counts[region];
  });
  const columns = [integers(RANK_ARRAY, [...cells.keys()]), integers('regions', regions), integers('cells', cells)];
  return { name: 'Ranks', columns, selectsBy: RANK_ARRAY };
}

/** Counts cells by piece * regions + region. The map is touched only where the piece changes. */
function countPairs(regionOf: Int32Array, pieceOf: ArrayLike<number> | undefined, regions: number): [number, number][] {
  const counts = new Map<number, number>();
  const tally = new Int32Array(regions);
  const met: number[] = [];
  for (let cell = 0; cell < regionOf.length; cell++) {
    const piece = pieceOf ? pieceOf[cell] : 0;
    if (regionOf[cell] >= 0 && tally[regionOf[cell]]++ === 0) met.push(regionOf[cell]);
    if (cell + 1 < regionOf.length && (!pieceOf || pieceOf[cell + 1] === piece)) continue;
    for (const region of met.splice(0)) {
      counts.set(piece * regions + region, (counts.get(piece * regions + region) ?? 0) + tally[region]);
      tally[region] = 0;
    }
  }
  return [...counts].sort(([a], [b]) => a - b);
}

/** A row for each piece of the input and each region that it has cells in. */
export async function pieceTable(
  input: readonly Block[],
  regionsOf: readonly Int32Array[],
  regions: number,
  task: Task,
): Promise<ResultTable> {
  const rows: { block: string; piece: number; region: number; cells: number }[] = [];
  for (const [number, path] of blockPaths(input).entries()) {
    const { pieces } = input[number];
    for (const [key, cells] of countPairs(regionsOf[number], pieces && (await loadNumbers(pieces, task)), regions))
      rows.push({ block: path.join(' / '), piece: Math.floor(key / regions), region: key % regions, cells });
  }
  const names = rows.map(({ block }) => block);
  const column = (name: 'piece' | 'region' | 'cells'): DataArray =>
    integers(
      name,
      rows.map((row) => row[name]),
    );
  const columns = [
    ...(input.length > 1 ? [loadedArray('block', 'String', 1, names)] : []),
    ...(input.length === 1 || input.some(({ pieces }) => pieces) ? [column('piece')] : []),
    column(REGION_ARRAY),
    column('cells'),
  ];
  return { name: 'Pieces', columns, selectsBy: REGION_ARRAY };
}
