import {
  AXES,
  commonExtent,
  enclosingExtent,
  pointDimensions,
  product,
  sameExtent,
  type Extent,
} from '../../data/extent';
import type { Vector } from '../../data/vector';
import { formatCount, plural, quoted } from '../../data/wording';
import { hasExtent } from '../../formats/xml/kinds';
import { attributeSpan } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { extentOf, type XmlPiece } from '../../formats/xml/pieces';
import { error, merge, warning, type Finding } from '../check';
import { allHold, hearWitnesses } from '../sizes/counts';
import { dimensionsShownBy } from '../sizes/dimensions';
import type { XmlExamination } from './dialect';
import { inOtherForm } from './extent-forms';

const sizeText = (dimensions: Vector): string => `${dimensions.join(' × ')} = ${plural(product(dimensions), 'point')}`;

/** The six numbers of a piece's extent, with NaN for those that Fortran printed as stars. */
function writtenExtent({ element, extent }: XmlPiece): Extent | undefined {
  const words = element.attributes.get('Extent')?.match(/\*+|[^\s*]+/g);
  return (
    extent ??
    (words?.length === 6 && words.some((word) => word.includes('*')) ? (words.map(Number) as Extent) : undefined)
  );
}

async function checkPiece(
  piece: XmlPiece,
  { document, blamed, task }: XmlExamination,
): Promise<{ finding: Finding; extent?: Extent } | undefined> {
  const { element } = piece;
  const span = attributeSpan(element, 'Extent');
  const text = element.attributes.get('Extent');
  const whole = extentOf(document.dataset, 'WholeExtent');
  const proposal = (
    extent: Extent,
    code: 'extent' | 'field-overflow',
    cause: string,
    doubt = '',
  ): { finding: Finding; extent: Extent } => {
    const repair = {
      title: `Set Extent="${extent.join(' ')}"`,
      edits: [setAttribute(element, 'Extent', extent.join(' '))],
    };
    return { extent, finding: error(code, span, `${cause}. ${repair.title}.${doubt}`, { repair }) };
  };
  if (text === undefined && whole && document.pieces.length === 1)
    return proposal(whole, 'extent', 'The piece has no Extent');
  const arrays = piece.arrays.filter((array) => array.type && array.role !== 'field' && !blamed.has(array));
  if (piece.extent && (await allHold(arrays, task))) return undefined;
  const reordered = await inOtherForm(piece, arrays, task);
  if (reordered) {
    const cause = `Extent=${quoted(text!)} gives ${reordered.form}. VTK needs the first and the last point index along x, then y, then z`;
    return proposal(reordered.extent, 'extent', cause);
  }
  const written = writtenExtent(piece);
  const declared = written && pointDimensions(written);
  // VTK writes one coordinate for each axis of an empty grid.
  const isEmpty = piece.extent && piece.points === 0 && arrays.every(({ role }) => role === 'coordinates');
  const shown =
    declared &&
    !isEmpty &&
    dimensionsShownBy(
      await hearWitnesses(arrays, task),
      declared,
      piece.arrays.filter(({ role }) => role === 'coordinates'),
    );
  const code = text?.includes('*') ? 'field-overflow' : 'extent';
  if (!shown) {
    const message = `The piece has ${text === undefined ? 'no Extent' : `Extent=${quoted(text)}`}. Give six integers: the first and the last point index along x, y and z.`;
    return piece.extent ? undefined : { finding: error(code, span, message, { isFinal: true }) };
  }
  const extent = AXES.flatMap((axis) => [
    written[2 * axis] || 0,
    (written[2 * axis] || 0) + shown.dimensions[axis] - 1,
  ]) as Extent;
  if (!piece.extent)
    return proposal(
      extent,
      code,
      `Extent=${quoted(text!)} has a number that was too wide for its Fortran format. The arrays hold ${sizeText(shown.dimensions)}`,
    );
  const isCount = AXES.every(
    (axis) => declared[axis] - shown.dimensions[axis] === 1 || declared[axis] === shown.dimensions[axis],
  );
  const cause = `Extent=${quoted(text!)} means ${sizeText(declared)}, but the arrays are for ${sizeText(shown.dimensions)}. An extent gives the first and the last index of the points${isCount ? ', not their number' : ''}`;
  return proposal(
    extent,
    code,
    cause,
    shown.mayBeMisplaced
      ? ' It may also be that the arrays hold one value for each cell, and belong in <CellData>.'
      : '',
  );
}

function checkWholeExtent({ document: { dataset, pieces }, blamed, document }: XmlExamination): Finding[] {
  const extents = pieces.flatMap(({ extent, points }) => (extent && points > 0 ? [extent] : []));
  if (extents.length === 0 || blamed.has(document)) return [];
  const [whole, covered] = [extentOf(dataset, 'WholeExtent'), enclosingExtent(extents)];
  const span = attributeSpan(dataset!, 'WholeExtent');
  const repair = {
    title: `Set WholeExtent="${covered.join(' ')}"`,
    edits: [setAttribute(dataset!, 'WholeExtent', covered.join(' '))],
  };
  const text = dataset!.attributes.get('WholeExtent');
  if (!whole)
    return [
      error(
        'extent',
        span,
        `<${dataset!.name}> has ${text === undefined ? 'no WholeExtent' : `WholeExtent=${quoted(text)}, which is not six integers`}. ${repair.title}.`,
        { repair },
      ),
    ];
  if (sameExtent(whole, covered)) return [];
  const sizes = `WholeExtent=${quoted(text!)} means ${sizeText(pointDimensions(whole))}, but the ${pieces.length > 1 ? `${formatCount(pieces.length)} pieces cover` : 'piece covers'} ${covered.join(' ')}`;
  const countsPoints = whole.every(
    (value, i) => value - covered[i] === i % 2 || (value === covered[i] && covered[i | 1] === covered[i & ~1]),
  );
  if (countsPoints && pointDimensions(covered).every((size) => size !== 2)) {
    return [
      error('extent', span, `${sizes}, so VTK fills the rest with arbitrary values. ${repair.title}.`, { repair }),
    ];
  }
  if (sameExtent(commonExtent(whole, covered), covered)) {
    return [
      warning(
        'extent',
        span,
        `${sizes}. That is right for one piece of a parallel file; opened alone in VTK, the rest holds arbitrary values.`,
      ),
    ];
  }
  return [warning('extent', span, `${sizes}, so VTK leaves out what lies beyond it. ${repair.title} to keep all.`)];
}

export async function checkExtents(examination: XmlExamination): Promise<Finding[]> {
  const { kind, pieces, dataset } = examination.document;
  if (!hasExtent(kind!)) return [];
  const wrong: Finding[] = [];
  const extents: Extent[] = [];
  for (const piece of pieces) {
    const found = await checkPiece(piece, examination);
    if (found) wrong.push(found.finding);
    extents.push(...[found?.extent ?? piece.extent].filter((extent) => extent !== undefined));
  }
  if (wrong.length === 0) return checkWholeExtent(examination);
  const finding = merge(wrong);
  const whole = extentOf(dataset, 'WholeExtent');
  const before = pieces.flatMap(({ extent }) => (extent ? [extent] : []));
  const isAsPiece =
    pieces.length === 1 && dataset!.attributes.get('WholeExtent') === pieces[0].element.attributes.get('Extent');
  const followsPieces = !whole || isAsPiece || (before.length > 0 && sameExtent(whole, enclosingExtent(before)));
  if (!finding.repair || !followsPieces) return [finding];
  const edits = [...finding.repair.edits, setAttribute(dataset!, 'WholeExtent', enclosingExtent(extents).join(' '))];
  return [{ ...finding, repair: { ...finding.repair, edits } }];
}
