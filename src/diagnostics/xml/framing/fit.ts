import { readByteText, skipSpace } from '../../../formats/bytes/text';
import { BinaryPayload } from '../../../formats/payloads/binary-payload';
import { endsData } from '../../../formats/xml/appended';
import type { XmlArray } from '../../../formats/xml/arrays';
import { storedBytesOf, type Frame } from '../../../formats/xml/frames';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { lengthOf, type ByteSource } from '../../../platform/byte-source';
import { expectedBytes } from '../../sizes/evidence';

/** Some writers start a new line after each appended array. */
const LONGEST_GAP = 2;

/** The arrays that have a length header. One that needs no values may have nothing at all. */
export function framedArrays({ arrays, storage }: XmlDocument): XmlArray[] {
  return arrays.filter(
    ({ payload, tuples, slot, isAppended }) =>
      payload instanceof BinaryPayload &&
      (isAppended ? storage.appended !== undefined : tuples !== 0 || lengthOf(slot) > 0),
  );
}

/** Whether a frame that ends at `end` uses up its room, which ends at `limit`. */
export function fillsRoom(source: ByteSource, end: number, limit: number, isAppended: boolean): boolean {
  if (end >= limit || !isAppended) return end === limit;
  return (limit - end <= LONGEST_GAP && skipSpace(source, end, limit) === limit) || endsData(source, end);
}

/**
 * Offsets that were summed from the right sizes leave each array the right room, whatever lies there. So where the
 * headers prove nothing, the last array must end at the line with the closing tag: cell types look like white space.
 */
export function fillsRoomStrictly(
  { source, storage }: XmlDocument,
  array: XmlArray,
  end: number,
  limit: number,
): boolean {
  if (!array.isAppended || limit !== storage.appended!.data.end) return fillsRoom(source, end, limit, array.isAppended);
  return end <= limit && limit - end < 64 && /^(\r?\n)?( *|\t{1,2})$/.test(readByteText(source, end, limit));
}

export function isExact({ frame, slot, isAppended }: XmlArray, source: ByteSource): boolean {
  if (!frame) return false;
  const stored = storedBytesOf(frame);
  const isWhole = isAppended ? frame.data.size >= stored : frame.data.size === stored;
  return isWhole && fillsRoom(source, frame.end, slot.end, isAppended);
}

/** Whether a frame gives the array all that it needs, even if other bytes follow. */
export function isEnough(array: XmlArray, frame: Frame | undefined = array.frame): boolean {
  if (array.tuples === 0) return true;
  return (
    frame !== undefined && frame.end <= array.slot.end && frame.announced === (expectedBytes(array) ?? frame.announced)
  );
}

/** Whether the file ends before the array's element or its appended data does. */
export function isAtCut({ element, isAppended, slot, frame }: XmlArray, { storage, source }: XmlDocument): boolean {
  if (!isAppended) return element.nest.tag.kind === 'open' && !element.nest.close;
  return (
    !storage.appended?.isClosed &&
    slot.end >= source.size &&
    (!frame || frame.end > source.size || frame.data.size < storedBytesOf(frame))
  );
}

/** Appended arrays in the order of their offsets. */
export function inStoredOrder(arrays: readonly XmlArray[]): XmlArray[] {
  return arrays.every(({ offset }) => offset !== undefined)
    ? arrays.toSorted((a, b) => a.offset! - b.offset!)
    : [...arrays];
}
