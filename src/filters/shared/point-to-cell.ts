import { CellReader } from '../../data/cells/cell-reader';
import { explicitPoints } from '../../data/coordinates';
import type { DataArray } from '../../data/data-array';
import { cellCount, type Dataset } from '../../data/dataset';
import { once, REPORT_MASK, type Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { allocate, type Numbers, type Reals } from '../../data/value-types';
import { averageType } from './cell-to-point';
import { loadNumbers } from './named-arrays';

function averagePoints(dataset: Dataset, values: Numbers, components: number, means: Reals, task: Task): Reals {
  const reader = new CellReader(dataset);
  const cells = cellCount(dataset);
  for (let cell = 0; cell < cells; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Averaging points', cell / cells);
    reader.moveTo(cell);
    for (let c = 0; c < components; c++) {
      let sum = 0;
      for (let i = 0; i < reader.size; i++) sum += values[reader.point(i) * components + c];
      means[cell * components + c] = sum / reader.size;
    }
  }
  return means;
}

/** A point array of numbers as a cell array of the same name: the mean of each cell's points. */
export function pointArrayOnCells(dataset: Dataset, array: DataArray): DataArray {
  const { components } = array;
  const type = averageType(array.type);
  const tuples = cellCount(dataset);
  const load = once(async (task) => {
    const values = await loadNumbers(array, task);
    return averagePoints(dataset, values, components, allocate(type, tuples * components) as Reals, task);
  });
  return { ...array, type, tuples, load };
}

/** The mean of each cell's points. */
export function cellCentres(dataset: Dataset): DataArray {
  const load = (task: Task): Promise<Reals> => Promise.resolve(explicitPoints(withPoints(dataset, task)));
  return pointArrayOnCells(dataset, { name: 'centre', type: 'Float64', components: 3, tuples: 0, load });
}
