import type { NumericValues } from '../../data/value-types';
import { joinSources, memorySource, type ByteSource } from '../../platform/byte-source';
import { encodeText } from '../bytes/text';

const VALUES_IN_A_PART = 6 * 9 * 1024;

/** Text that reads back as the same value, in the spelling that VTK reads. */
export function numberText(value: number | bigint, isSingle = false): string {
  if (typeof value === 'bigint') return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  if (Object.is(value, -0)) return '-0';
  if (!isSingle) return String(value);
  const short = Number(value.toPrecision(7));
  return String(Math.fround(short) === value ? short : Number(value.toPrecision(9)));
}

/** Lines of `perLine` numbers, which is 1, 6 or 9. Each ends with a line feed. */
export function formatNumbers(values: NumericValues, perLine: 1 | 6 | 9): ByteSource {
  const isSingle = values instanceof Float32Array;
  const parts: ByteSource[] = [];
  for (let first = 0; first < values.length; first += VALUES_IN_A_PART) {
    const end = Math.min(values.length, first + VALUES_IN_A_PART);
    let text = '';
    for (let i = first; i < end; i++)
      text += numberText(values[i], isSingle) + ((i + 1) % perLine && i + 1 < end ? ' ' : '\n');
    parts.push(memorySource(encodeText(text)));
  }
  return joinSources(parts);
}
