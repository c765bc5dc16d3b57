import { AXES, commonExtent, pointDimensions, type Extent } from '../../data/extent';
import { plural } from '../../data/wording';
import { entriesIn } from '../../formats/indexes/xml-references';
import type { XmlIndex } from '../../formats/indexes/xml-index';
import { hasExtent } from '../../formats/xml/kinds';
import { attributeSpan, type XmlElement } from '../../formats/xml/markup/element';
import { extentOf } from '../../formats/xml/pieces';
import { error, type Examination, type Finding } from '../check';

interface Placed {
  readonly element: XmlElement;
  readonly extent: Extent;
}

const MOST_GAPS = 20_000;

/** The parts of a box that another does not cover, along the axes that have cells. */
function without(box: Extent, cover: Extent, axes: readonly number[]): Extent[] {
  const shared = commonExtent(box, cover);
  const touches = (axis: number): boolean => shared[2 * axis + 1] - shared[2 * axis] >= Number(axes.includes(axis));
  if (!AXES.every(touches)) return [box];
  const parts: Extent[] = [];
  let rest = box;
  for (const axis of axes) {
    const [low, high] = [2 * axis, 2 * axis + 1];
    if (rest[low] < shared[low]) parts.push(rest.with(high, shared[low]) as Extent);
    if (rest[high] > shared[high]) parts.push(rest.with(low, shared[high]) as Extent);
    rest = rest.with(low, shared[low]).with(high, shared[high]) as Extent;
  }
  return parts;
}

function gapsIn(whole: Extent, pieces: readonly Placed[], axes: readonly number[]): Extent[] {
  let gaps = [whole];
  for (const { extent } of pieces) {
    gaps = gaps.flatMap((gap) => without(gap, extent, axes));
    if (gaps.length > MOST_GAPS) return [];
  }
  return gaps;
}

/** A piece that starts one point after another ends. */
function seamIn(gaps: readonly Extent[], pieces: readonly Placed[]): { piece: Placed; axis: number } | undefined {
  for (const axis of AXES) {
    const ends = new Set(pieces.map(({ extent }) => extent[2 * axis + 1]));
    const thin = gaps.filter((gap) => gap[2 * axis + 1] - gap[2 * axis] === 1 && ends.has(gap[2 * axis]));
    const starts = new Set(thin.map((gap) => gap[2 * axis + 1]));
    const piece = pieces.find(({ extent }) => starts.has(extent[2 * axis]));
    if (piece) return { piece, axis };
  }
  return undefined;
}

function missingExtents(main: XmlElement): Finding[] {
  const wanted = [
    [main, 'WholeExtent'] as const,
    ...entriesIn(main, 'Piece').map((piece) => [piece, 'Extent'] as const),
  ];
  const [element, name] = wanted.find(([each, attribute]) => !extentOf(each, attribute)) ?? [];
  if (!element || !name) return [];
  const message = `<${element.name}> needs ${name}: six whole numbers with blanks between them, the first and last point along i, j and k.`;
  return [error('extent', attributeSpan(element, name), message)];
}

export function checkCoverage({ document: { main, indexKind } }: Examination<XmlIndex>): Finding[] {
  if (!indexKind!.pieces || !hasExtent(indexKind!.pieces)) return [];
  const missing = missingExtents(main!);
  if (missing.length > 0) return missing;
  const whole = extentOf(main, 'WholeExtent')!;
  const pieces = entriesIn(main!, 'Piece').map((element) => ({ element, extent: extentOf(element, 'Extent')! }));
  const axes = AXES.filter((axis) => pointDimensions(whole)[axis] > 1);
  const gaps = pieces.length > 0 && axes.length > 0 ? gapsIn(whole, pieces, axes) : [];
  if (gaps.length === 0) return [];
  const cellsIn = (gap: Extent): number => axes.reduce<number>((n, axis) => n * (gap[2 * axis + 1] - gap[2 * axis]), 1);
  const cells = gaps.reduce((total, gap) => total + cellsIn(gap), 0);
  const loss = `${plural(cells, 'cell lies', 'cells lie')} in no piece`;
  const seam = seamIn(gaps, pieces);
  if (!seam) {
    const message = `Of WholeExtent="${whole.join(' ')}", ${loss}, such as those of the extent ${gaps[0].join(' ')}. List the missing piece, or correct the extents.`;
    return [error('extent-gap', attributeSpan(main!, 'WholeExtent'), message)];
  }
  const start = seam.piece.extent[2 * seam.axis];
  const message = `Along ${'ijk'[seam.axis]}, this piece starts at ${start} and its neighbour ends at ${start - 1}, so ${loss}. Extents count points, and neighbours must share a layer of them: start at ${start - 1}, and write that layer in both. If the values belong to cells, raise each end by 1 and write them as <CellData>.`;
  return [error('extent-gap', attributeSpan(seam.piece.element, 'Extent'), message)];
}
