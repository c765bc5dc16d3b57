import { bytesPerValue } from '../../../data/value-types';
import { readByteText, skipSpace } from '../../../formats/bytes/text';
import { endsData } from '../../../formats/xml/appended';
import type { XmlArray } from '../../../formats/xml/arrays';
import { readFrame, storedBytesOf, type Frame, type Framing } from '../../../formats/xml/frames';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { expectedBytes } from '../../sizes/evidence';
import { fillsRoom, framedArrays, inStoredOrder, isAtCut } from './fit';

/** What the word in a plain length header may count, as a function that gives bytes. */
const LENGTH_MEANINGS = {
  bytes: (word: number): number => word,
  values: (word: number, array: XmlArray): number => word * bytesPerValue(array.type ?? 'UInt8'),
  tuples: (word: number, array: XmlArray): number => word * array.components * bytesPerValue(array.type ?? 'UInt8'),
  'bytes with the header itself': (word: number, _: XmlArray, wordBytes: number): number =>
    Math.max(0, word - wordBytes),
  bits: (word: number): number => word / 8,
  'bytes, and overflowed': (word: number, array: XmlArray): number => {
    const expected = expectedBytes(array) ?? word;
    return expected % 2 ** 32 === word ? expected : word;
  },
};

/** A way in which the binary arrays of a file may really be framed. `isBase64` is about appended data. */
export interface Theory extends Framing {
  /** By how many bytes the appended data starts later than it seems to. */
  readonly shift: number;
  /** The appended arrays follow one another, whatever their offsets say. */
  readonly isChained: boolean;
  /** In a chain, how many bytes of a line end or "_" stand between one array and the next. */
  readonly gap: number;
  /** With `nothing`, the words are passed over and each array takes up its room. */
  readonly lengths: keyof typeof LENGTH_MEANINGS | 'nothing';
}

export interface Proof {
  readonly theory: Theory;
  /** The frames that fill their room exactly. */
  readonly frames: ReadonlyMap<XmlArray, Frame>;
}

export function declaredTheory({ storage }: XmlDocument): Theory {
  const { wordBytes, isLittleEndian, isCompressed, appended } = storage;
  return {
    wordBytes,
    isLittleEndian,
    isCompressed,
    isBase64: appended?.isBase64 ?? false,
    shift: 0,
    isChained: false,
    gap: 0,
    lengths: 'bytes',
  };
}

export function differences(theory: Theory, declared: Theory): (keyof Theory)[] {
  return (Object.keys(declared) as (keyof Theory)[]).filter((key) => theory[key] !== declared[key]);
}

const LONGEST_PADDING = 1 << 16;

/** White space after the underscore may not be data; without an underscore, what was skipped may be. */
function possibleShifts({ storage: { appended }, source }: XmlDocument): number[] {
  if (!appended) return [];
  const { start } = appended.data;
  const spaces = skipSpace(source, start, start + LONGEST_PADDING) - start;
  // The first bytes of a length may look like white space too.
  const later = [0, 1, 2, 3].map((back) => spaces - back).filter((shift) => shift > 0);
  return appended.hasUnderscore
    ? later
    : [-1, -2].filter((shift) => start + shift >= appended.element.nest.tag.span.end);
}

/** Every theory but the declared one, those with the fewest changes first. */
export function otherTheories(document: XmlDocument): Theory[] {
  const declared = declaredTheory(document);
  const hasAppended = document.storage.appended !== undefined;
  let theories = [declared];
  const vary = <K extends keyof Theory>(key: K, values: readonly Theory[K][]): void => {
    theories = [...theories, ...values.flatMap((value) => theories.map((theory) => ({ ...theory, [key]: value })))];
  };
  vary('wordBytes', [declared.wordBytes === 4 ? 8 : 4]);
  vary('isLittleEndian', [!declared.isLittleEndian]);
  vary('isCompressed', [!declared.isCompressed]);
  vary('isBase64', hasAppended ? [!declared.isBase64] : []);
  vary('shift', possibleShifts(document));
  vary('isChained', hasAppended ? [true] : []);
  vary('gap', hasAppended ? [1, 2] : []);
  vary('lengths', (Object.keys(LENGTH_MEANINGS) as Theory['lengths'][]).slice(1));
  const possible = theories
    .slice(1)
    .filter(({ isCompressed, lengths, isChained, gap }) =>
      gap > 0 ? isChained && lengths === 'bytes' : !isCompressed || lengths === 'bytes',
    );
  return possible.sort((a, b) => differences(a, declared).length - differences(b, declared).length);
}

/** Tries theories on the binary arrays of a file. */
export class Prover {
  private readonly inline: XmlArray[];
  private readonly orders: XmlArray[][];

  constructor(private readonly document: XmlDocument) {
    const arrays = framedArrays(document);
    const appended = arrays.filter(({ isAppended }) => isAppended);
    this.inline = arrays.filter((array) => !array.isAppended && !isAtCut(array, document));
    this.orders = [inStoredOrder(appended), appended];
  }

  /** The simplest theory under which at most `tolerance` of the arrays do not add up. */
  find(tolerance = 0): Proof | undefined {
    for (const theory of otherTheories(this.document)) {
      const frames = new Map<XmlArray, Frame>();
      const left = this.fitInline(theory, frames, tolerance);
      if (left < 0) continue;
      const fits = theory.isChained ? this.fitChain(theory, frames) : this.fitOffsets(theory, frames, left);
      if (fits && [...frames.values()].some(({ announced }) => announced > 0)) return { theory, frames };
    }
    return undefined;
  }

  /** The frames that follow one another from the start of the appended data, for as many of `arrays` as there are. */
  walk(theory: Theory, arrays: readonly XmlArray[]): Frame[] {
    const { source, storage } = this.document;
    const { data } = storage.appended!;
    const frames: Frame[] = [];
    for (let at = data.start + theory.shift; frames.length < arrays.length; at = frames[frames.length - 1].end) {
      if (frames.length > 0 && theory.gap > 0) {
        if (!/^[\s_]+$/.test(readByteText(source, at, at + theory.gap))) break;
        at += theory.gap;
      }
      const frame = this.frameAt(theory, arrays[frames.length], at, data.end);
      if (!frame || (frame.end > data.end && !this.isCutAt(frame, arrays[frames.length]))) break;
      if (endsData(source, at)) break;
      frames.push(frame);
    }
    return frames;
  }

  private frameAt(theory: Theory, array: XmlArray, start: number, limit: number): Frame | undefined {
    const framing = { ...theory, isBase64: theory.isBase64 || !array.isAppended };
    const meaning = LENGTH_MEANINGS[theory.lengths === 'nothing' ? 'bytes' : theory.lengths];
    const toBytes = (word: number): number => meaning(word, array, theory.wordBytes);
    return readFrame(this.document.source, start, limit, framing, toBytes);
  }

  /** Whether the frame is the one in which a file without its closing tags ends. */
  private isCutAt(frame: Frame, array: XmlArray): boolean {
    const { storage, source } = this.document;
    return (
      !storage.appended!.isClosed &&
      frame.end > source.size &&
      frame.announced === (expectedBytes(array) ?? frame.announced)
    );
  }

  /** Returns how much of the tolerance is left. */
  private fitInline(theory: Theory, frames: Map<XmlArray, Frame>, tolerance: number): number {
    let left = tolerance;
    for (const array of this.inline) {
      const frame = this.frameAt(theory, array, array.slot.start, array.slot.end);
      if (frame?.end === array.slot.end && frame.data.size === storedBytesOf(frame)) frames.set(array, frame);
      else if (--left < 0) break;
    }
    return left;
  }

  private fitOffsets(theory: Theory, frames: Map<XmlArray, Frame>, tolerance: number): boolean {
    const { source, storage } = this.document;
    let left = tolerance;
    for (const array of this.orders[0]) {
      if (array.offset === undefined) return false;
      const { data, isClosed } = storage.appended!;
      const [start, limit] = [
        array.slot.start + theory.shift,
        array.slot.end === data.end ? data.end : Math.min(data.end, array.slot.end + theory.shift),
      ];
      const frame = this.frameAt(theory, array, start, limit);
      if (frame && fillsRoom(source, frame.end, limit, true)) frames.set(array, frame);
      else if (!isClosed && array.slot.end >= source.size) continue;
      else if (--left < 0) return false;
    }
    return true;
  }

  private fitChain(theory: Theory, frames: Map<XmlArray, Frame>): boolean {
    const { source, storage } = this.document;
    const chains = this.orders.flatMap((arrays) => {
      const walked = this.walk(theory, arrays);
      const end = walked.at(-1)?.end ?? NaN;
      const matches = walked.filter((frame, i) => frame.announced === expectedBytes(arrays[i])).length;
      const isCut =
        !storage.appended!.isClosed && walked.length > 1 && matches > walked.length / 2 && end + 32 > source.size;
      return isCut || (walked.length === arrays.length && endsData(source, end)) ? [{ arrays, walked, matches }] : [];
    });
    const best = chains.sort((a, b) => b.matches - a.matches).at(0);
    best?.walked.forEach((frame, i) => frames.set(best.arrays[i], frame));
    return best !== undefined;
  }
}
