import { countOf, describeShape, widthOf, type ElementType } from '../../formats/arrays/element-types';
import type { Reading } from '../../formats/arrays/variable';

const KINDS: readonly (readonly ElementType[])[] = [
  ['Float32', 'Float64', 'Complex128'],
  ['Complex64', 'Complex128', 'Float32'],
  ['Int32', 'Int64', 'Int16', 'Int8'],
  ['UInt32', 'UInt64', 'UInt16', 'UInt8'],
];
const MOST_SUGGESTIONS = 3;

/** Small changes to a type or a shape under which it takes exactly `bytes`, the likeliest first. */
export function whatFits({ type, shape }: Reading, bytes: number, seen?: Reading): string[] {
  const count = bytes / widthOf(type);
  const times = count / countOf(shape);
  const candidates: Reading[] = [
    ...(KINDS.find((kinds) => kinds.includes(type)) ?? []).map((other) => ({ type: other, shape })),
    ...(seen && seen.shape.length > 1 ? [seen] : []),
    // Points for cells, or ghost layers.
    ...[1, -1, 2, -2, 4, 6].map((change) => ({ type, shape: shape.map((size) => size + change) })),
    ...(times > 1 ? [{ type, shape: [...shape, times] }] : []),
    ...shape.map((size, axis) => ({ type, shape: shape.with(axis, (size * count) / countOf(shape)) })).reverse(),
  ];
  const fits = ({ type, shape }: Reading): boolean =>
    shape.every((size) => Number.isInteger(size) && size > 0) && widthOf(type) * countOf(shape) === bytes;
  const fitting = candidates.filter(fits);
  const found = fitting.length > 0 ? fitting : [{ type, shape: [count] }, ...(seen ? [seen] : [])].filter(fits);
  return [...new Set(found.map((one) => describeShape(one.type, one.shape)))].slice(0, MOST_SUGGESTIONS);
}
