import { CellType, DIMENSION } from '../../data/cells/cell-types';
import type { Cells } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { vectorAt } from '../../data/vector';
import { Frame } from './frame';
import { LinearFit, type Field } from './linear-fit';
import { nodeSlopes, type NodeSlopes } from './node-slopes';

/** Sums the gradients that cells have at their points. At each point only the cells of most dimensions count. */
class PointSums {
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;
  private readonly dimensions: Uint8Array;
  private readonly frame: Frame;
  private readonly fit: LinearFit;
  private readonly gradient: Float64Array;

  constructor(
    private readonly field: Field,
    private readonly ids: Int32Array,
  ) {
    this.sums = new Float64Array(field.positions.length * field.components);
    this.counts = new Int32Array(field.positions.length / 3);
    this.dimensions = new Uint8Array(this.counts.length);
    this.frame = new Frame(field.components);
    this.fit = new LinearFit(field);
    this.gradient = new Float64Array(3 * field.components);
  }

  addSimplex(start: number, dimension: number): void {
    const { ids, frame } = this;
    const { directions, changes } = frame;
    const { positions, values, components } = this.field;
    const from = ids[start];
    for (let k = 0; k < dimension; k++) {
      const to = ids[start + k + 1];
      for (let axis = 0; axis < 3; axis++)
        directions[3 * k + axis] = positions[3 * to + axis] - positions[3 * from + axis];
      for (let c = 0; c < components; c++)
        changes[k * components + c] = values[to * components + c] - values[from * components + c];
    }
    if (frame.span(dimension)) this.addFrame(start, start + dimension + 1, dimension);
  }

  addShaped(start: number, end: number, dimension: number, { offsets, nodes, weights }: NodeSlopes): void {
    const { ids, frame } = this;
    const { directions, changes } = frame;
    const { positions, values, components } = this.field;
    for (let at = start, row = 0; at < end; at++) {
      const from = ids[at];
      for (let k = 0; k < dimension; k++, row++) {
        let x = 0;
        let y = 0;
        let z = 0;
        for (let c = 0; c < components; c++) changes[k * components + c] = 0;
        for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
          const to = ids[start + nodes[entry]];
          const weight = weights[entry];
          x += weight * (positions[3 * to] - positions[3 * from]);
          y += weight * (positions[3 * to + 1] - positions[3 * from + 1]);
          z += weight * (positions[3 * to + 2] - positions[3 * from + 2]);
          for (let c = 0; c < components; c++)
            changes[k * components + c] += weight * (values[to * components + c] - values[from * components + c]);
        }
        directions[3 * k] = x;
        directions[3 * k + 1] = y;
        directions[3 * k + 2] = z;
      }
      // A corner that is collapsed or flat has no derivative of its own.
      if (frame.span(dimension) || this.fitCell(start, end, dimension)) this.addFrame(at, at + 1, dimension);
    }
  }

  addFitted(start: number, end: number, dimension: number): void {
    if (this.fitCell(start, end, dimension)) this.addFrame(start, end, dimension);
  }

  means(): Float64Array {
    const { sums, counts } = this;
    const width = this.gradient.length;
    for (let point = 0, at = 0; point < counts.length; point++)
      for (let i = 0; i < width; i++) sums[at++] /= counts[point];
    return sums;
  }

  /** Steps between all pairs of points, or in a large cell between some. */
  private fitCell(start: number, end: number, dimension: number): boolean {
    const { ids, fit } = this;
    const stride = Math.ceil((end - start) / 16);
    for (let a = start; a < end; a++) for (let b = a + 1; b < end; b += stride) fit.addStep(ids[a], ids[b]);
    return fit.solve(dimension, this.frame) === dimension;
  }

  private addFrame(start: number, end: number, dimension: number): void {
    const { ids, sums, counts, dimensions, gradient } = this;
    const width = gradient.length;
    for (let i = 0; i < width; i++) gradient[i] = 0;
    this.frame.addGradient(gradient, 0);
    for (let at = start; at < end; at++) {
      const point = ids[at];
      if (dimension < dimensions[point]) continue;
      if (dimension > dimensions[point]) {
        dimensions[point] = dimension;
        counts[point] = 0;
        for (let i = 0; i < width; i++) sums[point * width + i] = 0;
      }
      counts[point]++;
      for (let i = 0; i < width; i++) sums[point * width + i] += gradient[i];
    }
  }
}

/** The mean of the gradients that the visible cells at a point have there; NaN where there are none. */
export function gradientAtPoints(
  { types, offsets, connectivity }: Cells,
  field: Field,
  hidden: Uint8Array | undefined,
  degrees: Numbers | undefined,
  task: Task,
): Float64Array {
  const sums = new PointSums(field, connectivity);
  let slopes: NodeSlopes | undefined;
  for (let cell = 0, lastType = -1, lastSize = -1; cell < types.length; cell++) {
    if ((cell & 0xfff) === 0) task.report('Taking the gradient', cell / types.length);
    const type = types[cell];
    const dimension = DIMENSION[type];
    if (dimension < 0 || hidden?.[cell]) continue;
    const start = offsets[cell];
    const end = offsets[cell + 1];
    if (dimension === 0 || type === CellType.PolyLine || type === CellType.Strip || end - start === dimension + 1) {
      for (let first = start; first + dimension < end; first++) sums.addSimplex(first, dimension);
      continue;
    }
    if (degrees || type !== lastType || end - start !== lastSize) {
      lastType = type;
      lastSize = end - start;
      slopes = nodeSlopes(type, lastSize, degrees && vectorAt(degrees, cell));
    }
    if (slopes) sums.addShaped(start, end, dimension, slopes);
    else sums.addFitted(start, end, dimension);
  }
  return sums.means();
}
