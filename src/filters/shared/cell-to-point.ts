import { CellReader } from '../../data/cells/cell-reader';
import type { DataArray } from '../../data/data-array';
import { cellCount, isMesh, pointCount, type Grid, type PointDataset } from '../../data/dataset';
import { cellDimensions, pointDimensions } from '../../data/extent';
import { hiddenCells } from '../../data/ghosts';
import { once, REPORT_MASK, type Task } from '../../data/task';
import { allocate, bytesPerValue, type Numbers, type Reals, type ValueType } from '../../data/value-types';
import { loadNumbers } from './named-arrays';

const ACTIVITY = 'Averaging cells';

/** An average of integers is a real number, of the smallest type that holds them all. */
export function averageType(type: ValueType): 'Float32' | 'Float64' {
  return type === 'Float32' || bytesPerValue(type) <= 2 ? 'Float32' : 'Float64';
}

/**
 * A cell array of numbers as a point array of the same name: the mean of the visible cells at each point, and NaN
 * where there are none.
 */
export function cellArrayOnPoints(dataset: PointDataset, array: DataArray): DataArray {
  const { components } = array;
  const type = averageType(array.type);
  const tuples = pointCount(dataset);
  const load = once(async (task) => {
    const values = await loadNumbers(array, task);
    const hidden = await hiddenCells(dataset, task);
    const means = allocate(type, tuples * components) as Reals;
    if (isMesh(dataset) || hidden) averageCells(dataset, values, components, hidden, means, task);
    else averageGrid(dataset, values, components, means, task);
    return means;
  });
  return { ...array, type, tuples, load };
}

function averageCells(
  dataset: PointDataset,
  values: Numbers,
  components: number,
  hidden: Uint8Array | undefined,
  means: Reals,
  task: Task,
): void {
  const sums = means instanceof Float64Array ? means : new Float64Array(means.length);
  const counts = new Int32Array(pointCount(dataset));
  // A cell that lists a point twice still counts once.
  const lastCells = new Int32Array(counts.length).fill(-1);
  const reader = new CellReader(dataset);
  const cells = cellCount(dataset);
  for (let cell = 0; cell < cells; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report(ACTIVITY, cell / cells);
    if (hidden?.[cell]) continue;
    reader.moveTo(cell);
    for (let i = 0; i < reader.size; i++) {
      const point = reader.point(i) | 0;
      if (lastCells[point] === cell) continue;
      lastCells[point] = cell;
      counts[point]++;
      for (let c = 0; c < components; c++) sums[point * components + c] += values[cell * components + c];
    }
  }
  for (let point = 0, at = 0; point < counts.length; point++) {
    for (let c = 0; c < components; c++, at++) means[at] = sums[at] / counts[point];
  }
}

/** At a border the one layer of cells stands in for both, which leaves the mean as it is. */
function averageGrid(grid: Grid, values: Numbers, components: number, means: Reals, task: Task): void {
  const [px, py, pz] = pointDimensions(grid.extent);
  const [cx, cy, cz] = cellDimensions(grid.extent);
  const width = cx * components;
  const sums = new Float64Array(width);
  for (let row = 0, at = 0; row < py * pz; row++) {
    if ((row & 0xff) === 0) task.report(ACTIVITY, row / (py * pz));
    const j = row % py;
    const k = (row - j) / py;
    const front = Math.max(j - 1, 0) * width;
    const back = Math.min(j, cy - 1) * width;
    const below = Math.max(k - 1, 0) * cy * width;
    const above = Math.min(k, cz - 1) * cy * width;
    for (let i = 0; i < width; i++) {
      const lower = values[below + front + i] + values[below + back + i];
      sums[i] = lower + (values[above + front + i] + values[above + back + i]);
    }
    for (let i = 0; i < px * components; i++) {
      means[at++] = (sums[i < components ? i : i - components] + sums[i < width ? i : i - components]) / 8;
    }
  }
}
