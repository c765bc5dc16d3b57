import { loadedArray, type DataArray } from '../../data/data-array';
import { cellCount, type Block } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import { joinAttributes } from '../../data/join-arrays';
import type { Arguments } from '../../data/parameters';
import { stageOf, type Task } from '../../data/task';
import { copyValues } from '../../data/tuples';
import { sizeOf } from '../../data/vector';
import { formatNumber, plural, quoted } from '../../data/wording';
import { defineFilter, type Outcome } from '../filter';
import { boundsOfBlocks } from '../shared/block-bounds';
import { roundSize } from '../shared/round-numbers';
import { planeCutter, sphereCutter } from './cutters';
import { findFragments, type Finds, type Search } from './find-fragments';
import { likelyFraction } from './likely-fraction';
import { PARAMETERS } from './parameters';

type Args = Arguments<typeof PARAMETERS>;

function checkArrays({ fraction, mass = [], density = [], massWeighted = [] }: Args): void {
  const materials = plural(fraction.length, 'material');
  if (fraction.length === 0) throw new ParameterError('Choose an array of volume fractions.', 'fraction');
  if (mass.length > 0 && density.length > 0) throw new ParameterError('Give "mass" or "density", not both.', 'mass');
  if (mass.length > 0 && mass.length !== fraction.length)
    throw new ParameterError(
      `"mass" needs one array for each material, and has ${mass.length} for ${materials}.`,
      'mass',
    );
  if (density.length > 1 && density.length !== fraction.length)
    throw new ParameterError(`"density" needs one array, or one for each of the ${materials}.`, 'density');
  if (massWeighted.length > 0 && mass.length + density.length === 0)
    throw new ParameterError('An average by mass needs "mass" or "density".', 'massWeighted');
}

function searchFor(args: Args, material: number, firstId: number): Search {
  const { clip, origin, normal, center, radius, density } = args;
  return {
    ...args,
    material,
    firstId,
    name: args.fraction[material],
    mass: args.mass?.[material],
    density: density?.[material] ?? density?.[0],
    cutterIn: (frame) =>
      clip === 'plane'
        ? planeCutter(frame, origin!, normal)
        : clip === 'sphere'
          ? sphereCutter(frame, center!, radius!)
          : undefined,
  };
}

/** The rows of one material after those of another. */
function joinColumns(all: readonly Finds[], starts: readonly number[]): readonly DataArray[] {
  const parts = all.map(({ columns }) => ({ arrays: columns, active: {} }));
  return joinAttributes(parts, starts[all.length], (material, source, target, components) =>
    copyValues(source, 0, target, starts[material] * components, source.length),
  ).arrays;
}

function tableOf(columns: readonly DataArray[]): Outcome['tables'] {
  return [{ name: 'Fragments', columns, selectsBy: 'id' }];
}

async function apply(input: readonly Block[], args: Args, task: Task): Promise<Outcome> {
  const { fraction, threshold, invert, clip } = args;
  checkArrays(args);
  if (input.every(({ dataset }) => cellCount(dataset) === 0)) {
    const numbers = ['id', 'material'].map((name) => loadedArray(name, 'Int32', 1, new Int32Array()));
    return { blocks: [], tables: tableOf([...numbers, loadedArray('volume', 'Float64', 1, new Float64Array())]) };
  }
  const [all, starts]: [Finds[], number[]] = [[], [0]];
  for (const [material, name] of fraction.entries()) {
    const stage = fraction.length > 1 ? stageOf(task, `Fragments of ${name}`, material, fraction.length) : task;
    const finds = await findFragments(input, searchFor(args, material, starts[material]), stage);
    const count = finds.columns[0].tuples;
    const where = `${invert ? 'below' : 'above'} ${formatNumber(threshold)}${clip === 'none' ? '' : ' within the clip'}`;
    if (count === 0) finds.notes.push(`No cell has ${quoted(name)} ${where}.`);
    all.push(finds);
    starts.push(starts[material] + count);
  }
  return {
    blocks: all.flatMap(({ blocks }) => blocks),
    tables: tableOf(joinColumns(all, starts)),
    notes: [...new Set(all.flatMap(({ notes }) => notes))],
  };
}

export const fragments = defineFilter({
  type: 'fragments',
  title: 'Material fragments',
  icon: 'extensions',
  description: 'The connected pieces of a material, from its volume fraction: a closed surface and a row for each.',
  parameters: PARAMETERS,
  implied: ({ origin, normal, center, radius }) =>
    (center ?? radius) !== undefined ? { clip: 'sphere' } : (origin ?? normal) !== undefined ? { clip: 'plane' } : {},
  preferArrays: async (input, { fraction }, task) => (fraction ? {} : { fraction: await likelyFraction(input, task) }),
  suggest: async (input) => ({ radius: roundSize(Math.max(...sizeOf(boundsOfBlocks(input))) / 3) }),
  apply: (input, args, { task }) => apply(input, args, task),
});
