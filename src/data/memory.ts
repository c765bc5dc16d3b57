import { allArrays, type Dataset } from './dataset';
import { bytesPerValue } from './value-types';

/** The bytes of the typed arrays within a value, and `bytesForOthers` for each plain number or text. */
export function bytesIn(value: unknown, bytesForOthers = 0): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return bytesForOthers;
  return Object.values(value).reduce<number>((total, part) => total + bytesIn(part, bytesForOthers), 0);
}

/** About how many bytes a dataset takes once all its arrays are decoded. */
export function memoryOf(dataset: Dataset): number {
  return allArrays(dataset).reduce(
    (total, { array: { type, tuples, components } }) => total + tuples * components * bytesPerValue(type),
    bytesIn(dataset),
  );
}
