import { cellCount, type Block, type Dataset } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import { quoteName } from '../../data/quote-name';
import type { Task } from '../../data/task';
import { quoted } from '../../data/wording';
import { magnitude } from '../expressions/algebra';
import { isLocal } from '../expressions/bind';
import { conditionOnCells, type Quantifier } from '../expressions/cell-conditions';
import { arrayNamesOf } from '../expressions/names';
import { parseExpression } from '../expressions/parse';
import { columnsOf, compare, constant, type Term } from '../expressions/terms';
import { defineFilter, eachBlock, type Outcome } from '../filter';
import { requireArray, suitableArrays } from '../shared/named-arrays';
import { rankedArrays } from '../suggest';
import { bindCellSet, cellsOfSet } from './cell-sets';
import { suggestRange } from './suggest-range';

function rangeSet(dataset: Dataset, name: string, min: number, max: number, points: Quantifier): Term {
  const { on, array } = requireArray(dataset, name, 'array');
  if (min > max) throw new ParameterError(`"min" is ${min}, which is above "max", ${max}.`, 'min');
  const value = array.components === 1 ? columnsOf(array)[0] : magnitude(columnsOf(array));
  const links = [compare('>=', value, constant(min)), compare('<=', value, constant(max))];
  return conditionOnCells(links, on, points, dataset);
}

async function keepCells(
  input: readonly Block[],
  setOf: (dataset: Dataset) => Term,
  task: Task,
  lead = '',
): Promise<Outcome> {
  const { blocks, notes = [] } = await eachBlock(input, task, (each, stage) => cellsOfSet(each, setOf(each), stage));
  const isEmpty = blocks.every(({ dataset }) => cellCount(dataset) === 0);
  return { blocks, notes: [...notes, ...(isEmpty ? ['No cell passes.'] : [])].map((note) => lead + note) };
}

async function namedOutputs(
  input: readonly Block[],
  outputs: Readonly<Record<string, string>>,
  points: Quantifier,
  task: Task,
): Promise<Outcome> {
  const parsed = Object.entries(outputs).map(([name, text]) => [name, parseExpression(text, 'outputs')] as const);
  if (parsed.length === 0) throw new ParameterError('Name at least one output, as in {"hot": "T > 320"}.', 'outputs');
  const arrayNames = new Set([...arrayNamesOf(input), ...Object.keys(outputs)]);
  const setsByDataset = new Map(input.map(({ dataset }) => [dataset, new Map<string, Term>()]));
  const blocks: Block[] = [];
  const notes: string[] = [];
  for (const [name, syntax] of parsed) {
    const found = new Map<Dataset, Term>();
    const setOf = (dataset: Dataset): Term => {
      const set = bindCellSet(syntax, points, { dataset, arrayNames, sets: setsByDataset.get(dataset) });
      found.set(dataset, set);
      return set;
    };
    const outcome = await keepCells(input, setOf, task, `${quoted(name)}: `);
    for (const [dataset, set] of found) setsByDataset.get(dataset)!.set(name, set);
    for (const block of outcome.blocks)
      blocks.push(input.length > 1 ? { ...block, groups: [name, ...(block.groups ?? [])] } : { ...block, name });
    notes.push(...outcome.notes!);
  }
  return { blocks, notes };
}

/** The upper half of the likeliest array. */
async function suggestCondition(input: readonly Block[], points: Quantifier, task: Task): Promise<string> {
  const name = rankedArrays(input, {}).at(0);
  if (name === undefined) return 'x >= 0';
  const found = input.flatMap(({ dataset }) => suitableArrays(dataset)).find(({ array }) => array.name === name)!;
  const { middle } = await suggestRange(input, name, points, task);
  return `${found.array.components > 1 ? `mag(${quoteName(name)})` : quoteName(name)} >= ${middle}`;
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
  implied: (given) => ('outputs' in given ? { by: 'outputs' } : 'where' in given ? { by: 'expression' } : {}),
  isPiecewise({ by, min, max, where, outputs }) {
    if (by === 'range') return (min ?? max) !== undefined;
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
  apply(input, { by, array, min, max, where, outputs, points }, { task }) {
    if (by === 'outputs') return namedOutputs(input, outputs!, points, task);
    if (by === 'range') return keepCells(input, (dataset) => rangeSet(dataset, array!, min!, max!, points), task);
    const [syntax, arrayNames] = [parseExpression(where!, 'where'), arrayNamesOf(input)];
    return keepCells(input, (dataset) => bindCellSet(syntax, points, { dataset, arrayNames }), task);
  },
});
