import { cellDimensions, pointDimensions } from '../../data/extent';
import { GHOST_ARRAY } from '../../data/ghosts';
import { formatNumber, quoted } from '../../data/wording';
import type { XmlArray } from '../../formats/xml/arrays';
import { attributeSpan, numbersOf } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { hint, mergeAlike, type Finding } from '../check';
import { checkAxisOrder } from '../values/axis-order';
import { checkNonFinite, surveyOf } from '../values/value-checks';
import { usable } from './decoding';
import type { XmlExamination } from './dialect';

async function staleRange(array: XmlArray, { task }: XmlExamination): Promise<Finding[]> {
  const [min, max] = ['RangeMin', 'RangeMax'].map((name) => numbersOf(array.element, name)?.[0]);
  if (min === undefined || max === undefined || array.type === 'String' || array.role === 'topology') return [];
  const { range, componentRanges, nonFinite } = await surveyOf(array, task);
  const slack = 1e-4 * Math.max(...range.map(Math.abs));
  const isDeclared = ([low, high]: number[]): boolean => Math.abs(min - low) <= slack && Math.abs(max - high) <= slack;
  const [lows, highs] = [0, 1].map((end) => Array.from(componentRanges.filter((_, i) => i % 2 === end)));
  // Writers differ in which range they give for vectors.
  const accepted = [range, [Math.min(...lows), Math.max(...highs)], ...lows.map((low, i) => [low, highs[i]])];
  if (nonFinite > 0 || range[0] > range[1] || accepted.some(isDeclared)) return [];
  const edits = ['RangeMin', 'RangeMax'].map((name, end) => setAttribute(array.element, name, String(range[end])));
  const message = `${quoted(array.name)} declares the range ${formatNumber(min)} to ${formatNumber(max)}, but its ${array.components > 1 ? 'magnitudes' : 'values'} run from ${formatNumber(range[0])} to ${formatNumber(range[1])}. Correct RangeMin and RangeMax, or leave them out.`;
  return [
    hint('stale-range', attributeSpan(array.element, 'RangeMin'), message, {
      repair: { title: 'Correct the range', edits },
    }),
  ];
}

export async function checkValues(examination: XmlExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const arrays = usable(examination);
  const stale: Finding[] = [];
  // Newer VTK leaves ghosts out of the range, and its own ranges for trees are often wrong.
  for (const array of document.kind?.kind === 'tree' || arrays.some(({ name }) => name === GHOST_ARRAY) ? [] : arrays)
    stale.push(...(await staleRange(array, examination)));
  const [piece] = document.pieces;
  const extent = piece?.extent;
  const dimensionsOf = ({ role }: { role: string }): ReturnType<typeof pointDimensions> =>
    (role === 'cell' ? cellDimensions : pointDimensions)(extent!);
  const order = extent
    ? await checkAxisOrder(
        piece.arrays.filter((array) => arrays.includes(array)),
        dimensionsOf,
        task,
      )
    : [];
  return [...mergeAlike(stale), ...(await checkNonFinite(arrays, task)), ...order];
}
