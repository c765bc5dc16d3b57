import type { DataArray } from '../../data/data-array';
import { isMesh, type Dataset, type PointDataset } from '../../data/dataset';
import { cellDimensions, pointDimensions } from '../../data/extent';
import { hiddenCells, hiddenPoints } from '../../data/ghosts';
import { once, type Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { activeNumbers, loadNumbers, type Place } from '../shared/named-arrays';
import { cellCentres } from '../shared/point-to-cell';
import { gradientOnAxes, gradientOnCurves } from './grid-differences';
import { gradientAtCells } from './mesh-cells';
import { gradientAtPoints } from './mesh-points';

async function differentiate(dataset: PointDataset, array: DataArray, on: Place, task: Task): Promise<Float64Array> {
  const field = { values: await loadNumbers(array, task), components: array.components };
  const hidden = await (on === 'point' && !isMesh(dataset) ? hiddenPoints : hiddenCells)(dataset, task);
  if (dataset.kind === 'image' || dataset.kind === 'rectilinear' || dataset.kind === 'structured') {
    const lattice = { ...field, hidden, counts: (on === 'point' ? pointDimensions : cellDimensions)(dataset.extent) };
    if (dataset.kind !== 'structured') return gradientOnAxes(dataset, on, lattice, task);
    return gradientOnCurves(
      on === 'point' ? dataset.points : await loadNumbers(cellCentres(dataset), task),
      lattice,
      task,
    );
  }
  if (on === 'cell')
    return gradientAtCells(
      dataset,
      { ...field, positions: await loadNumbers(cellCentres(dataset), task) },
      hidden,
      task,
    );
  const degrees = await activeNumbers(dataset.cellData, 'HigherOrderDegrees', 3, task);
  return gradientAtPoints(dataset.cells, { ...field, positions: dataset.points }, hidden, degrees, task);
}

/** The derivatives along x, y and z of each component in turn, at the array's own points or cells. */
export function gradientOf(dataset: Dataset, array: DataArray, on: Place): DataArray {
  return {
    name: `${array.name} gradient`,
    type: 'Float64',
    components: 3 * array.components,
    tuples: array.tuples,
    load: once(async (task) => differentiate(withPoints(dataset, task), array, on, task)),
  };
}
