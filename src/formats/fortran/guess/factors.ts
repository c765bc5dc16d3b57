import { countOf } from '../../arrays/element-types';

const SHORTEST_SIDE = 8;
const MOST_COMPONENTS = 6;

/** A record that is cut short may declare any length. Below the square of this, every factor is found. */
const LARGEST_TRIED = 1 << 17;

/** In rising order, each as often as it divides. */
export function primeFactorsOf(count: number): number[] {
  const primes: number[] = [];
  let rest = count;
  for (let factor = 2; factor * factor <= rest && factor <= LARGEST_TRIED; factor += 1 + (factor & 1))
    for (; rest % factor === 0; rest /= factor) primes.push(factor);
  return rest > 1 ? [...primes, rest] : primes;
}

/** Those up to `most`, in rising order. */
export function divisorsOf(count: number, most = count): number[] {
  const divisors = new Set([1]);
  for (const prime of primeFactorsOf(count))
    for (const divisor of [...divisors]) if (divisor * prime <= most) divisors.add(divisor * prime);
  return [...divisors].sort((a, b) => a - b);
}

/** The cube that a shape such as 47 × 2209 is, if one of its seams went unseen. */
export function asCube(shape: readonly number[]): number[] | undefined {
  const axis = shape.findIndex((size) => size >= SHORTEST_SIDE ** 2 && shape.includes(Math.sqrt(size)));
  return axis < 0 ? undefined : shape.toSpliced(axis, 1, Math.sqrt(shape[axis]), Math.sqrt(shape[axis]));
}

/** Shapes with equal sides that the factors allow. The values do not speak for them. */
export function regularShapes(shape: readonly number[]): number[][] {
  const count = countOf(shape);
  if (shape.length === 1) {
    const sides = [3, 2].flatMap((rank) =>
      [1, 3].map((parts) => ({ rank, parts, side: Math.round((count / parts) ** (1 / rank)) })),
    );
    return sides
      .filter(({ rank, parts, side }) => side >= SHORTEST_SIDE && side ** rank * parts === count)
      .map(({ rank, parts, side }) => [...new Array<number>(rank).fill(side), ...(parts > 1 ? [parts] : [])]);
  }
  const [side, last] = shape.slice(-2);
  const parts = last / side;
  const hasParts = side >= SHORTEST_SIDE && Number.isInteger(parts) && parts > 1 && parts <= MOST_COMPONENTS;
  return [asCube(shape), hasParts ? [...shape.slice(0, -1), side, parts] : undefined].filter(
    (one) => one !== undefined,
  );
}
