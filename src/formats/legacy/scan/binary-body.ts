import { CHUNK_BYTES, type Span } from '../../../platform/byte-source';
import { readByteText, skipSpace } from '../../bytes/text';
import type { TextWindow } from '../../bytes/text-window';
import { keywordOf } from '../vocabulary';
import { ARRAY_LINE, KEYWORD_LINE, STARTS_ARRAY_LINE, STARTS_KEYWORD_LINE } from './patterns';

const ANY_KEYWORD_LINE = new RegExp(`${KEYWORD_LINE}|# vtk DataFile`, 'i');
const ANY_LINE = new RegExp(`${ANY_KEYWORD_LINE.source}|(?<=\\n)${ARRAY_LINE}`, 'i');
const TEXT_LINE = /^(?:NULL_ARRAY|[#!a-z][ -~]{4,}\r?\n)/i;
const OVERLAP = 512;
const LOOK_BACK = 4096;

function search(window: TextWindow, pattern: RegExp, from: number, to: number): number | undefined {
  for (let at = from, step = LOOK_BACK; at < to; at += step, step = Math.min(CHUNK_BYTES, 8 * step)) {
    const lead = Math.min(1, at - from);
    const length = Math.min(step, to - at);
    const index = readByteText(window.source, at - lead, at + length + OVERLAP).search(pattern) - lead;
    if (index >= -lead && index < length) return at + index;
  }
  return undefined;
}

/** Finds where binary values end. Their declared size says so, unless no heading stands there. */
export class BinaryBodies {
  /** Whether the values so far have had a line end after them. */
  private hasLineEnds = true;

  constructor(private readonly window: TextWindow) {}

  /** `width` is the number of bytes in a value. */
  measure(start: number, bytes: number | undefined, width: number): { slot: Span; body: Span } {
    const { window } = this;
    const next = bytes === undefined ? undefined : this.headingAfter(start, start + bytes, width);
    if (next !== undefined) {
      if (bytes! > 0) this.hasLineEnds = next > start + bytes!;
      return { slot: { start, end: next }, body: { start, end: start + bytes! } };
    }
    const end = search(window, ANY_LINE, start, window.source.size) ?? window.source.size;
    const from = Math.max(start, end - 64);
    const gap = /(?:\r?\n[ \t]*){0,3}$/.exec(window.slice(from, end - from))![0];
    // Bytes that look like white space may be the last of the values.
    const ends = Array.from({ length: gap.length + 1 }, (_, kept) => end - gap.length + kept);
    const isWhole = (at: number): boolean => (at - start) % width === 0;
    const last = ends.find((at) => at === start + bytes!) ?? ends.find(isWhole) ?? ends[0];
    return { slot: { start, end }, body: { start, end: last } };
  }

  private headingAfter(start: number, end: number, width: number): number | undefined {
    const { window } = this;
    if (end > window.source.size) return undefined;
    const next = skipSpace(window.source, end);
    const text = window.slice(next, OVERLAP);
    const isKeyword = text === '' || STARTS_KEYWORD_LINE.test(text);
    const isArray = STARTS_ARRAY_LINE.test(text);
    const isCutLine = next > end && next + text.length === window.source.size && /^[a-z][ -~]*$/i.test(text);
    if (!isKeyword && !isArray && !isCutLine && !keywordOf(text) && !TEXT_LINE.test(text)) return undefined;
    // Bytes may spell anything, but wider values that run over a heading are too few.
    if (width === 1 && (isKeyword || (isArray && next > end))) return next;
    const pattern = next === end && isArray && !this.hasLineEnds ? ANY_KEYWORD_LINE : ANY_LINE;
    return search(window, pattern, Math.max(start, end - LOOK_BACK), end) === undefined ? next : undefined;
  }
}
