import type { TextWindow } from '../../bytes/text-window';
import { CONTROL, startsKeywordLine } from './patterns';
import type { Word } from './statement';

/** The three lines that open a file, as far as they are there. */
export interface Header {
  readonly signature?: Word;
  /** The lines between the signature and the encoding: the title, and any that should not be there. */
  readonly titles: readonly Word[];
  /** ASCII or BINARY. */
  readonly encoding?: Word;
  readonly isBinary: boolean;
  /** 0 where VTK cannot read it. */
  readonly version: number;
  /** Where the keywords start. */
  readonly end: number;
}

export const SIGNATURE = '# vtk DataFile Version';
export const LIKE_SIGNATURE = /^[^a-z]*vtk[ _]*(data[ _]*file|file[ _]*version|version)/i;

const HEADER_BYTES = 1 << 16;
const MOST_LINES = 40;

function linesOf(head: string): Word[] {
  const lines: Word[] = [];
  for (const { 1: text, index } of head.matchAll(/([^\n]*?)\r*(?:\n|$)/gy)) {
    if (index >= head.length || lines.length === MOST_LINES) break;
    lines.push({ text, start: index, end: index + text.length });
  }
  return lines;
}

function encodingIn({ text, start }: Word, pattern: RegExp): Word | undefined {
  const found = pattern.exec(text);
  return found ? { text: found[2], start: start + found[1].length, end: start + found[0].length } : undefined;
}

export function readHeader(window: TextWindow): Header {
  const head = window.slice(0, HEADER_BYTES);
  const all = linesOf(head);
  const signature = all.find(({ text }) => LIKE_SIGNATURE.test(text));
  const lines = all.filter(({ start }) => start > (signature?.start ?? -1));
  const version = Number(/version\s*(\d+\.\d+)/i.exec(signature?.text ?? '')?.[1] ?? 0);
  // A title may say anything, so VTK's own reading comes first.
  const third = lines.slice(1).find(({ text }) => text.trim() !== '');
  const proper = third && encodingIn(third, /^(\s*)((?:ascii|binary)\S*)/i);
  const firstKeyword =
    lines.find(({ text }) => /^\s*dataset\s+\w+\s*$/i.test(text)) ?? lines.find(({ text }) => startsKeywordLine(text));
  const end = firstKeyword?.start ?? lines[2]?.start ?? head.length;
  const encoding =
    proper ??
    lines
      .filter(({ start }) => start < end)
      .map((line) => encodingIn(line, /^(\s*)(ascii|binary)(?=\s*$)/i))
      .findLast((word) => word);
  return {
    signature,
    titles: lines.filter((line) => (encoding ? line.end < encoding.start : line.start < end)),
    encoding,
    isBinary: encoding ? /^b/i.test(encoding.text) : CONTROL.test(head.slice(end).replace(/\n\0+$/, '')),
    version,
    end: encoding?.end ?? end,
  };
}
