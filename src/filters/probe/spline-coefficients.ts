import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import type { Vector } from '../../data/vector';
import { withinBorder, type Border } from './image-kernels';

/** The pole of the filter that undoes the cubic B-spline's smoothing (Unser 1999). */
const POLE = Math.sqrt(3) - 2;
/** The pole to this power is lost in rounding. */
const HORIZON = 30;

/** Past a clamped border the coefficients are taken as mirrored about the edge of the end point's cell. */
function standIn(index: number, count: number, border: Border): number {
  if (border !== 'clamp') return withinBorder(index, count, border);
  const rest = withinBorder(index, 2 * count, 'repeat');
  return rest < count ? rest : 2 * count - 1 - rest;
}

function filterLines(values: Float64Array, count: number, stride: number, border: Border, task: Task): void {
  const line = new Float64Array(count + 2 * HORIZON);
  const sources = Int32Array.from(line, (_, i) => standIn(i - HORIZON, count, border));
  const lines = values.length / count;
  for (let number = 0; number < lines; number++) {
    if ((number & 0xff) === 0) task.report('Fitting splines', number / lines);
    const start = (number % stride) + Math.floor(number / stride) * stride * count;
    for (let i = 0, sum = 0; i < line.length; i++) line[i] = sum = values[start + sources[i] * stride] + POLE * sum;
    for (let i = line.length - 1, sum = 0; i >= HORIZON; i--) line[i] = sum = POLE * (sum - line[i]);
    for (let i = 0; i < count; i++) values[start + i * stride] = 6 * line[HORIZON + i];
  }
}

const known = new WeakMap<Numbers, { readonly key: string; readonly coefficients: Float64Array | undefined }>();

/** The coefficients of the B-spline through an image's values. There are none if a value is not finite. */
export function splineCoefficients(
  values: Numbers,
  components: number,
  dimensions: Vector,
  border: Border,
  task: Task,
): Float64Array | undefined {
  const key = `${dimensions.join()} ${border}`;
  if (known.get(values)?.key === key) return known.get(values)!.coefficients;
  const copy = new Float64Array(values);
  const coefficients = copy.every(Number.isFinite) ? copy : undefined;
  let stride = components;
  for (const count of dimensions) {
    if (coefficients && count > 1) filterLines(coefficients, count, stride, border, task);
    stride *= count;
  }
  known.set(values, { key, coefficients });
  return coefficients;
}
