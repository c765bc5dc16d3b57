import { pointDimensions } from '../../data/extent';
import { plural } from '../../data/wording';
import { lengthOf, type Span } from '../../platform/byte-source';
import { inFileOrder } from '../bytes/edits';
import { trimSpan } from '../bytes/text';
import { arrayNode, type Fold, type OutlineNode } from '../document';
import type { XmlElement } from './markup/element';
import type { XmlPiece } from './pieces';
import type { XmlDocument } from './xml-document';

/** Shorter text outside arrays stays as it is written. */
const LONGEST_UNFOLDED_TEXT = 2000;
const SHOWN_AFTER_APPENDED = 200;

function pieceDetail({ extent, points, cells }: XmlPiece): string {
  const size = extent ? `${pointDimensions(extent).join(' × ')} points` : plural(points, 'point');
  return `${size}, ${plural(cells, 'cell')}`;
}

export function outlineOf({ dataset, kind, pieces, arrays, storage }: XmlDocument): OutlineNode[] {
  const arraysByElement = new Map(arrays.map((array) => [array.element, array]));
  const pieceNumbers = new Map(pieces.map((piece, index) => [piece.element, index]));
  const nodeOf = (element: XmlElement): OutlineNode => {
    const array = arraysByElement.get(element);
    if (array) return arrayNode(array, element.span);
    const node = {
      name: element.name,
      span: element.span,
      heading: element.nest.tag.span,
      children: element.children.map(nodeOf),
    };
    const piece = pieceNumbers.get(element);
    if (element === dataset)
      return {
        ...node,
        kind: 'dataset',
        detail: pieces.length === 1 || kind?.kind === 'tree' ? '' : plural(pieces.length, 'piece'),
      };
    if (piece === undefined) return { ...node, kind: 'section', detail: '' };
    return {
      ...node,
      kind: 'piece',
      name: pieces.length > 1 ? `Piece ${piece}` : 'Piece',
      detail: pieceDetail(pieces[piece]),
      ...pieces[piece].label,
    };
  };
  const nodes = dataset ? [nodeOf(dataset)] : [];
  const { appended } = storage;
  if (!appended) return nodes;
  const span = { start: appended.element.span.start, end: appended.data.end };
  const detail = `${appended.isBase64 ? 'base64' : 'raw'}, ${plural(lengthOf(appended.data), 'byte')}`;
  return [...nodes, { ...nodeOf(appended.element), span, detail }];
}

/** One fold for each array's slot, and one for whatever lies before the first. */
function appendedFolds({ arrays, source }: XmlDocument, data: Span): Fold[] {
  const inside = arrays.filter(({ isAppended, slot }) => isAppended && lengthOf(slot) > 0);
  const folds = inFileOrder([
    ...new Map(inside.map((array) => [array.slot.start, { ...array.slot, array }])).values(),
  ]).map(({ array }): Fold => ({ span: array.slot, array }));
  const lead = { start: data.start, end: folds[0]?.span.start ?? data.end };
  const last = folds.pop();
  if (last) {
    const end = Math.max(last.array!.payload.span.end, trimSpan(source, last.span).end);
    folds.push({ ...last, span: { start: last.span.start, end } });
  }
  return lengthOf(trimSpan(source, lead)) > 0 ? [{ span: lead }, ...folds] : folds;
}

export function foldsOf(document: XmlDocument): Fold[] {
  const { arrays, markup, source, storage } = document;
  const inline = arrays.filter(({ isAppended, slot }) => !isAppended && lengthOf(slot) > 0);
  const tail = storage.appended?.data.end ?? markup.end;
  const long = [
    ...markup.tokens.filter(({ kind }) => kind === 'text' || kind === 'aside').map(({ span }) => span),
    markup.cut,
  ]
    .concat({ start: tail + (storage.appended ? SHOWN_AFTER_APPENDED : 0), end: source.size })
    .filter((span): span is Span => span !== undefined && lengthOf(span) > LONGEST_UNFOLDED_TEXT);
  const all: Fold[] = [
    ...inline.map((array) => ({ span: array.slot, array })),
    ...long.map((span) => ({ span })),
    ...(storage.appended ? appendedFolds(document, storage.appended.data) : []),
  ].sort((a, b) => a.span.start - b.span.start);
  let covered = 0;
  return all.filter(({ span }) => span.start >= covered && (covered = span.end) >= 0);
}
