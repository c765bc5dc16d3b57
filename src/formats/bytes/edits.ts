import {
  indexAtOrBelow,
  joinSources,
  lengthOf,
  memorySource,
  sliceSource,
  type ByteSource,
  type Span,
} from '../../platform/byte-source';
import { encodeText } from './text';

/** New text, new bytes, bytes computed on demand, or a span of the edited source that is moved here. */
export type Insertion = string | Uint8Array | ByteSource | Span;

/** Replaces a span. */
export interface Edit extends Span {
  readonly insert: readonly Insertion[];
}

export function replace({ start, end }: Span, ...insert: Insertion[]): Edit {
  return { start, end, insert };
}

export function insertAt(position: number, ...insert: Insertion[]): Edit {
  return { start: position, end: position, insert };
}

export function isSpan(insertion: Insertion): insertion is Span {
  return typeof insertion !== 'string' && 'start' in insertion;
}

export function sourceOf(insertion: Insertion, edited: ByteSource): ByteSource {
  if (typeof insertion === 'string') return memorySource(encodeText(insertion));
  if (insertion instanceof Uint8Array) return memorySource(insertion);
  return isSpan(insertion) ? sliceSource(edited, insertion.start, insertion.end) : insertion;
}

/** By how many bytes an edit makes its source longer. */
export function growthOf(edit: Edit, edited: ByteSource): number {
  return edit.insert.reduce((total, insertion) => total + sourceOf(insertion, edited).size, -lengthOf(edit));
}

export function inFileOrder<T extends Span>(spans: readonly T[]): T[] {
  return [...spans].sort((a, b) => a.start - b.start || a.end - b.end);
}

export function haveOverlap(edits: readonly Span[]): boolean {
  return inFileOrder(edits).some((edit, index, sorted) => index > 0 && edit.start < sorted[index - 1].end);
}

/** A source with edits laid over it. Nothing is copied. */
export class PatchedSource implements ByteSource {
  readonly size: number;
  private readonly joined: ByteSource;
  private readonly starts: number[] = [];
  /** For each part, the span of the base that it shows or replaces. */
  private readonly origins: Span[] = [];

  constructor(
    readonly base: ByteSource,
    edits: readonly Edit[],
  ) {
    const parts: ByteSource[] = [];
    let [size, kept] = [0, 0];
    const add = (insertion: Insertion, replaced: Span): void => {
      const part = sourceOf(insertion, base);
      if (part.size === 0) return;
      parts.push(part);
      this.starts.push(size);
      this.origins.push(isSpan(insertion) ? insertion : replaced);
      size += part.size;
    };
    for (const edit of [...inFileOrder(edits), insertAt(base.size)]) {
      add({ start: kept, end: edit.start }, edit);
      for (const insertion of edit.insert) add(insertion, edit);
      kept = edit.end;
    }
    this.joined = joinSources(parts);
    this.size = size;
  }

  readInto(target: Uint8Array, position: number): void {
    this.joined.readInto(target, position);
  }

  /** Where a span lies in the base. New bytes lie at what they replace. */
  toBase({ start, end }: Span): Span {
    const first = this.positionInBase(start, false);
    return { start: first, end: end > start ? Math.max(first, this.positionInBase(end, true)) : first };
  }

  private positionInBase(position: number, isEnd: boolean): number {
    if (this.size === 0 || (position >= this.size && !isEnd)) return this.base.size;
    const index = indexAtOrBelow(this.starts, isEnd ? position - 1 : position);
    const origin = this.origins[index];
    if (isEnd && position >= (this.starts[index + 1] ?? this.size)) return origin.end;
    return Math.min(origin.end, origin.start + position - this.starts[index]);
  }
}
