import type { Block, Grid } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import { product } from '../../data/extent';
import type { Given } from '../../data/parameters';
import { quoteName } from '../../data/quote-name';
import type { Task } from '../../data/task';
import { isLocal } from '../expressions/bind';
import type { Quantifier } from '../expressions/cell-conditions';
import { arrayNamesOf } from '../expressions/names';
import { parseExpression } from '../expressions/parse';
import { defineFilter } from '../filter';
import { suitableArrays } from '../shared/named-arrays';
import { reduceGrid } from '../shared/reduce-grid';
import { rankedArrays } from '../suggest';
import { bindCellSet, rangeSet } from './cell-sets';
import { keepCells, namedOutputs } from './keep-cells';
import { suggestRange } from './suggest-range';

const MODES = new Map(
  Object.entries({ array: 'range', min: 'range', max: 'range', where: 'expression', outputs: 'outputs' }),
);
/** Each kept cell of a grid is listed with its points, so a result that is only drawn comes from this many at most. */
const PREVIEW_CELLS = 4_200_000;
const THINNED = new WeakMap<Grid, Grid>();

function thinned(block: Block): Block {
  const { dataset } = block;
  if (!('extent' in dataset)) return block;
  if (!THINNED.has(dataset)) THINNED.set(dataset, reduceGrid(dataset, product, PREVIEW_CELLS));
  return { ...block, dataset: THINNED.get(dataset)! };
}

/** The upper half of the likeliest array. */
async function suggestCondition(input: readonly Block[], points: Quantifier, task: Task): Promise<string> {
  const name = rankedArrays(input, {}).at(0);
  if (name === undefined) return 'x >= 0';
  const found = input.flatMap(({ dataset }) => suitableArrays(dataset)).find(({ array }) => array.name === name)!;
  const { middle } = await suggestRange(input, name, points, task);
  return `${found.array.components > 1 ? `mag(${quoteName(name)})` : quoteName(name)} >= ${middle}`;
}

function impliedMode(given: Given): Given {
  const keys = Object.keys(given).filter((key) => MODES.has(key));
  if (keys.length === 0 || 'by' in given) return {};
  const other = keys.find((key) => MODES.get(key) !== MODES.get(keys[0]));
  if (other) throw new ParameterError(`A threshold takes "${keys[0]}" or "${other}", not both. Use two steps.`, other);
  return { by: MODES.get(keys[0]) };
}

const IN_RANGE = { by: ['range'] } as const;

export const threshold = defineFilter({
  type: 'threshold',
  title: 'Threshold',
  icon: 'filter',
  description: 'The cells whose values lie in a range or meet a condition.',
  parameters: {
    by: {
      kind: 'choice',
      options: ['range', 'expression', 'outputs'],
      default: 'range',
      description: 'How cells are chosen: range, expression or outputs. The other parameters imply it.',
    },
    array: { kind: 'array', when: IN_RANGE, description: 'The array to test; a vector by its magnitude.' },
    min: { kind: 'number', of: 'array', when: IN_RANGE, description: 'The least value that is kept.' },
    max: { kind: 'number', of: 'array', when: IN_RANGE, description: 'The greatest value that is kept.' },
    where: {
      kind: 'expression',
      when: { by: ['expression'] },
      description: 'A condition, such as T < 320 && (p > 101 || mag(U) < 0.1).',
    },
    outputs: {
      kind: 'expressions',
      when: { by: ['outputs'] },
      description: 'Conditions by name. Each gives a block, and may use the names before it.',
    },
    points: {
      kind: 'choice',
      options: ['all', 'any'],
      default: 'all',
      description: "Whether each comparison must hold at all of a cell's points, or at any.",
    },
  },
  implied: impliedMode,
  openEnds: ({ min, max }) => ((min ?? max) === undefined ? {} : { min: -Number.MAX_VALUE, max: Number.MAX_VALUE }),
  isPiecewise({ by, where, outputs }) {
    if (by === 'range') return true;
    return by === 'expression' ? !!where && isLocal(where) : !!outputs && Object.values(outputs).every(isLocal);
  },
  async suggest(input, { by, array, min, max, points = 'all' }, task) {
    if (by !== 'range') {
      const where = await suggestCondition(input, points, task);
      return { where, outputs: { high: where, low: '!high' } };
    }
    const { lowest, middle, highest } = await suggestRange(input, array!, points, task);
    return { min: max === undefined ? middle : Math.min(lowest, max), max: Math.max(highest, min ?? highest) };
  },
  async apply(full, { by, array, min, max, where, outputs, points }, { task, isPreview, feedsSurface }) {
    const input = isPreview ? full.map(thinned) : full;
    const isReduced = input.some(({ dataset }, i) => dataset !== full[i].dataset);
    if (by === 'outputs') return { ...(await namedOutputs(input, outputs!, points, task)), isReduced };
    const syntax = by === 'expression' ? parseExpression(where!, 'where') : undefined;
    const arrayNames = arrayNamesOf(input);
    const outcome = await keepCells(
      input,
      (dataset) =>
        syntax ? bindCellSet(syntax, points, { dataset, arrayNames }) : rangeSet(dataset, array!, min!, max!, points),
      task,
      { mayHide: feedsSurface },
    );
    return { ...outcome, isReduced };
  },
});
