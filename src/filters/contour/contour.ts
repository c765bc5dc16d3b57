import { cellCount, type Block } from '../../data/dataset';
import type { Task } from '../../data/task';
import { formatNumber, quoted } from '../../data/wording';
import { defineFilter } from '../filter';
import { BlockCutter } from '../shared/block-cutter';
import { REFINE_PARAMETER } from '../shared/curved-cells';
import { joinedLevels } from '../shared/joined-levels';
import { COMPONENT_PARAMETER, fieldRange, isOnCells, type FieldChoice } from '../shared/level-field';
import { cutRefinement } from '../shared/preview';
import { surfaceCost } from '../shared/reduce-grid';
import { suggestLevel, varyingArray } from '../shared/suggest-level';
import { contourDataset } from './contour-dataset';

const cutter = new BlockCutter(surfaceCost, cutRefinement);

async function whyEmpty(input: readonly Block[], choice: FieldChoice, task: Task): Promise<string> {
  const range = (await fieldRange(input, choice, task))?.map((end) => formatNumber(end));
  const values = range ? `runs from ${range[0]} to ${range[1]} at the points` : 'has no finite values';
  return `No cell is cut. ${quoted(choice.array)} ${values}.`;
}

export const contour = defineFilter({
  type: 'contour',
  title: 'Contour',
  icon: 'target',
  description: 'Where an array has given values: surfaces in solids, lines on polygons, points on lines.',
  parameters: {
    array: { kind: 'array', description: 'The array to follow. One on the cells is averaged to the points.' },
    values: { kind: 'numbers', of: 'array', description: 'The levels. The default is near the middle of the range.' },
    component: COMPONENT_PARAMETER,
    refine: REFINE_PARAMETER,
  },
  isPiecewise: ({ array }, piece) => !isOnCells(piece, array),
  preferArrays: async (input, given, task) => ('array' in given ? {} : { array: await varyingArray(input, task) }),
  suggest: async (input, { array, component }, task) => ({
    values: [await suggestLevel(input, { array: array!, component }, task)],
  }),
  async apply(input, args, context) {
    const levels = [...args.values].sort((a, b) => a - b);
    const joined = await joinedLevels(input, context.task);
    const outcome = await cutter.run(joined, args.refine, context, (dataset, refine, task) =>
      contourDataset(dataset, { ...args, levels, refine, isPreview: context.isPreview }, task),
    );
    if (levels.length === 0 || outcome.blocks.some(({ dataset }) => cellCount(dataset) > 0)) return outcome;
    return { ...outcome, notes: [...(outcome.notes ?? []), await whyEmpty(input, args, context.task)] };
  },
});
