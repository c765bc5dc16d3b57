import { readBytes, type ByteSource, type Span } from '../../platform/byte-source';
import { decodeText } from '../bytes/text';
import { BinaryPayload, plainBytes } from '../payloads/binary-payload';
import type { Payload } from '../payloads/payload';
import type { StoredArray } from '../stored-array';
import { countOf, describeShape, valuesPerElement, valueTypeOf, type ElementType } from './element-types';
import type { Reading } from './variable';

/** Longer text is cut: it is shown, never computed with. */
const LONGEST_STRING = 1 << 16;

export function numberPayload(content: ByteSource, span: Span, type: ElementType, isLittleEndian: boolean): Payload {
  return new BinaryPayload('raw', span, plainBytes(content), valueTypeOf(type), isLittleEndian);
}

/** Strings of `width` bytes each, padded with blanks or zeros. */
export function paddedTextPayload(content: ByteSource, span: Span, width: number, decode = decodeText): Payload {
  const held = width > 0 ? Math.ceil(content.size / width) : 0;
  const stringAt = (index: number): string => {
    const text = decode(readBytes(content, index * width, index * width + Math.min(width, LONGEST_STRING)));
    return text.replaceAll('\0', ' ').trimEnd();
  };
  return {
    encoding: 'raw',
    span,
    bytes: content.size,
    count: () => held,
    read: (first, count) => Array.from({ length: Math.min(count, held - first) }, (_, i) => stringAt(first + i)),
  };
}

/** An N-way array as the language features know it. */
export function storedArray(
  name: string,
  { type, shape }: Reading,
  parts: Pick<StoredArray, 'payload' | 'declaration' | 'facts'>,
): StoredArray {
  const [components, tuples] = [valuesPerElement(type), countOf(shape)];
  return {
    name,
    role: 'field',
    type: valueTypeOf(type),
    components,
    tuples,
    shape: describeShape(type, shape),
    ...parts,
  };
}
