import type { Span } from '../../../platform/byte-source';
import type { Field, Keyword } from '../vocabulary';

/** Its text has one character for each byte. */
export interface Word extends Span {
  readonly text: string;
}

/** A keyword with the words that belong to it. */
export interface Heading {
  /** ARRAY is a line within a FIELD. UNKNOWN is a comment or any other text. */
  readonly keyword: Keyword | 'ARRAY' | 'UNKNOWN';
  /** The first word as it is written. */
  readonly first: Word;
  readonly fields: Readonly<Partial<Record<Field, Word>>>;
  /** Those of DIMENSIONS, ORIGIN and the like. */
  readonly numbers: readonly Word[];
  /** Words for which the keyword has no use. */
  readonly surplus: readonly Word[];
  /** Whether VTK can read it. If not, its fields are the best guess. */
  readonly isSound: boolean;
  readonly span: Span;
}

/** The LOOKUP_TABLE line of SCALARS. */
export interface TableLine {
  readonly first: Word;
  readonly name?: Word;
  readonly span: Span;
}

export interface Metadata {
  readonly span: Span;
  readonly componentNames?: readonly (string | undefined)[];
  /** False if the next keyword follows with no blank line. */
  readonly isEnded: boolean;
}

/** A heading, and all that follows it as far as the next. */
export interface Statement extends Heading {
  readonly table?: TableLine;
  /** From where VTK looks for its values to the next heading. */
  readonly slot: Span;
  /** The slot without the white space around the values. */
  readonly body: Span;
  readonly metadata?: Metadata;
  /** The FIELD line of an array. */
  readonly owner?: Heading;
  /** The POINT_DATA, CELL_DATA or ROW_DATA line that it comes under. */
  readonly section?: Heading;
  /** How many tuples it should have; absent if it has no values or their number cannot be read. */
  readonly tuples?: number;
  readonly components: number;
  readonly hasValues: boolean;
}

export function integerOf(word: Word | undefined): number | undefined {
  return word && /^\+?\d{1,16}$/.test(word.text) && Number.isSafeInteger(Number(word.text))
    ? Number(word.text)
    : undefined;
}

export function isOneOf({ keyword }: Heading, keywords: readonly string[]): boolean {
  return keywords.includes(keyword);
}

/** Where the last of its lines of text ends, before the line end. */
export function headEnd({ span, table }: Pick<Statement, 'span' | 'table'>): number {
  return (table?.span ?? span).end;
}

export function endOf(statement: Statement): number {
  const { metadata, body } = statement;
  return metadata?.span.end ?? (body.end > body.start ? body.end : headEnd(statement));
}
