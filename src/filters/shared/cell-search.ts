import { typesAmong } from '../../data/cells/cell-dimensions';
import { CellType, IS_CURVED } from '../../data/cells/cell-types';
import { isMesh, type Cells, type PointDataset } from '../../data/dataset';
import { idList } from '../../data/growable';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { unlessDeclined } from '../../formats/fast/parts';
import { joinCornerBits } from './corner-bits';
import { hasCurvedType } from './derived-mesh';
import { searchMesh } from './mesh-search';
import { collectCells, sidesOf, WITHIN } from './point-sides';
import { cellsInRuns, runIndexOf } from './run-index';

const FINDING = 'Finding cells';
/** How far a curved cell may bulge beyond its nodes, as a share of their spread. */
const BULGE = 0.5;

function mayBulgeInto(
  { offsets, connectivity }: Cells,
  cell: number,
  values: Numbers,
  low: number,
  high: number,
): boolean {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = offsets[cell]; i < offsets[cell + 1]; i++) {
    const value = values[connectivity[i]];
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  const bulge = BULGE * (highest - lowest);
  return lowest - bulge <= high && highest + bulge >= low;
}

/** The cells whose points have just the `wanted` bits between them. */
export function cellsWithBits(dataset: PointDataset, bits: Uint8Array, wanted: number, task: Task): Int32Array {
  // A faulty cell has been made an empty one, and its ids may lead anywhere.
  const isSound = isMesh(dataset) && !typesAmong(dataset.cells).includes(CellType.Empty);
  const quick = isSound && unlessDeclined(() => searchMesh(dataset.cells, bits, wanted, task));
  if (quick) return quick;
  const found = idList();
  joinCornerBits(dataset, bits, task, FINDING, (joined, first) =>
    collectCells(joined, wanted, first, first + joined.length, found),
  );
  return found.finish();
}

/** The cells whose values reach into a range, or may do, in order. */
export function cellsReaching(
  dataset: PointDataset,
  values: Numbers,
  low: number,
  high: number,
  task: Task,
): Int32Array {
  const sides = sidesOf(values, low, high);
  if (!isMesh(dataset)) return cellsWithBits(dataset, sides, WITHIN, task);
  const { cells } = dataset;
  if (!hasCurvedType(cells)) {
    const index = runIndexOf(cells, values, 1, task);
    return index
      ? cellsInRuns(cells, index.runsReaching(low, high), sides, task)
      : cellsWithBits(dataset, sides, WITHIN, task);
  }
  const found = idList();
  joinCornerBits(dataset, sides, task, FINDING, (joined, first) => {
    for (let i = 0, cell = first; i < joined.length; i++, cell++)
      if (joined[i] === WITHIN || (IS_CURVED[cells.types[cell]] && mayBulgeInto(cells, cell, values, low, high)))
        found.push(cell);
  });
  return found.finish();
}
