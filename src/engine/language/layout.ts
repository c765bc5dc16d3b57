import type { Diagnosis } from '../../diagnostics/diagnosis';
import { inFileOrder } from '../../formats/bytes/edits';
import type { FileDocument, Fold, OutlineNode } from '../../formats/document';
import type { StoredArray } from '../../formats/stored-array';
import { indexAtOrBelow, type Span } from '../../platform/byte-source';

/** An array at its place in the file as it is written. */
export interface PlacedArray {
  readonly declaration: Span;
  readonly values: Span;
  readonly written: StoredArray;
  /** The same array once the file is repaired, if that is another reading of it. */
  readonly repaired?: StoredArray;
}

export interface PlacedFold extends Omit<Fold, 'array'> {
  readonly array?: PlacedArray;
}

export interface Layout {
  readonly document: FileDocument;
  readonly outline: readonly OutlineNode[];
  readonly folds: readonly PlacedFold[];
  readonly arrays: readonly PlacedArray[];
}

export function contains({ start, end }: Span, byte: number): boolean {
  return start <= byte && byte < end;
}

function repairedArrayFinder(diagnosis: Diagnosis): (declaration: Span) => StoredArray | undefined {
  const placed = inFileOrder(
    diagnosis.document.arrays.map((array) => ({ ...diagnosis.toWritten(array.declaration), array })),
  );
  const starts = placed.map(({ start }) => start);
  return ({ start, end }) => {
    const last = placed.at(indexAtOrBelow(starts, end - 1));
    return last && last.start < end && last.end > start ? last.array : undefined;
  };
}

/** The file's parts as they are written or, where a fault hides some of them, as its repairs reveal them. */
export function layoutOf(diagnosis: Diagnosis): Layout {
  const isRevealed = diagnosis.document.arrays.length > diagnosis.written.arrays.length;
  const document = isRevealed ? diagnosis.document : diagnosis.written;
  const place = (span: Span): Span => (isRevealed ? diagnosis.toWritten(span) : span);
  const findRepaired = document === diagnosis.document ? undefined : repairedArrayFinder(diagnosis);
  const arrays = new Map(
    document.arrays.map((written): [StoredArray, PlacedArray] => {
      const [declaration, values] = [place(written.declaration), place(written.payload.span)];
      return [written, { declaration, values, written, repaired: findRepaired?.(declaration) }];
    }),
  );
  const placeNode = (node: OutlineNode): OutlineNode => ({
    ...node,
    span: place(node.span),
    heading: place(node.heading),
    children: node.children.map(placeNode),
  });
  const folds = document
    .folds()
    .map((fold) => ({ ...fold, span: place(fold.span), array: fold.array && arrays.get(fold.array) }))
    .sort((a, b) => a.span.start - b.span.start);
  let covered = 0;
  return {
    document,
    outline: document.outline().map(placeNode),
    folds: folds.filter(({ span }) => span.start >= covered && (covered = span.end) >= 0),
    arrays: [...arrays.values()],
  };
}
