import type { NumericType } from '../../data/value-types';
import { formatNumber, quoted } from '../../data/wording';
import { readBytes, type ByteSource } from '../../platform/byte-source';
import { countOf, dataViewOf, NUMBER_READERS, valuesPerElement, valueTypeOf, widthOf } from '../arrays/element-types';
import type { Reading } from '../arrays/variable';
import { decodeText } from '../bytes/text';

const MOST_NUMBERS = 8;
const MOST_CHARACTERS = 200;

/** The values of a field that is short enough to read at a glance. */
export function previewOf({ type, shape }: Reading, content: ByteSource, isLittleEndian: boolean): string | undefined {
  if (type === 'String') return quoted(decodeText(readBytes(content, 0, MOST_CHARACTERS)).replace(/[\s\0]+$/, ''));
  const count = countOf(shape) * valuesPerElement(type);
  if (type === 'Bytes' || count === 0 || count > MOST_NUMBERS || content.size < countOf(shape) * widthOf(type))
    return undefined;
  const [view, read] = [dataViewOf(readBytes(content)), NUMBER_READERS[valueTypeOf(type) as NumericType]];
  const width = widthOf(type) / valuesPerElement(type);
  return Array.from({ length: count }, (_, i) => formatNumber(read(view, i * width, isLittleEndian))).join(', ');
}
