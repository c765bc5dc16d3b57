import { arrayNamed, withoutArrays, type DataArray } from '../data/data-array';
import type { Block, Dataset } from '../data/dataset';
import { ParameterError } from '../data/errors';
import { GHOST_ARRAY } from '../data/ghosts';
import type { Task } from '../data/task';
import { withPoints } from '../data/trees/leaf-mesh';
import { quoted } from '../data/wording';
import { defineFilter, eachBlock, type Outcome } from './filter';
import { cellArrayOnPoints } from './shared/cell-to-point';
import { attributesOn, isBookkeeping, requireArray, suitableArrays, type Place } from './shared/named-arrays';
import { pointArrayOnCells } from './shared/point-to-cell';

interface Choice {
  readonly arrays: readonly string[] | undefined;
  readonly keep: boolean;
}

/** A mean of these has no meaning. */
const FIXED_ROLES = ['GlobalIds', 'PedigreeIds', 'HigherOrderDegrees', 'RationalWeights'];

function chosenArrays(dataset: Dataset, from: Place, { arrays = [] }: Choice): DataArray[] {
  const fixed = FIXED_ROLES.map((role) => attributesOn(dataset, from).active[role]);
  return suitableArrays(dataset, { on: from })
    .map(({ array }) => array)
    .filter(({ name }) => (arrays.length > 0 ? arrays.includes(name) : !isBookkeeping(name) && !fixed.includes(name)));
}

function moved(input: Dataset, from: Place, choice: Choice, task: Task): Dataset {
  const chosen = chosenArrays(input, from, choice);
  if (chosen.length === 0) return input;
  const dataset = withPoints(input, task);
  const names = chosen.map(({ name }) => name);
  const source = attributesOn(dataset, from);
  const others = withoutArrays(from === 'cell' ? dataset.pointData : dataset.cellData, names);
  const roles = Object.entries(source.active).filter(
    ([role, name]) => names.includes(name) && !FIXED_ROLES.includes(role),
  );
  const average = from === 'cell' ? cellArrayOnPoints : pointArrayOnCells;
  const target = {
    arrays: [...others.arrays, ...chosen.map((array) => average(dataset, array))],
    active: { ...others.active, ...Object.fromEntries(roles) },
  };
  const rest = choice.keep ? source : withoutArrays(source, names);
  return { ...dataset, pointData: from === 'cell' ? target : rest, cellData: from === 'cell' ? rest : target };
}

async function moveArrays(input: readonly Block[], from: Place, choice: Choice, task: Task): Promise<Outcome> {
  const datasets = input.map(({ dataset }) => dataset);
  for (const name of datasets.length > 0 ? (choice.arrays ?? []) : []) {
    if (name === GHOST_ARRAY) throw new ParameterError(`${quoted(name)} holds flags, which have no mean.`, 'arrays');
    const holder = datasets.find((dataset) => arrayNamed(attributesOn(dataset, from), name));
    requireArray(holder ?? datasets[0], name, 'arrays', { on: from });
  }
  const outcome = await eachBlock(
    input,
    task,
    (each, stage) => Promise.resolve(moved(each, from, choice, stage)),
    true,
  );
  const isChanged = outcome.blocks.some(({ dataset }, i) => dataset !== datasets[i]);
  return isChanged ? outcome : { ...outcome, notes: [`The data has no ${from} arrays to average.`] };
}

const ARRAYS = { kind: 'arrays', isOptional: true, description: 'The arrays to average. The default is all.' } as const;
const KEEP = {
  kind: 'boolean',
  default: false,
  label: 'Keep originals',
  description: 'The arrays also stay where they were.',
} as const;

export const cellToPoint = defineFilter({
  type: 'cellToPoint',
  title: 'Cell data to points',
  icon: 'circle-small-filled',
  description: 'Gives each point the mean of the cells around it.',
  parameters: { arrays: { ...ARRAYS, on: 'cell' }, keep: KEEP },
  keepsCells: true,
  apply: (input, choice, { task }) => moveArrays(input, 'cell', choice, task),
});

export const pointToCell = defineFilter({
  type: 'pointToCell',
  title: 'Point data to cells',
  icon: 'primitive-square',
  description: 'Gives each cell the mean of its points.',
  parameters: { arrays: { ...ARRAYS, on: 'point' }, keep: KEEP },
  isPiecewise: () => true,
  keepsCells: true,
  apply: (input, choice, { task }) => moveArrays(input, 'point', choice, task),
});
