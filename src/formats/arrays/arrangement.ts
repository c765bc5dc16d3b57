import type { Vector } from '../../data/vector';
import { countOf, isComplex, valuesPerElement } from './element-types';
import type { Order, Slab, Variable } from './variable';

/** How an N-way array lies on an image: its first index along x, its second along y and its third along z. */
export interface Arrangement {
  readonly dimensions: Vector;
  readonly components: number;
  readonly componentNames?: readonly string[];
  /** The axes as they are stored, the fastest first, each with its step in the image's values. */
  readonly axes: readonly { readonly size: number; readonly step: number }[];
}

export type ComponentChoice = 'first' | 'last' | 'none';

const MOST_COMPONENTS_OF_A_PLANE = 4;
const MOST_COMPONENTS_OF_A_VOLUME = 16;
/** The viewer lists each by name. */
const MOST_CHOSEN_COMPONENTS = 1024;

function longAxes(shape: readonly number[]): number[] {
  return shape.flatMap((size, axis) => (size === 1 ? [] : [axis]));
}

/** Unless it is chosen: an end axis that is very short, or in four dimensions and more the slowest. */
export function componentAxisOf(shape: readonly number[], order: Order, choice?: ComponentChoice): number | undefined {
  const chosen = choice === 'first' ? 0 : shape.length - 1;
  if (choice) return choice !== 'none' && shape[chosen] <= MOST_CHOSEN_COMPONENTS ? chosen : undefined;
  const axes = longAxes(shape);
  if (axes.length < 2) return undefined;
  const [first, last] = [axes[0], axes[axes.length - 1]];
  const shorter = shape[first] < shape[last] ? first : last;
  if (axes.length > 3) return shape[shorter] <= MOST_COMPONENTS_OF_A_VOLUME ? shorter : order === 'F' ? last : first;
  const isAlone = axes.every((axis) => shape[axis] <= MOST_COMPONENTS_OF_A_PLANE === (axis === shorter));
  return isAlone ? shorter : undefined;
}

/** Whether the slowest axis is one too many for a volume with components, or too long to be its components. */
export function hasStepAxis(shape: readonly number[], order: Order): boolean {
  const [axes, slowest] = [longAxes(shape), order === 'F' ? shape.length - 1 : 0];
  if (axes.length < 4 || !axes.includes(slowest)) return false;
  return axes.length > 4 || shape[componentAxisOf(shape, order)!] > MOST_COMPONENTS_OF_A_VOLUME;
}

function namesOf(sizes: readonly number[], isPaired: boolean): string[] | undefined {
  const count = countOf(sizes);
  if (!isPaired && (count === 1 || (count <= 3 && sizes.length === 1))) return undefined;
  const names = Array.from({ length: count }, (_, i) =>
    sizes.map((size, axis) => 1 + (Math.floor(i / countOf(sizes.slice(0, axis))) % size)).join(','),
  );
  return isPaired ? names.flatMap((name) => [`Real ${name}`.trim(), `Imaginary ${name}`.trim()]) : names;
}

/** Axes beyond three of space count as components too. */
export function arrange({ type, order }: Variable, { shape, componentAxis }: Slab): Arrangement {
  const others = shape.map((_, axis) => axis).filter((axis) => axis !== componentAxis);
  const spatial = (others.length > 3 ? others.filter((axis) => shape[axis] !== 1) : others).slice(0, 3);
  const folded = longAxes(shape).filter((axis) => !spatial.includes(axis));
  const steps: number[] = [];
  let step = valuesPerElement(type);
  for (const axis of [...folded, ...spatial]) [steps[axis], step] = [step, step * shape[axis]];
  const stored = longAxes(shape).map((axis) => ({ size: shape[axis], step: steps[axis] }));
  const foldedSizes = folded.map((axis) => shape[axis]);
  return {
    dimensions: [0, 1, 2].map((axis) => shape[spatial[axis]] ?? 1) as Vector,
    components: valuesPerElement(type) * countOf(foldedSizes),
    get componentNames(): string[] | undefined {
      return namesOf(foldedSizes, isComplex(type));
    },
    axes: [...(isComplex(type) ? [{ size: 2, step: 1 }] : []), ...(order === 'F' ? stored : stored.reverse())],
  };
}

/** 0 for a single tuple, 1 for a line, 2 for a plane, 3 for a volume. */
export function rankOf({ dimensions }: Arrangement): number {
  return longAxes(dimensions).length;
}

/** Copies `part`, whose first value is number `first` in storage, to its places in an image's values. */
export function scatter<T>(
  part: ArrayLike<T>,
  first: number,
  { axes }: Arrangement,
  target: { [index: number]: T },
): void {
  const { size, step } = axes.at(0) ?? { size: 1, step: 1 };
  for (let done = 0; done < part.length;) {
    let at = 0;
    for (let axis = 0, rest = first + done; axis < axes.length; axis++) {
      const quotient = Math.floor(rest / axes[axis].size);
      at += (rest - quotient * axes[axis].size) * axes[axis].step;
      rest = quotient;
    }
    const end = Math.min(part.length, done + size - ((first + done) % size));
    for (; done < end; done++, at += step) target[at] = part[done];
  }
}
