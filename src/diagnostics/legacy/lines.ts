import { printable, quoted } from '../../data/wording';
import { insertAt, replace, type Edit } from '../../formats/bytes/edits';
import { decodeByteText, lineEndOf, readByteText } from '../../formats/bytes/text';
import type { LegacyDocument } from '../../formats/legacy/legacy-document';
import { endOf, type Heading, type Statement, type Word } from '../../formats/legacy/scan/statement';
import type { ByteSource, Span } from '../../platform/byte-source';

const REACH = 256;

export function shown(word: Word | string): string {
  return quoted(decodeByteText(typeof word === 'string' ? word : word.text));
}

/** What a message calls a heading: its keyword, and its name if it has one. */
export function labelOf({ keyword, fields: { name } }: Heading): string {
  if (keyword === 'ARRAY') return name ? shown(name) : 'An array of the FIELD';
  return name && keyword !== 'DATASET' ? `${keyword} ${printable(decodeByteText(name.text))}` : keyword;
}

/** What follows a position on its line, without the line end. */
export function restOfLine(source: ByteSource, position: number): string {
  return /^[^\n]*/.exec(readByteText(source, position, position + REACH))![0].replace(/\r$/, '');
}

function leadOf(source: ByteSource, position: number): string {
  return /\n?[ \t]*$/.exec(readByteText(source, Math.max(0, position - REACH), position))![0];
}

/** Removes text with the blanks around it, and its line too if nothing else is there. */
export function removeText({ source, header }: LegacyDocument, { start, end }: Span): Edit {
  // Blanks before a line may be the last bytes of binary values.
  const lead = header.isBinary ? '\n' : leadOf(source, start);
  const tail = /^[ \t]*\r?\n/.exec(readByteText(source, end, end + REACH))?.[0];
  if (tail === undefined) return replace({ start, end });
  return lead.startsWith('\n')
    ? replace({ start: start - lead.length + 1, end: end + tail.length })
    : replace({ start: start - lead.length, end });
}

export function removeWords(words: readonly Span[], source: ByteSource): Edit[] {
  return words.map(({ start, end }) => replace({ start: start - leadOf(source, start).replace('\n', '').length, end }));
}

export function lineBefore(source: ByteSource, position: number, ...lines: string[]): Edit {
  return insertAt(position, ...lines.map((line) => line + lineEndOf(source)));
}

/** A statement with all that follows it as far as the next. */
export function wholeOf({ statements, source }: LegacyDocument, statement: Statement): Span {
  return { start: statement.span.start, end: statements[statements.indexOf(statement) + 1]?.span.start ?? source.size };
}

/** The line end that a statement lacks, so that another can follow it. */
export function closing(document: LegacyDocument, statement: Statement): string {
  const end = lineEndOf(document.source);
  const isOpen = wholeOf(document, statement).end === endOf(statement);
  if (!isOpen) return '';
  return statement.metadata ? end + end : end;
}
