import { CHUNK_BYTES, readBytes } from '../../../platform/byte-source';
import type { TextWindow } from '../../bytes/text-window';
import { skipNumbers } from '../../fast/skip';
import { keywordOf } from '../vocabulary';
import { ANY_TYPE, STARTS_PLAIN_ARRAY, COMMENT } from './patterns';

const [OTHER, NUMERAL, WORDY] = [0, 1, 2];
const CLASSES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /[\d.]/.test(character) ? NUMERAL : /[a-z#!%/_\xc0-\xff]/i.test(character) ? WORDY : OTHER;
});

const REACH = 400;
/** Words that programs print in place of a number. They belong to the values, where the checks name them. */
const LIKE_VALUE =
  /^(?:(?:[qs]?nan[qs]?|inf(?:inity)?|true|false|[tf]|none|null|na|undefined|missing)(?![\w%])|[\w.]+[([]|\xc2\xa0|\xe2[\x80\x88])/i;
const STARTS_TYPE = new RegExp(`^${ANY_TYPE}`, 'i');

/** Where a heading starts, if the word at `position` is part of one. */
function headingAt(window: TextWindow, position: number, from: number): number | undefined {
  const lead = Math.min(REACH, position - from);
  const text = window.slice(position - lead, lead + REACH);
  const [before, after] = [text.slice(0, lead), text.slice(lead)];
  const isValue = LIKE_VALUE.test(after);
  if (STARTS_PLAIN_ARRAY.test(after)) return position - /[^ \t-\r]*$/.exec(before.slice(-64))![0].length;
  if (isValue) return undefined;
  if (keywordOf(after) || (COMMENT.test(after) && !/[\d.]$/.test(before))) return position;
  // The name of an array may be a number.
  const array = STARTS_TYPE.test(after) && /(?<![^ \t-\r])[^ \t-\r]+[ \t]+\d+[ \t]+\d+[ \t]+$/.exec(before);
  if (array) return position - array[0].length;
  const opening = /\n[ \t]*([-=*"'<([ ]*)$/.exec(before);
  return opening && /^[^ \t-\r]{2}|^\S+[ \t]+[a-z]|^.$/i.test(after) ? position - opening[1].length : undefined;
}

/** The index of the next letter from `from` on that is not that of an exponent, or -1. */
function nextWord(bytes: Uint8Array, from: number, end: number): number {
  for (let i = from; i < end; i++) {
    if (CLASSES[bytes[i]] !== WORDY) continue;
    if (i === 0 || CLASSES[bytes[i - 1]] !== NUMERAL || CLASSES[bytes[i + 1]] === WORDY) return i;
  }
  return -1;
}

/** Where the next heading starts in text, or else the end of the file. */
export function nextTextHeading(window: TextWindow, from: number): number {
  const { source } = window;
  for (let at = from, step = 1024; at < source.size; step = Math.min(CHUNK_BYTES, 8 * step)) {
    if (at > from) at = skipNumbers(source, at);
    // One byte on either side shows what a letter stands between.
    const lead = Math.min(1, at - from);
    const bytes = readBytes(source, at - lead, at + step + 1);
    const end = Math.min(bytes.length, lead + step);
    let i = lead;
    for (let word = nextWord(bytes, i, end); word >= 0; word = nextWord(bytes, i, end)) {
      const heading = headingAt(window, at - lead + word, from);
      if (heading !== undefined) return heading;
      for (i = word + 1; i < bytes.length && bytes[i] > 32;) i++;
    }
    at += Math.max(end, i) - lead;
  }
  return source.size;
}
