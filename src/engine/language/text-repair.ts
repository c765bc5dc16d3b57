import type { Diagnosis } from '../../diagnostics/diagnosis';
import { decodeUtf8, encodeText } from '../../formats/bytes/text';
import type { FileDocument } from '../../formats/document';
import { lengthOf, readBytes, type ByteSource } from '../../platform/byte-source';
import { markLength, rangesOf } from '../positions';
import type { TextChange } from './results';
import { LARGEST_TEXT } from './view';

const LINE_ENDS = [/\r\n/, /\r(?!\n)/, /(?<!\r)\n/];

function hasRawData(document: FileDocument): boolean {
  return document.arrays.some(({ payload }) => payload.encoding === 'raw' && lengthOf(payload.span) > 0);
}

/** Whether a text editor can show the file. Saving raw data from one would damage it. */
export function isText({ written, document }: Diagnosis): boolean {
  const { source } = written;
  if (source.size > LARGEST_TEXT || hasRawData(written) || hasRawData(document)) return false;
  return !readBytes(source, 0, 512).includes(0);
}

/** Whether a text may not be cut here: within a line end, or within a character. */
function isJoined(text: string, at: number): boolean {
  return (text[at - 1] === '\r' && text[at] === '\n') || /[\udc00-\udfff]/.test(text[at] ?? '');
}

/** The one stretch of text that turns a file into its repaired self; nothing if an editor cannot make that change. */
export function textChange(written: ByteSource, repaired: ByteSource): TextChange | undefined {
  const mark = markLength(written);
  if (repaired.size > LARGEST_TEXT || mark !== markLength(repaired)) return undefined;
  const [before, after] = [written, repaired].map((source) => decodeUtf8(readBytes(source, mark)));
  if (before === undefined || after === undefined) return undefined;
  // An editor keeps one kind of line end, and cannot be asked to change it.
  if (LINE_ENDS.filter((ending) => ending.test(before) || ending.test(after)).length > 1) return undefined;
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  if (isJoined(before, head) || isJoined(after, head)) head--;
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  if (tail > 0 && (isJoined(before, before.length - tail) || isJoined(after, after.length - tail))) tail--;
  const span = {
    start: mark + encodeText(before.slice(0, head)).length,
    end: written.size - encodeText(before.slice(before.length - tail)).length,
  };
  return {
    range: rangesOf(written, [span])(span),
    before: before.slice(head, before.length - tail),
    after: after.slice(head, after.length - tail),
  };
}
