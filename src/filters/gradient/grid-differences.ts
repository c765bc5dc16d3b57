import { IDENTITY_DIRECTION, type ImageGrid, type RectilinearGrid } from '../../data/dataset';
import { AXES, pointDimensions, product } from '../../data/extent';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import type { Vector } from '../../data/vector';
import { Crew } from '../shared/crew';
import type { Place } from '../shared/named-arrays';
import { DIFFERENCES_KERNEL, rowsInPart } from './axis-differences';
import { Frame } from './frame';
import { LinearFit, type Field } from './linear-fit';

/** Values in rows and layers, some of which may be hidden. */
export interface Lattice extends Omit<Field, 'positions'> {
  readonly counts: Vector;
  readonly hidden: Uint8Array | undefined;
}

const ACTIVITY = 'Taking the gradient';

/** Where the points or the cells' centres lie along one axis. */
function ticksOf(grid: ImageGrid | RectilinearGrid, axis: number, on: Place): Float64Array {
  const ticks = new Float64Array(pointDimensions(grid.extent)[axis]).map((_, i) =>
    grid.kind === 'image' ? i * grid.spacing[axis] : grid.coordinates[axis][i],
  );
  return on === 'cell' && ticks.length > 1 ? ticks.subarray(1).map((tick, i) => (tick + ticks[i]) / 2) : ticks;
}

/** Differences between the neighbours on both sides, or on one where the other is missing or hidden. */
export function gradientOnAxes(
  grid: ImageGrid | RectilinearGrid,
  on: Place,
  lattice: Lattice,
  task: Task,
): Float64Array {
  const { values, components, counts, hidden } = lattice;
  const crew = new Crew(values.byteLength, task, ACTIVITY);
  const gradients = crew.allocate('Float64', 3 * components * product(counts));
  const ticks = AXES.map((axis) => ticksOf(grid, axis, on));
  const parts = gradients.length && Math.ceil((counts[1] * counts[2]) / rowsInPart(counts[0]));
  crew.run(DIFFERENCES_KERNEL, { values, components, hidden, ticks, gradients }, parts);
  if (grid.kind === 'image') turn(gradients, grid.direction, counts);
  return blanked(gradients, lattice);
}

/** From derivatives along an image's own axes to those along x, y and z. */
function turn(gradients: Float64Array, direction: readonly number[], counts: Vector): void {
  if (direction.every((value, i) => value === IDENTITY_DIRECTION[i])) return;
  const axes = AXES.filter((axis) => counts[axis] > 1);
  const frame = new Frame(1);
  frame.directions.set(axes.flatMap((axis) => AXES.map((row) => direction[3 * row + axis])));
  frame.span(axes.length);
  for (let at = 0; at < gradients.length; at += 3) {
    for (let k = 0; k < axes.length; k++) frame.changes[k] = gradients[at + axes[k]];
    gradients[at] = gradients[at + 1] = gradients[at + 2] = 0;
    frame.addGradient(gradients, at);
  }
}

/** The same differences where the rows are bent. */
export function gradientOnCurves(positions: Numbers, lattice: Lattice, task: Task): Float64Array {
  const { values, components, counts, hidden } = lattice;
  const total = product(counts);
  const gradients = new Float64Array(3 * components * total);
  const strides = [1, counts[0], counts[0] * counts[1]];
  const [frame, fit] = [new Frame(components), new LinearFit({ positions, values, components })];
  const { directions, changes } = frame;
  const ends = new Int32Array(6);
  for (let id = 0; id < total; id++) {
    if ((id & 0xffff) === 0) task.report(ACTIVITY, id / total);
    let rank = 0;
    for (let axis = 0; axis < 3; axis++) {
      const stride = strides[axis];
      const index = ((id / stride) | 0) % counts[axis];
      const from = index > 0 && !hidden?.[id - stride] ? id - stride : id;
      const to = index + 1 < counts[axis] && !hidden?.[id + stride] ? id + stride : id;
      if (from === to) continue;
      for (let i = 0; i < 3; i++) directions[3 * rank + i] = positions[3 * to + i] - positions[3 * from + i];
      for (let c = 0; c < components; c++)
        changes[rank * components + c] = values[to * components + c] - values[from * components + c];
      ends[2 * rank] = from - id;
      ends[2 * rank++ + 1] = to - id;
    }
    if (!frame.span(rank)) fitAround(id, ends, rank, hidden, fit, frame);
    frame.addGradient(gradients, 3 * components * id);
  }
  return blanked(gradients, lattice);
}

/** Where a row shrinks to a point, as on the axis of a cylinder, the diagonal neighbours supply its direction. */
function fitAround(
  id: number,
  ends: Int32Array,
  rank: number,
  hidden: Uint8Array | undefined,
  fit: LinearFit,
  frame: Frame,
): void {
  for (let corner = 0; corner < 3 ** rank; corner++) {
    let other = id;
    for (let k = 0, rest = corner; k < rank; k++, rest = (rest / 3) | 0)
      if (rest % 3 < 2) other += ends[2 * k + (rest % 3)];
    if (!hidden?.[other]) fit.addStep(id, other);
  }
  fit.solve(rank, frame);
}

function blanked(gradients: Float64Array, { hidden, components }: Lattice): Float64Array {
  const width = 3 * components;
  if (hidden)
    for (let id = 0; id < hidden.length; id++) if (hidden[id]) gradients.fill(NaN, width * id, width * (id + 1));
  return gradients;
}
