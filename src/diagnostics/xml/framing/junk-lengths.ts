import { bytesPerValue } from '../../../data/value-types';
import { readByteText } from '../../../formats/bytes/text';
import type { XmlArray } from '../../../formats/xml/arrays';
import { readFrame, type Frame } from '../../../formats/xml/frames';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { expectedBytes } from '../../sizes/evidence';
import { fillsRoomStrictly, framedArrays } from './fit';
import { declaredTheory, otherTheories, type Proof, type Theory } from './theories';

/** What `sizeof` gives for a value or a pointer. Smaller still is a length that was never set. */
const LARGEST_CONSTANT = 8;

interface Filling {
  readonly frame: Frame;
  readonly word: number;
}

/** The frame that takes up all of an array's room, whatever its header says. */
function filling(document: XmlDocument, array: XmlArray, theory: Theory): Filling | undefined {
  const { source, storage } = document;
  const { slot, isAppended, type } = array;
  if (isAppended && array.offset === undefined) return undefined;
  const framing = { ...theory, isBase64: theory.isBase64 || !isAppended };
  const isLast = isAppended && slot.end === storage.appended!.data.end;
  const shift = isAppended ? theory.shift : 0;
  const [start, limit] = [slot.start + shift, slot.end + (isLast ? 0 : shift)];
  const tail = isLast ? /\r?\n[ \t]*$/.exec(readByteText(source, Math.max(start, limit - 64), limit)) : undefined;
  const written = readFrame(source, start, limit - (tail?.[0].length ?? 0), framing);
  if (!written) return undefined;
  const room = written.data.size;
  const width = Math.min(4, bytesPerValue(type ?? 'UInt8'));
  for (const bytes of [expectedBytes(array) ?? NaN, room - (room % width)]) {
    const frame = readFrame(source, start, limit, framing, () => bytes);
    const isWhole = frame && (isAppended ? frame.data.size >= bytes : frame.data.size === bytes);
    // In base64, one or two bytes more or less take the same room.
    const isPadded = framing.isBase64 && bytes < room && room - bytes < 3;
    if (isWhole && !isPadded && fillsRoomStrictly(document, array, frame.end, limit))
      return { frame, word: written.announced };
  }
  return undefined;
}

/** A constant, or a number of values that have another width than the declared one. */
function isKnownSlip({ frame, word }: Filling): boolean {
  return word <= LARGEST_CONSTANT || [1, 2, 4, 8].includes(frame.announced / word);
}

function proofUnder(document: XmlDocument, theory: Theory, isEvident: boolean): Proof | undefined {
  const frames = new Map<XmlArray, Frame>();
  let [fitting, misfitting] = [0, 0];
  for (const array of framedArrays(document)) {
    const found = filling(document, array, theory);
    if (!found || (isEvident && !isKnownSlip(found))) return undefined;
    const { announced } = found.frame;
    if (announced > 0 && announced === expectedBytes(array)) fitting++;
    else if (announced !== (expectedBytes(array) ?? announced)) misfitting++;
    frames.set(array, found.frame);
  }
  const isShown = isEvident
    ? [...frames.values()].some(({ announced }) => announced > 0)
    : fitting > 0 && misfitting === 0;
  return isShown ? { theory: { ...theory, lengths: 'nothing' }, frames } : undefined;
}

function fitsMost({ frames }: Proof): boolean {
  const sized = [...frames].filter(([array]) => expectedBytes(array) !== undefined);
  return sized.filter(([array, { announced }]) => announced === expectedBytes(array)).length > sized.length / 2;
}

/**
 * Headers that do not give the size of their arrays. With `isEvident`, each must be a known slip. Any other words
 * could be data that lies in the wrong place, so then each array must have just the room that it needs.
 */
export function proveJunkLengths(document: XmlDocument, isEvident: boolean): Proof | undefined {
  const theories = [declaredTheory(document), ...otherTheories(document)].filter(
    ({ isCompressed, isChained, lengths }) => !isCompressed && !isChained && lengths === 'bytes',
  );
  const proofs = theories.flatMap((theory) => proofUnder(document, theory, isEvident) ?? []);
  return proofs.find(fitsMost) ?? proofs.at(0);
}
