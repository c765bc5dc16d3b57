import { cellCount, pointCount, type Dataset } from '../../data/dataset';
import { once } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { joinCornerBits } from '../shared/corner-bits';
import { mapFlags } from '../shared/map-flags';
import type { Place } from '../shared/named-arrays';
import { fold, type Terms } from './algebra';
import { arrayOfTerms } from './evaluate';
import { holds, multiply } from './kernels';
import { columnsOf, operation, type Term } from './terms';

export type Quantifier = 'all' | 'any';

const HOLDS = 1;
const FAILS = 2;

/** Of each cell's bits, those that are `heeded` must be just HOLDS. */
function judge(joined: Uint8Array, heeded: number, passes: Uint8Array, first: number): void {
  for (let i = 0; i < joined.length; i++) passes[first + i] = +((joined[i] & heeded) === HOLDS);
}

/** For each cell, whether a condition holds at all of its points, or at any. A cell with no points never passes. */
function quantified(condition: Term, quantifier: Quantifier, input: Dataset): Term {
  const load = once(async (task) => {
    const dataset = withPoints(input, task);
    const atPoints = arrayOfTerms([operation(holds, condition)], pointCount(dataset), 'UInt8');
    const flags = (await atPoints.load(task)) as Uint8Array;
    mapFlags(flags, FAILS, HOLDS);
    const [passes, heeded] = [new Uint8Array(cellCount(dataset)), quantifier === 'all' ? HOLDS | FAILS : HOLDS];
    joinCornerBits(dataset, flags, task, 'Testing cells', (joined, first) => judge(joined, heeded, passes, first));
    return passes;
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
