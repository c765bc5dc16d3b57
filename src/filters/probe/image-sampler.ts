import type { ImageGrid } from '../../data/dataset';
import { pointDimensions } from '../../data/extent';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { Frame } from '../locator/grid-locator';
import { KERNELS, withinBorder, type Border, type Kernel, type KernelName } from './image-kernels';
import { splineCoefficients } from './spline-coefficients';

/** The points along one axis that have a say at a place. */
class Taps {
  count = 0;
  readonly offsets = new Float64Array(6);
  readonly weights = new Float64Array(6);

  constructor(
    private readonly points: number,
    private readonly stride: number,
    private readonly kernel: Kernel,
    private readonly border: Border,
  ) {}

  moveTo(position: number): void {
    const { points, kernel, border, weights } = this;
    const whole = Math.round(position);
    const snapped = Math.abs(position - whole) < 1e-11 ? whole : position;
    const index = points === 1 ? 0 : border === 'clamp' ? Math.max(0, Math.min(points - 1, snapped)) : snapped;
    const first = Math.floor(index + 1 - kernel.taps / 2);
    let total = 0;
    this.count = 0;
    for (let tap = 0; tap < kernel.taps; tap++) {
      const weight = kernel.weight(Math.min(kernel.taps / 2, Math.abs(first + tap - index)));
      if (weight === 0) continue;
      this.offsets[this.count] = this.stride * withinBorder(first + tap, points, border);
      total += weights[this.count++] = weight;
    }
    for (let tap = 0; tap < this.count; tap++) weights[tap] /= total;
  }
}

function convolve(values: Numbers, component: number, x: Taps, y: Taps, z: Taps): number {
  // Summing differences keeps a constant array constant.
  const first = values[component + x.offsets[0] + y.offsets[0] + z.offsets[0]];
  const base = Number.isFinite(first) ? first : 0;
  let sum = 0;
  for (let k = 0; k < z.count; k++) {
    for (let j = 0; j < y.count; j++) {
      const row = component + y.offsets[j] + z.offsets[k];
      let rowSum = 0;
      for (let i = 0; i < x.count; i++) rowSum += x.weights[i] * (values[row + x.offsets[i]] - base);
      sum += rowSum * y.weights[j] * z.weights[k];
    }
  }
  return base + sum;
}

export interface ImageSampling {
  readonly interpolation: KernelName;
  readonly border: Border;
}

/** A point array of an image, at those of `points` that `places` lists. */
export function sampleImage(
  image: ImageGrid,
  values: Numbers,
  components: number,
  [points, places]: [ArrayLike<number>, Int32Array],
  { interpolation, border }: ImageSampling,
  task: Task,
): Float64Array {
  const dimensions = pointDimensions(image.extent);
  const isSpline = interpolation === 'bspline';
  const coefficients = isSpline ? splineCoefficients(values, components, dimensions, border, task) : undefined;
  // Each coefficient depends on all values, so one NaN would spoil the whole image.
  const kernel = KERNELS[isSpline && !coefficients ? 'cubic' : interpolation];
  const strides = [components, components * dimensions[0], components * dimensions[0] * dimensions[1]];
  const taps = dimensions.map((count, axis) => new Taps(count, strides[axis], kernel, border));
  const frame = new Frame(image.origin, image.direction);
  const sampled = new Float64Array(places.length * components);
  for (let i = 0; i < places.length; i++) {
    if ((i & 0xfff) === 0) task.report('Interpolating', i / places.length);
    const at = 3 * places[i];
    for (let axis = 0; axis < 3; axis++) {
      const along = frame.along(axis, points[at], points[at + 1], points[at + 2]);
      taps[axis].moveTo(along / image.spacing[axis] - image.extent[2 * axis] || 0);
    }
    for (let c = 0; c < components; c++)
      sampled[i * components + c] = convolve(coefficients ?? values, c, taps[0], taps[1], taps[2]);
  }
  return sampled;
}
