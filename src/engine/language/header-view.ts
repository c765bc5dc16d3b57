import { indexAtOrBelow, readBytes, type ByteSource, type Span } from '../../platform/byte-source';
import type { Position, Range } from '../positions';
import { headerPieces, type Piece } from './header-text';
import type { PlacedFold } from './layout';
import { bytesInCharacters, charactersIn, type View } from './view';

interface PlacedPiece extends Piece {
  readonly from: Position;
  readonly to: Position;
}

const ORIGIN: Position = { line: 0, character: 0 };

/** A short text of any file, with its stored values folded away. */
export class HeaderView implements View {
  readonly text: string;
  private readonly pieces: PlacedPiece[];
  /** The pieces that stand for bytes. */
  private readonly filled: PlacedPiece[];
  private readonly starts: number[];
  private readonly lines: number[];

  constructor(
    private readonly source: ByteSource,
    folds: readonly PlacedFold[],
    marks: readonly Span[],
  ) {
    let to = ORIGIN;
    this.pieces = headerPieces(source, folds, marks).map((piece) => {
      const from = to;
      to =
        piece.kind === 'break'
          ? { line: from.line + 1, character: 0 }
          : { line: from.line, character: from.character + piece.text.length };
      return { ...piece, from, to };
    });
    this.text = this.pieces.map(({ text }) => text).join('');
    this.filled = this.pieces.filter(({ span }) => span.end > span.start);
    this.starts = this.filled.map(({ span }) => span.start);
    this.lines = this.pieces.map(({ from }) => from.line);
  }

  rangesOf(): (span: Span) => Range {
    return ({ start, end }) => {
      const first = this.positionOf(start, false);
      return { start: first, end: end > start ? this.positionOf(end, true) : first };
    };
  }

  byteAt({ line, character }: Position): ReturnType<View['byteAt']> {
    let index = indexAtOrBelow(this.lines, line);
    while (index > 0 && this.lines[index - 1] === line && this.pieces[index].from.character > character) index--;
    if (index >= this.pieces.length) return { byte: 0, isFolded: false };
    const { kind, span, from } = this.pieces[index];
    if (kind !== 'literal') return { byte: span.start, isFolded: kind === 'label' };
    const bytes = readBytes(this.source, span.start, span.end);
    return { byte: span.start + bytesInCharacters(bytes, character - from.character), isFolded: false };
  }

  private positionOf(byte: number, isEnd: boolean): Position {
    const piece = this.filled.at(indexAtOrBelow(this.starts, isEnd ? byte - 1 : byte));
    if (!piece) return ORIGIN;
    const { kind, span, from, to } = piece;
    if (byte >= span.end) return to;
    if (kind !== 'literal') return isEnd ? to : from;
    return { line: from.line, character: from.character + charactersIn(readBytes(this.source, span.start, byte)) };
  }
}
