import type { Numbers } from '../../data/value-types';
import type { Frame } from './frame';

/** A direction with less than this share of the steps' weight is not fitted, as it may be only rounding. */
const THIN = 1e-7;

/** Values at places, which are points or the centres of cells. */
export interface Field {
  readonly positions: Numbers;
  readonly values: Numbers;
  readonly components: number;
}

/** Finds by least squares the gradient that best explains some steps between places. Short steps weigh more. */
export class LinearFit {
  private readonly moments = new Float64Array(9);
  private readonly sums: Float64Array;

  constructor(private readonly field: Field) {
    this.sums = new Float64Array(3 * field.components);
  }

  addStep(from: number, to: number): void {
    const { moments, sums } = this;
    const { positions, values, components } = this.field;
    const x = positions[3 * to] - positions[3 * from];
    const y = positions[3 * to + 1] - positions[3 * from + 1];
    const z = positions[3 * to + 2] - positions[3 * from + 2];
    const weight = 1 / (x * x + y * y + z * z);
    if (!(weight > 0 && weight < Infinity)) return;
    moments[0] += weight * x * x;
    moments[1] += weight * x * y;
    moments[2] += weight * x * z;
    moments[4] += weight * y * y;
    moments[5] += weight * y * z;
    moments[8] += weight * z * z;
    for (let c = 0; c < components; c++) {
      const change = weight * (values[to * components + c] - values[from * components + c]);
      sums[3 * c] += change * x;
      sums[3 * c + 1] += change * y;
      sums[3 * c + 2] += change * z;
    }
  }

  /**
   * Puts the fit into a frame, within at most `dimension` directions, and starts anew. The directions are the columns
   * of a pivoted Cholesky factor, and it returns their number.
   */
  solve(dimension: number, frame: Frame): number {
    const { moments, sums } = this;
    const { directions, changes, components } = frame;
    moments[3] = moments[1];
    moments[6] = moments[2];
    moments[7] = moments[5];
    const least = THIN * (moments[0] + moments[4] + moments[8]);
    let rank = 0;
    for (; rank < dimension; rank++) {
      let pivot = moments[4] > moments[0] ? 1 : 0;
      if (moments[8] > moments[4 * pivot]) pivot = 2;
      if (!(moments[4 * pivot] > least)) break;
      const root = Math.sqrt(moments[4 * pivot]);
      const at = 3 * rank;
      for (let i = 0; i < 3; i++) directions[at + i] = moments[3 * pivot + i] / root;
      for (let i = 0; i < 3; i++)
        for (let j = 0; j < 3; j++) moments[3 * i + j] -= directions[at + i] * directions[at + j];
    }
    frame.span(rank);
    for (let k = 0; k < rank; k++)
      for (let c = 0; c < components; c++) changes[k * components + c] = frame.shareOf(k, sums, 3 * c);
    moments.fill(0);
    sums.fill(0);
    return rank;
  }
}
