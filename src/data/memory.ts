import { allArrays, type Dataset } from './dataset';
import { bytesPerValue } from './value-types';

function bytesIn(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce<number>((total, part) => total + bytesIn(part), 0);
}

/** About how many bytes a dataset takes once all its arrays are decoded. */
export function memoryOf(dataset: Dataset): number {
  return allArrays(dataset).reduce(
    (total, { array: { type, tuples, components } }) => total + tuples * components * bytesPerValue(type),
    bytesIn(dataset),
  );
}
