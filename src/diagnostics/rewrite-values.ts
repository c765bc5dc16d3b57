import { Growable } from '../data/growable';
import type { Task } from '../data/task';
import { allocate, bytesPerValue, isBig, toNumbers, type NumericValues } from '../data/value-types';
import { swapBytes } from '../formats/bytes/byte-order';
import { mappedSource } from '../formats/bytes/mapped-source';
import { fromByteText, toByteText } from '../formats/bytes/text';
import type { BinaryPayload } from '../formats/payloads/binary-payload';
import { packValues } from '../formats/payloads/packing';
import { forEachPart } from '../formats/payloads/payload';
import { afterLastSpace, type TextPayload } from '../formats/payloads/text-payload';
import { joinSources, memorySource, type ByteSource } from '../platform/byte-source';

/** What takes the place of value number `index`: one value, none or several. Or else each value's bytes are reversed. */
export type ValueEdit = ((value: number, index: number) => number | readonly number[]) | 'swap';

const NUMBER_AND_BLANKS = /([+-]?[^\s+-]+(?:(?<=[eE])[+-]\d+)?)([ \t]*)/g;

/** The text with only the changed numbers written anew. */
export function rewriteText({ source, span }: TextPayload, edit: Exclude<ValueEdit, 'swap'>): ByteSource {
  const firstIndexAt = new Map([[span.start, 0]]);
  const transform = (chunk: Uint8Array, position: number): Uint8Array => {
    let index = firstIndexAt.get(position)!;
    const text = toByteText(chunk).replace(NUMBER_AND_BLANKS, (_, token: string, blanks: string) => {
      const value = Number(token);
      const values = [edit(value, index++)].flat();
      return values.length === 0 ? '' : values.map((now) => (Object.is(now, value) ? token : now)).join(' ') + blanks;
    });
    firstIndexAt.set(position + chunk.length, index);
    return fromByteText(text);
  };
  return mappedSource(source, span, transform, afterLastSpace);
}

/** The decoded bytes of the changed array, in the file's byte order. */
export async function rewriteBinary(payload: BinaryPayload, edit: ValueEdit, task: Task): Promise<ByteSource> {
  const { type, isLittleEndian } = payload;
  if (edit === 'swap') {
    const { plain } = payload;
    const swap = (bytes: Uint8Array): Uint8Array => swapBytes(bytes, bytesPerValue(type));
    if (plain) return mappedSource(plain, { start: 0, end: plain.size }, swap);
    return memorySource(swap(await payload.readBytes(0, payload.bytes, task)));
  }
  const parts: ByteSource[] = [];
  await forEachPart(payload, Math.floor(await payload.count(task)), task, (part, first) => {
    const changed = new Growable(new Float64Array(part.length));
    toNumbers(part as NumericValues).forEach((value, i) => {
      const now = edit(value, first + i);
      if (typeof now === 'number') changed.push(now);
      else for (const each of now) changed.push(each);
    });
    const values = allocate(type, changed.length);
    if (isBig(values)) values.set(Array.from(changed.finish(), BigInt));
    else values.set(changed.finish());
    parts.push(memorySource(packValues(values, type, isLittleEndian)));
  });
  return joinSources(parts);
}
