import { countOf } from '../../arrays/element-types';

const SHORTEST_SIDE = 8;
const MOST_COMPONENTS = 6;

export function divisorsOf(count: number): number[] {
  const [small, large]: number[][] = [[], []];
  for (let size = 1; size * size <= count; size++) {
    if (count % size !== 0) continue;
    small.push(size);
    if (size * size < count) large.push(count / size);
  }
  return [...small, ...large.reverse()];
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
