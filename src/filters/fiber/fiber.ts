import { hasCellsAbove } from '../../data/cells/cell-dimensions';
import { cellCount, isMesh } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import { formatNumber, plural, quoted } from '../../data/wording';
import { defineFilter } from '../filter';
import { BlockCutter } from '../shared/block-cutter';
import { REFINE_PARAMETER } from '../shared/curved-cells';
import { joinedLevels } from '../shared/joined-levels';
import { wholeRefinement } from '../shared/preview';
import { surfaceCost } from '../shared/reduce-grid';
import { fiberSurface } from './fiber-surface';
import { fieldPair, fieldPairs, jointRanges, type FieldPair } from './field-pair';
import { suggestPolygon } from './suggest-polygon';

/** A solid cell gives several polygons, and a closed polygon two sheets, where a contour gives one. */
const cutter = new BlockCutter((cells) => (Math.min(...cells) > 1 ? 8 : 1) * surfaceCost(cells), wholeRefinement);

function whyEmpty(pairs: readonly FieldPair[], arrays: readonly string[]): string {
  if (pairs.every(({ dataset }) => isMesh(dataset) && !hasCellsAbove(dataset, 0)))
    return 'There are no solids, faces or lines to cut.';
  const spans = jointRanges(pairs).map(([low, high], i) => {
    const span = low <= high ? `runs from ${formatNumber(low)} to ${formatNumber(high)}` : 'has no finite values';
    return `${quoted(arrays[i])} ${span}`;
  });
  return `No cell has values on the polygon. ${spans.join(', and ')}.`;
}

export const fiber = defineFilter({
  type: 'fiber',
  title: 'Fiber surface',
  icon: 'graph-scatter',
  description: 'Where the values of two arrays lie on a polygon: a contour of two fields at once.',
  parameters: {
    arrays: {
      kind: 'arrays',
      on: 'point',
      count: 2,
      preferredComponents: 1,
      description: 'Two point arrays. A vector counts by its magnitude.',
    },
    polygon: { kind: 'pairs', description: 'Its corners, each a value of the first array and one of the second.' },
    closed: { kind: 'boolean', default: true, description: 'The last corner leads back to the first.' },
    refine: REFINE_PARAMETER,
  },
  isPiecewise: () => true,
  async suggest(input, { arrays }, task) {
    return { polygon: suggestPolygon(await fieldPairs(input, arrays!, task), task) };
  },
  async apply(input, { arrays, polygon, closed, refine }, context) {
    if (polygon.length < 2) throw new ParameterError('The polygon needs two corners or more.', 'polygon');
    const pairs: FieldPair[] = [];
    let hollow = 0;
    const joined = await joinedLevels(input, context.task);
    const outcome = await cutter.run(joined, refine, context, async (dataset, parts, task) => {
      pairs.push(await fieldPair(dataset, arrays, parts, task));
      const { surface, hollowCells } = fiberSurface(pairs.at(-1)!, polygon, closed, task);
      hollow += hollowCells;
      return surface;
    });
    const notes = [...(outcome.notes ?? [])];
    if (outcome.blocks.every(({ dataset }) => cellCount(dataset) === 0)) notes.push(whyEmpty(pairs, arrays));
    if (hollow > 0)
      notes.push(
        `In ${plural(hollow, 'deeply concave polyhedron', 'deeply concave polyhedra')} the surface may fold over and leave the cell.`,
      );
    return { ...outcome, notes };
  },
});
