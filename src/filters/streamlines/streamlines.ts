import { withoutArrays } from '../../data/data-array';
import type { Block, Mesh } from '../../data/dataset';
import { AXES } from '../../data/extent';
import { stageOf, type Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { along, axisVector, centreOf, sizeOf, type Vector } from '../../data/vector';
import { formatCount, plural } from '../../data/wording';
import { defineFilter, eachBlock, type Context, type Outcome } from '../filter';
import { choiceImplied } from '../probe/parameters';
import { findPlaces } from '../probe/places';
import { sampledArrays } from '../probe/sampled-arrays';
import { shortPlace } from '../probe/suggestions';
import { boundsOfBlocks } from '../shared/block-bounds';
import { roundSize } from '../shared/round-numbers';
import { Flow, withPointVectors } from './flow';
import { Lines } from './lines';
import { STREAM_PARAMETERS, type StreamArguments } from './parameters';
import { seedsOf } from './seeds';
import { Spacing } from './spacing';
import { Tracer } from './tracer';

function traceAll(seeds: readonly (Vector | undefined)[], flow: Flow, args: StreamArguments, task: Task): Lines {
  const lines = new Lines();
  const isSpaced = args.seeds === 'everywhere' && seeds.length > args.count;
  const spacing = isSpaced ? new Spacing(seeds as Vector[]) : undefined;
  const count = isSpaced ? args.count : seeds.length;
  for (let number = 0; number < count; number++) {
    const seed = spacing ? spacing.next() : seeds[number];
    if (!seed) continue;
    const tracer = new Tracer(flow, args, stageOf(task, 'Following the flow', number, count));
    const [behind, ahead]: number[][] = [[], [...seed, 0]];
    const upstream = args.direction === 'forward' ? 0 : tracer.trace(seed, -1, behind);
    lines.add(number, behind, ahead, args.direction === 'backward' ? upstream : tracer.trace(seed, 1, ahead));
    spacing?.avoid(behind);
    spacing?.avoid(ahead);
  }
  return lines;
}

function seedNotes(seeds: readonly (Vector | undefined)[], lines: number): string[] {
  const outside = seeds.filter((seed) => !seed).length;
  if (outside > 0 && outside === seeds.length) return ['No seed lies in a solid or near a surface. Move the seeds.'];
  if (lines === 0) return ['There are no lines. They need a length, and a flow in a solid or along a surface.'];
  return outside > 0 ? [`It skips ${formatCount(outside)} of ${plural(seeds.length, 'seed')}, outside the data.`] : [];
}

async function apply(input: readonly Block[], args: StreamArguments, { task }: Context): Promise<Outcome> {
  const { blocks, notes = [] } = await eachBlock(input, task, async (dataset, stage) =>
    withPointVectors(withPoints(dataset, stage), args.array),
  );
  const bounds = boundsOfBlocks(blocks);
  const flow = await Flow.create(blocks, args.array, bounds, task);
  const seeds = seedsOf(args, blocks, bounds, flow, task);
  const lines = traceAll(seeds, flow, args, task);
  const { points, cells, time, cellArrays } = lines.finish();
  const placement = await findPlaces(blocks, points, {}, task);
  const sampled = sampledArrays(blocks, points, placement, { interpolation: 'linear', border: 'clamp', outside: NaN });
  const { arrays, active } = withoutArrays(sampled, [time.name]);
  const dataset: Mesh = {
    ...{ kind: 'poly', points, cells },
    pointData: { arrays: [...arrays, time], active },
    cellData: { arrays: cellArrays, active: {} },
    fieldData: blocks[0]?.dataset.fieldData ?? [],
  };
  return { blocks: [{ name: '', dataset }], notes: [...notes, ...seedNotes(seeds, lines.count)] };
}

/** A line of seeds lies across the longest side, which most flows run along. */
async function suggest(input: readonly Block[]): Promise<Partial<StreamArguments>> {
  const bounds = boundsOfBlocks(input);
  const [size, middle] = [sizeOf(bounds), centreOf(bounds)];
  const across = [...AXES].sort((a, b) => size[b] - size[a])[1];
  const [from, center, to] = [-0.48, 0, 0.48].map((part) =>
    shortPlace(along(middle, axisVector(across), part * size[across]), bounds),
  );
  const [radius, maxLength] = [size[across] / 4, 2 * Math.hypot(...size)].map(roundSize);
  return { from, to, center, radius, maxLength, points: [center] };
}

export const streamlines = defineFilter({
  type: 'streamlines',
  title: 'Streamlines',
  icon: 'pulse',
  description: 'Lines that follow a vector array from seeds.',
  parameters: STREAM_PARAMETERS,
  implied: (given) =>
    choiceImplied('seeds', { points: ['points'], line: ['from', 'to'], sphere: ['center', 'radius'] }, given),
  suggest,
  apply,
});
