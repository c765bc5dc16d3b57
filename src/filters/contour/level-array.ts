import type { DataArray } from '../../data/data-array';
import { once } from '../../data/task';
import { loadNumbers } from '../shared/named-arrays';

/** A level, and the number of the result's points up to its last. */
export interface LevelRun {
  readonly level: number;
  readonly end: number;
}

function rescale(values: Float64Array, start: number, end: number, length: number): void {
  let squares = 0;
  for (let i = start; i < end; i++) squares += values[i] * values[i];
  if (squares > 0) for (let i = start, scale = length / Math.sqrt(squares); i < end; i++) values[i] *= scale;
}

/** The contoured array on the result, in doubles, with the level in place of what interpolation makes of it. */
export function levelArray(blended: DataArray, component: number | undefined, runs: readonly LevelRun[]): DataArray {
  const { components, tuples } = blended;
  const load = once(async (task) => {
    const values = components === 1 ? new Float64Array(tuples) : new Float64Array(await loadNumbers(blended, task));
    let point = 0;
    for (const { level, end } of runs) {
      if (components === 1) values.fill(level, point, (point = end));
      for (; point < end; point++) {
        if (component === undefined) rescale(values, point * components, (point + 1) * components, level);
        else values[point * components + component] = level;
      }
    }
    return values;
  });
  return { ...blended, type: 'Float64', load };
}
