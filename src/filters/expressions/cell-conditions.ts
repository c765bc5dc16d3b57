import { CellReader } from '../../data/cells/cell-reader';
import { cellCount, isMesh, pointCount, type Cells, type Dataset, type Grid } from '../../data/dataset';
import { cellDimensions, pointDimensions } from '../../data/extent';
import { once, REPORT_MASK, type Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import type { Place } from '../shared/named-arrays';
import { fold, type Terms } from './algebra';
import { arrayOfTerms } from './evaluate';
import { holds, multiply } from './kernels';
import { columnsOf, operation, type Term } from './terms';

export type Quantifier = 'all' | 'any';

const ACTIVITY = 'Testing cells';

function onMesh({ offsets, connectivity }: Cells, flags: Uint8Array, isAll: boolean, task: Task): Uint8Array {
  const passes = new Uint8Array(offsets.length - 1);
  for (let cell = 0, at = offsets[0]; cell < passes.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report(ACTIVITY, cell / passes.length);
    const end = offsets[cell + 1];
    const needed = isAll && end > at ? end - at : 1;
    let held = 0;
    while (at < end) held += flags[connectivity[at++]];
    passes[cell] = +(held >= needed);
  }
  return passes;
}

function onGrid(grid: Grid, flags: Uint8Array, isAll: boolean, task: Task): Uint8Array {
  const passes = new Uint8Array(cellCount(grid));
  const [px, py] = pointDimensions(grid.extent);
  const [cx, cy] = cellDimensions(grid.extent);
  const steps = Int32Array.from(new CellReader(grid).points());
  const needed = isAll ? steps.length : 1;
  for (let row = 0, cell = 0; cell < passes.length; row++) {
    if ((row & 0xff) === 0) task.report(ACTIVITY, cell / passes.length);
    const first = px * ((row % cy) + py * Math.floor(row / cy));
    for (let point = first; point < first + cx; point++) {
      let held = 0;
      for (let corner = 0; corner < steps.length; corner++) held += flags[point + steps[corner]];
      passes[cell++] = +(held >= needed);
    }
  }
  return passes;
}

/** For each cell, whether a condition holds at all of its points, or at any. A cell with no points never passes. */
function quantified(condition: Term, quantifier: Quantifier, input: Dataset): Term {
  const load = once(async (task) => {
    const dataset = withPoints(input, task);
    const atPoints = arrayOfTerms([operation(holds, condition)], pointCount(dataset), 'UInt8');
    const flags = (await atPoints.load(task)) as Uint8Array;
    const isAll = quantifier === 'all';
    return isMesh(dataset) ? onMesh(dataset.cells, flags, isAll, task) : onGrid(dataset, flags, isAll, task);
  });
  return columnsOf({ name: '', type: 'UInt8', components: 1, tuples: cellCount(input), load })[0];
}

/**
 * The cells that pass all links of a chain. With "any" each link may hold at a point of its own, so an interval also
 * takes the cells that it passes through between their points, as in vtkMultiThreshold.
 */
export function conditionOnCells(links: Terms, on: Place, quantifier: Quantifier, dataset: Dataset): Term {
  if (on === 'cell') return operation(holds, fold(multiply, links));
  const conditions = quantifier === 'all' ? [fold(multiply, links)] : links;
  return fold(
    multiply,
    conditions.map((condition) => quantified(condition, quantifier, dataset)),
  );
}
