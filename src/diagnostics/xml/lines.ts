import { lineEndOf, readByteText } from '../../formats/bytes/text';
import type { ByteSource, Span } from '../../platform/byte-source';

/** The line end and the indent before a position, if nothing else stands on its line there. */
export function leadBefore(source: ByteSource, position: number): string {
  return /(\r\n|\n|\r)[ \t]*$/.exec(readByteText(source, Math.max(0, position - 256), position))?.[0] ?? '';
}

export function withLead(source: ByteSource, { start, end }: Span): Span {
  return { start: start - leadBefore(source, start).length, end };
}

/** End tags for elements that lack them, innermost first, each on its own line. */
export function endTags(source: ByteSource, open: readonly { readonly name: string; readonly span: Span }[]): string {
  const lineEnd = lineEndOf(source);
  return open.map(({ name, span }) => `${leadBefore(source, span.start) || lineEnd}</${name}>`).join('');
}
