import { formatSize, printable, quoted } from '../../data/wording';
import { decodeText, readByteText } from '../../formats/bytes/text';
import { lengthOf, readBytes, type ByteSource, type Span } from '../../platform/byte-source';
import { excerptAt, markLength } from '../positions';
import { contains, type PlacedFold } from './layout';

/** A run of the header view within one line: bytes as they are, a label for bytes, or a line end. */
export interface Piece {
  readonly kind: 'literal' | 'label' | 'break';
  readonly span: Span;
  readonly text: string;
}

const LONGEST_UNFOLDED_VALUES = 72;
/** Longer text that a format leaves unfolded is not its markup. */
const LONGEST_LITERAL = 1 << 23;
const EXCERPT_REACH = 24;
const MOST_EXCERPTS = 3;

/** One character for one, so that positions hold. */
function visible(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u2028\u2029\ufeff]/gu, (character) =>
    character < ' ' ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : '\ufffd',
  );
}

function labelOf({ span, array }: PlacedFold): string {
  const size = formatSize(lengthOf(span));
  if (!array) return `⋯ ${size} ⋯`;
  const { encoding, compressor } = array.written.payload;
  const isApart = span.start - array.declaration.end > 400 || encoding === 'raw';
  const form = { ascii: 'of text', base64: 'of base64', raw: 'raw' }[encoding];
  return `⋯ ${isApart ? `${quoted(array.written.name)}, ` : ''}${size} ${form}${compressor ? `, ${compressor}` : ''} ⋯`;
}

class HeaderWriter {
  readonly pieces: Piece[] = [];
  private at: number;

  constructor(private readonly source: ByteSource) {
    this.at = markLength(source);
  }

  literal(end: number): void {
    if (end - this.at > LONGEST_LITERAL) {
      this.literal(this.at + 4096);
      return this.add('label', end, labelOf({ span: { start: this.at, end } }));
    }
    const { source, at: start } = this;
    const text = readByteText(source, start, end);
    // Binary data needs no line end after it.
    if (this.pieces.at(-1)?.kind === 'label' && /^[^\s<]/.test(text)) this.endLine();
    const bytes = readBytes(source, start, end);
    for (const { 0: run, index } of text.matchAll(/\r\n|\r|\n|[^\r\n]+/g)) {
      const to = index + run.length;
      if (/^[\r\n]/.test(run)) this.add('break', start + to, '\n');
      else this.add('literal', start + to, visible(decodeText(bytes.subarray(index, to))));
    }
  }

  /** `marks` are places that should be seen, even within a fold. */
  fold(fold: PlacedFold, marks: readonly Span[]): void {
    const { span, line, array } = fold;
    const isAfterFold = this.pieces.at(-1)?.kind === 'label' && this.at === span.start;
    this.literal(span.start);
    if (line === undefined && array?.written.payload.encoding === 'ascii' && this.isShort(span)) return;
    if (isAfterFold || this.pieces.at(-1)?.text.trim().endsWith('_')) this.endLine();
    if (line !== undefined) return this.add('label', span.end, printable(line, 400));
    const isText = array !== undefined && array.written.payload.encoding !== 'raw';
    let label = labelOf(fold);
    for (const mark of isText ? marks.filter(({ start }) => contains(span, start)).slice(0, MOST_EXCERPTS) : []) {
      if (mark.start < this.at) continue;
      this.excerpt(label, mark, span.end);
      label = ' ⋯';
    }
    this.add('label', span.end, label);
  }

  private isShort(span: Span): boolean {
    return lengthOf(span) <= LONGEST_UNFOLDED_VALUES && !/[\r\n]/.test(readByteText(this.source, span.start, span.end));
  }

  /** A label, and then the whole values around a mark. */
  private excerpt(label: string, mark: Span, limit: number): void {
    const { before, marked, after } = excerptAt(this.source, mark, EXCERPT_REACH);
    const lead = before.length < EXCERPT_REACH ? before.trimStart() : before.replace(/^\S*\s*/, '');
    const isCut = marked.length + after.length >= 2 * EXCERPT_REACH;
    const rest = marked + (isCut ? after.replace(/\s+\S*$/, '') : after).trimEnd();
    this.add('label', Math.max(this.at, mark.start - lead.length), `${label} `);
    const end = Math.min(limit, mark.start + rest.length);
    this.add('literal', end, visible(decodeText(readBytes(this.source, this.at, end))));
  }

  private endLine(): void {
    this.add('break', this.at, '\n');
  }

  private add(kind: Piece['kind'], end: number, text: string): void {
    this.pieces.push({ kind, text, span: { start: this.at, end: Math.max(this.at, end) } });
    this.at = Math.max(this.at, end);
  }
}

/** The whole file in order, with each fold on one line. */
export function headerPieces(source: ByteSource, folds: readonly PlacedFold[], marks: readonly Span[]): Piece[] {
  const writer = new HeaderWriter(source);
  for (const fold of folds) writer.fold(fold, marks);
  writer.literal(source.size);
  return writer.pieces;
}
