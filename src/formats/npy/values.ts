import { sliceSource, type ByteSource } from '../../platform/byte-source';
import { countOf, dataViewOf, type ElementType } from '../arrays/element-types';
import { numberPayload, paddedTextPayload } from '../arrays/stored-values';
import type { Payload } from '../payloads/payload';
import type { NpyHeader } from './header';

function widenHalves(halves: Uint16Array): Float32Array {
  const values = new Float32Array(halves.length);
  for (let i = 0; i < halves.length; i++) {
    const exponent = (halves[i] >> 10) & 31;
    const fraction = halves[i] & 1023;
    const normal = exponent === 31 ? (fraction ? NaN : Infinity) : (1024 + fraction) * 2 ** (exponent - 25);
    values[i] = (halves[i] >> 15 ? -1 : 1) * (exponent === 0 ? fraction * 2 ** -24 : normal);
  }
  return values;
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = dataViewOf(bytes);
  const codes = Array.from({ length: bytes.length >> 2 }, (_, i) => view.getUint32(4 * i, isLittleEndian));
  return codes.map((code) => String.fromCodePoint(code > 0x10ffff ? 0xfffd : code)).join('');
}

export function npyPayload(source: ByteSource, header: NpyHeader, type: ElementType): Payload {
  const { end: start, descr, width, shape, isLittleEndian } = header;
  const span = { start, end: Math.min(source.size, start + width * countOf(shape)) };
  const content = sliceSource(source, span.start, span.end);
  if (type === 'String') {
    const decode = descr.includes('U') ? (bytes: Uint8Array): string => decodeUtf32(bytes, isLittleEndian) : undefined;
    return paddedTextPayload(content, span, width, decode);
  }
  if (type !== 'Float32' || width === 4) return numberPayload(content, span, type, isLittleEndian);
  const halves = numberPayload(content, span, 'UInt16', isLittleEndian);
  return {
    encoding: 'raw',
    span,
    count: (task) => halves.count(task),
    read: async (first, count, task) => widenHalves((await halves.read(first, count, task)) as Uint16Array),
  };
}
