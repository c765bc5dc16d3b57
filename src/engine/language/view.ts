import { CARRIAGE_RETURN, decodeText, decodeUtf8, encodeText, LINE_FEED } from '../../formats/bytes/text';
import { chunksOf, readBytes, type ByteSource, type Span } from '../../platform/byte-source';
import { markLength, rangesOf, type Position, type Range } from '../positions';

/** A text that shows a file, and the way between its positions and the file's bytes. */
export interface View {
  /** A function that gives the range of any of `spans`. */
  rangesOf(spans: readonly Span[]): (span: Span) => Range;
  /** The byte that is shown at a position, and whether it stands there as itself or within a fold. */
  byteAt(position: Position): { readonly byte: number; readonly isFolded: boolean };
}

/** VS Code hides longer texts from extensions. */
export const LARGEST_TEXT = 50 * 2 ** 20;

/** How many of `bytes` make up their first `characters`. */
export function bytesInCharacters(bytes: Uint8Array, characters: number): number {
  const text = decodeUtf8(bytes);
  return text === undefined ? Math.min(characters, bytes.length) : encodeText(text.slice(0, characters)).length;
}

export function charactersIn(bytes: Uint8Array): number {
  return decodeText(bytes).length;
}

/** The file as a text editor shows it. */
export class TextView implements View {
  private lineStarts?: number[];

  constructor(private readonly source: ByteSource) {}

  rangesOf(spans: readonly Span[]): (span: Span) => Range {
    return rangesOf(this.source, spans);
  }

  byteAt({ line, character }: Position): ReturnType<View['byteAt']> {
    const { source } = this;
    const starts = (this.lineStarts ??= this.findLines());
    const start = starts[line] ?? source.size;
    const byte = start + bytesInCharacters(readBytes(source, start, starts[line + 1] ?? source.size), character);
    return { byte, isFolded: false };
  }

  private findLines(): number[] {
    const starts = [markLength(this.source)];
    let [at, previous] = [0, 0];
    for (const chunk of chunksOf(this.source)) {
      for (let i = 0; i < chunk.length; previous = chunk[i++]) {
        if (chunk[i] === LINE_FEED && previous === CARRIAGE_RETURN) starts[starts.length - 1]++;
        else if (chunk[i] === LINE_FEED || chunk[i] === CARRIAGE_RETURN) starts.push(at + i + 1);
      }
      at += chunk.length;
    }
    return starts;
  }
}
