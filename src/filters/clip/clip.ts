import type { PointDataset } from '../../data/dataset';
import { product } from '../../data/extent';
import type { Arguments, Parameter } from '../../data/parameters';
import type { Task } from '../../data/task';
import { normalize } from '../../data/vector';
import { defineFilter } from '../filter';
import { BlockCutter } from '../shared/block-cutter';
import { boundsOfBlocks } from '../shared/block-bounds';
import { REFINE_PARAMETER } from '../shared/curved-cells';
import { joinedLevels } from '../shared/joined-levels';
import { COMPONENT_PARAMETER, isOnCells, levelField } from '../shared/level-field';
import { wholeRefinement } from '../shared/preview';
import { suggestLevel, varyingArray } from '../shared/suggest-level';
import { clipDataset } from './clip-dataset';
import { aboveLevel, ball, box, halfSpace, type Region } from './regions';
import { suggestBox, suggestNormal, suggestSphere } from './suggestions';

const [PLANE, BOX, SPHERE, SCALAR] = ['plane', 'box', 'sphere', 'scalar'].map((shape) => ({ shape: [shape] }));

const PARAMETERS = {
  shape: {
    kind: 'choice',
    options: ['plane', 'box', 'sphere', 'scalar'],
    default: 'plane',
    description: 'What to cut with. The other parameters imply it.',
  },
  origin: { kind: 'point', when: PLANE, description: 'A point on the plane. The default is the centre of the data.' },
  normal: { kind: 'direction', when: PLANE, description: 'It points to the side that is kept.' },
  bounds: { kind: 'bounds', when: BOX, description: 'The box whose inside is kept.' },
  center: {
    kind: 'point',
    when: SPHERE,
    label: 'Centre',
    description: 'The centre of the sphere whose inside is kept.',
  },
  radius: { kind: 'number', when: SPHERE, min: 0, description: 'The radius of the sphere.' },
  array: {
    kind: 'array',
    when: SCALAR,
    description: 'The array to cut by. One on the cells is averaged to the points.',
  },
  value: { kind: 'number', when: SCALAR, of: 'array', description: 'What is at or above this value is kept.' },
  component: { ...COMPONENT_PARAMETER, when: SCALAR },
  invert: { kind: 'boolean', default: false, description: 'Keep the other part.' },
  wholeCells: { kind: 'boolean', default: false, description: 'Keep the cells at the border uncut.' },
  refine: REFINE_PARAMETER,
} as const;

const cutter = new BlockCutter(product, wholeRefinement);

async function regionOn(dataset: PointDataset, args: Arguments<typeof PARAMETERS>, task: Task): Promise<Region> {
  if (args.shape === 'plane') return halfSpace({ origin: args.origin!, normal: normalize(args.normal!) });
  if (args.shape === 'box') return box(args.bounds!);
  if (args.shape === 'sphere') return ball(args.center!, args.radius!);
  const choice = { array: args.array!, component: args.component };
  return aboveLevel(await levelField(dataset, choice, task), choice, args.value!);
}

export const clip = defineFilter({
  type: 'clip',
  title: 'Clip',
  icon: 'screen-cut',
  description: 'The part of the data on one side of a plane, in a box or sphere, or above a value.',
  parameters: PARAMETERS,
  isPiecewise: ({ shape, array }, piece) => shape !== 'scalar' || !isOnCells(piece, array!),
  implied(given) {
    const shapes = Object.entries<Parameter>(PARAMETERS).flatMap(
      ([name, { when }]) => (name in given && when?.shape) || [],
    );
    return shapes.length > 0 ? { shape: shapes[0] } : {};
  },
  preferArrays: async (input, { shape, array }, task) =>
    shape === 'scalar' && array === undefined ? { array: await varyingArray(input, task) } : {},
  async suggest(input, { shape, array, component, radius }, task) {
    if (shape === 'scalar') return { value: await suggestLevel(input, { array: array!, component }, task) };
    const bounds = boundsOfBlocks(input);
    // A sphere of a given radius stays in the middle.
    if (shape === 'sphere') return radius === undefined ? suggestSphere(input, bounds) : {};
    return { normal: suggestNormal(bounds), bounds: suggestBox(bounds) };
  },
  async apply(input, args, context) {
    const joined = args.shape === 'scalar' ? await joinedLevels(input, context.task) : { blocks: input };
    return cutter.run(joined, args.refine, context, async (dataset, refine, task) =>
      clipDataset(dataset, await regionOn(dataset, args, task), { ...args, refine }, task),
    );
  },
});
