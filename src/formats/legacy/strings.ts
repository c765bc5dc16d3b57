import { concatenate, type ByteSource, type Span } from '../../platform/byte-source';
import { decodeByteText, encodeText } from '../bytes/text';
import { TextWindow } from '../bytes/text-window';
import type { Payload } from '../payloads/payload';
import { escapeText, unescapeText } from './escapes';
import { lineAt } from './scan/metadata';
import { startsKeywordLine } from './scan/patterns';

/** Text has a line for each string. A variant is a line in binary files too, with the number of its type in front. */
export type StringForm = 'lines' | 'variants' | 'counted';

/** How many bytes a length has, by its two highest bits. */
const LENGTH_BYTES = [8, 4, 2, 1];

function countedAt(window: TextWindow, position: number): Span | undefined {
  const prefix = window.slice(position, 8);
  const width = LENGTH_BYTES[prefix.charCodeAt(0) >> 6];
  let length = prefix.charCodeAt(0) & 0x3f;
  for (let i = 1; i < width; i++) length = 256 * length + prefix.charCodeAt(i);
  const start = position + width;
  return start + length <= window.source.size ? { start, end: start + length } : undefined;
}

/** Walks over as many of `count` strings as there are, and returns where they end. */
export function walkStrings(
  window: TextWindow,
  { start, end }: Span,
  count: number,
  form: StringForm,
  visit?: (text: string) => void,
): number {
  let at = start;
  for (let done = 0; done < count && at < end; done++) {
    if (form === 'counted') {
      const span = countedAt(window, at);
      if (!span) break;
      visit?.(decodeByteText(window.slice(span.start, span.end - span.start)));
      at = span.end;
      continue;
    }
    const { text, next } = lineAt(window, at, visit ? Infinity : 512);
    if (text.includes(' ') && /^[A-Z_]{5}/.test(text) && startsKeywordLine(text)) break;
    visit?.(unescapeText(form === 'variants' ? text.replace(/^\s*\d+ ?/, '') : text));
    at = next;
  }
  return at;
}

export class StringPayload implements Payload {
  readonly encoding: 'ascii' | 'raw';
  readonly bytes = undefined;
  private strings?: string[];

  constructor(
    private readonly source: ByteSource,
    readonly span: Span,
    private readonly form: StringForm,
  ) {
    this.encoding = form === 'counted' ? 'raw' : 'ascii';
  }

  count(): number {
    return this.all().length;
  }

  read(first: number, count: number): string[] {
    return this.all().slice(first, first + count);
  }

  private all(): string[] {
    if (this.strings) return this.strings;
    const strings: string[] = [];
    walkStrings(new TextWindow(this.source), this.span, Infinity, this.form, (text) => strings.push(text));
    return (this.strings = strings);
  }
}

function counted(text: string): Uint8Array[] {
  const bytes = encodeText(text);
  const { length } = bytes;
  if (length < 1 << 6) return [Uint8Array.of(0xc0 | length), bytes];
  if (length < 1 << 14) return [Uint8Array.of(0x80 | (length >> 8), length), bytes];
  return [Uint8Array.of(0x40 | (length >> 24), length >> 16, length >> 8, length), bytes];
}

export function encodeStrings(strings: readonly string[], isBinary: boolean): Uint8Array {
  return isBinary
    ? concatenate(strings.flatMap(counted))
    : encodeText(strings.map((text) => `${escapeText(text)}\n`).join(''));
}
