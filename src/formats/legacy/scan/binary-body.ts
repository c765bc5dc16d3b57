import { CHUNK_BYTES, type Span } from '../../../platform/byte-source';
import { readByteText, skipSpace } from '../../bytes/text';
import type { TextWindow } from '../../bytes/text-window';
import { keywordOf } from '../vocabulary';
import { ANY_KEYWORD, ARRAY_LINE, KEYWORD_LINE, STARTS_ARRAY_LINE, startsKeywordLine } from './patterns';

/** Where a line of some kind starts in a text, or -1. Those from `limit` on may be missed. */
type Finder = (text: string, limit: number) => number;

/** Finds keyword lines and `others`. */
function finder(others: string): Finder {
  const [all, rest] = [new RegExp(`${KEYWORD_LINE}|${others}`, 'i'), new RegExp(others, 'i')];
  return (text, limit) => text.search((ANY_KEYWORD.exec(text)?.index ?? limit) < limit ? all : rest);
}

const ANY_KEYWORD_LINE = finder('# vtk DataFile');
/** A comment or a misspelt keyword, on a line of its own. */
const OTHER_LINE = '(?:# [ -~]{6,}|[a-z][a-z_ ]{3,}[a-z] [ -~]+)\\r?\\n';
const ANY_LINE = finder(`# vtk DataFile|(?<=\\n)(?:${ARRAY_LINE}|${OTHER_LINE})`);
const TEXT_LINE = /^(?:NULL_ARRAY|[#!a-z][ -~]{4,}\r?\n)/i;
const OVERLAP = 512;
const LOOK_BACK = 4096;

function search(window: TextWindow, find: Finder, from: number, to: number): number | undefined {
  for (let at = from, step = LOOK_BACK; at < to; at += step, step = Math.min(CHUNK_BYTES, 8 * step)) {
    const lead = Math.min(1, at - from);
    const length = Math.min(step, to - at);
    const index = find(readByteText(window.source, at - lead, at + length + OVERLAP), lead + length) - lead;
    if (index >= -lead && index < length) return at + index;
  }
  return undefined;
}

/** Finds where binary values end. Their declared size says so, unless no heading stands there. */
export class BinaryBodies {
  /** How many bytes of white space followed the last values, once that is known. */
  private gap?: number;

  constructor(private readonly window: TextWindow) {}

  /** `width` is the number of bytes in a value. */
  measure(start: number, bytes: number | undefined, width: number): { slot: Span; body: Span } {
    const { window } = this;
    const next = bytes === undefined ? undefined : this.headingAfter(start, start + bytes, width);
    if (next !== undefined && !this.endsInGap(start + bytes!, next, bytes! && width)) {
      if (bytes! > 0) this.gap = next - start - bytes!;
      return { slot: { start, end: next }, body: { start, end: start + bytes! } };
    }
    const end = search(window, ANY_LINE, start, window.source.size) ?? window.source.size;
    const from = Math.max(start, end - 64);
    const gap = /(?:\r?\n[ \t]*){0,3}$/.exec(window.slice(from, end - from))![0];
    // Bytes that look like white space may be the last of the values.
    const ends = Array.from({ length: gap.length + 1 }, (_, kept) => end - gap.length + kept);
    // Doubles that are declared may be floats.
    const isWhole = (at: number): boolean => (at - start) % Math.min(width, 4) === 0;
    const last = ends.find((at) => next === undefined && at === start + bytes!) ?? ends.find(isWhole) ?? ends[0];
    return { slot: { start, end }, body: { start, end: last } };
  }

  /** Whether the last value is really the line ends that the program writes after each array. */
  private endsInGap(end: number, next: number, width: number): boolean {
    return (
      width > 1 &&
      next - end + width <= (this.gap ?? (width >= 4 ? width : 0)) &&
      /^[\r\n]+$/.test(this.window.slice(end - width, width))
    );
  }

  private headingAfter(start: number, end: number, width: number): number | undefined {
    const { window } = this;
    if (end > window.source.size) return undefined;
    const next = skipSpace(window.source, end);
    const text = window.slice(next, OVERLAP);
    const isKeyword = text === '' || startsKeywordLine(text);
    const isArray = STARTS_ARRAY_LINE.test(text);
    const isText = TEXT_LINE.test(text) && (next > end || /^(#|[A-Z_]{4})/.test(text));
    const isCutLine =
      next + text.length === window.source.size && (next > end ? /^[a-z][ -~]*$/i : /^[A-Z_]{3,}$/).test(text);
    if (!isKeyword && !isArray && !isCutLine && !keywordOf(text) && !isText) return undefined;
    // Bytes may spell anything, but wider values that run over a heading are too few.
    if (width === 1 && (isKeyword || (isArray && next > end))) return next;
    const find = next === end && isArray && this.gap === 0 ? ANY_KEYWORD_LINE : ANY_LINE;
    return search(window, find, Math.max(start, end - LOOK_BACK), end) === undefined ? next : undefined;
  }
}
