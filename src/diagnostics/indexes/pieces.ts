import { commonExtent, enclosingExtent, pointDimensions, product, sameExtent } from '../../data/extent';
import { quoted } from '../../data/wording';
import { follow, type Reference } from '../../formats/indexes/file-index';
import { isIndexName } from '../../formats/indexes/kinds';
import type { XmlIndex } from '../../formats/indexes/xml-index';
import { attributeSpan } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { extentOf } from '../../formats/xml/pieces';
import { error, groupBy, merge, type Examination, type Finding } from '../check';
import { declarationsIn } from './declarations';
import { agrees, mismatches, undeclared } from './piece-arrays';
import { pieceLayouts, type PieceLayout } from './piece-layouts';

function wrongKind({ indexKind }: XmlIndex, { reference, document }: PieceLayout): Finding[] {
  if (document.kind === indexKind!.pieces) return [];
  const { type, extension } = document.kind!;
  const message = `${quoted(reference.path)} holds ${type}, but the pieces of a ${indexKind!.type} must be ${indexKind!.pieces!.type}. List it in a .p${extension.slice(1)} file, or in a .vtm.`;
  return [error('piece-mismatch', reference.span, message)];
}

function listedIndex({ path, span }: Reference): Finding {
  const message = `${quoted(path)} lists other files, which a piece cannot. List those files here, or use a .vtm.`;
  return error('piece-mismatch', span, message);
}

function wrongExtent({ reference: { element, path }, document }: PieceLayout): Finding[] {
  const declared = extentOf(element, 'Extent');
  const extents = document.pieces.flatMap(({ extent }) => (extent ? [extent] : []));
  if (!declared || extents.length === 0 || product(pointDimensions(declared)) === 0) return [];
  const held = enclosingExtent(extents);
  if (sameExtent(commonExtent(held, declared), declared)) return [];
  const cause = `The index gives ${quoted(path)} the extent ${declared.join(' ')}, but that file has ${held.join(' ')}`;
  const span = attributeSpan(element, 'Extent');
  if (pointDimensions(held).join() === pointDimensions(declared).join()) {
    const remedy =
      "Each piece must state its place in the whole grid, in its own <Piece Extent>, and keep the whole grid's Origin";
    return [error('piece-mismatch', span, `${cause}. ${remedy}.`)];
  }
  const repair = { title: "Use the piece's extent", edits: [setAttribute(element, 'Extent', held.join(' '))] };
  return [error('piece-mismatch', span, `${cause}. Write the same extent in both.`, { repair })];
}

/** Holds what a parallel file declares against what its pieces do. */
export async function checkPieces({ document: index, blamed, task }: Examination<XmlIndex>): Promise<Finding[]> {
  if (!index.indexKind!.pieces) return [];
  const all = declarationsIn(index);
  const declarations = all.filter(({ element }) => !blamed.has(element));
  const fits = (piece: PieceLayout): boolean =>
    declarations.every((declaration) => agrees(declaration, piece)) && wrongExtent(piece).length === 0;
  const { layouts, indexes } = await pieceLayouts(index, fits, task);
  const pieces = layouts.filter(({ document }) => document.kind === index.indexKind!.pieces);
  // One that lists itself is a cycle.
  const nested = index.references
    .filter((reference) => indexes.has(reference) || isIndexName(reference.path))
    .filter(({ path }) => !index.place || follow(index.place, path).path !== index.place.path);
  const kinds = [...layouts.flatMap((piece) => wrongKind(index, piece)), ...nested.map(listedIndex)];
  const extents = groupBy(pieces.flatMap(wrongExtent), ({ repair }) => Boolean(repair));
  const arrays = mismatches(index, declarations, pieces);
  return [
    ...[kinds, ...extents].filter(({ length }) => length > 0).map((group) => merge(group)),
    // An array that seems undeclared may be one that is declared wrongly.
    ...(arrays.length > 0 ? arrays : undeclared(index, all, pieces)),
  ];
}
