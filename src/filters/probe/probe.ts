import { explicitPoints } from '../../data/coordinates';
import { arrayNamed, loadedArray, withoutArrays, type Attributes } from '../../data/data-array';
import { pointCount, type Block, type PointDataset } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import { GHOST_ARRAY, ghostFlags, HIDDEN_POINT } from '../../data/ghosts';
import { withPoints } from '../../data/trees/leaf-mesh';
import type { Vector } from '../../data/vector';
import { plural, quoted } from '../../data/wording';
import { defineFilter, type Context, type Outcome } from '../filter';
import { boundsOfBlocks } from '../shared/block-bounds';
import { pathThrough } from './curves';
import type { KernelName } from './image-kernels';
import { impliedPlaces, PROBE_PARAMETERS, type ProbeArguments } from './parameters';
import { findPlaces } from './places';
import { maskArray, sampledArrays } from './sampled-arrays';
import { gridIn, planeThrough, pointsOrLines, requireAffordable, sweptCurve } from './shapes';
import { suggestPlaces } from './suggestions';
import { placesTable, withGaps } from './tables';

interface Sampled {
  readonly arrays: Attributes;
  readonly valid: Int8Array;
  /** The places that a picture shows, unless it shows all. */
  readonly shown?: Int8Array;
}

/** Refuses a kernel that no block can take, and tells of blocks that cannot. */
export function kernelNotes(input: readonly Block[], interpolation: KernelName): string[] {
  const others = input.filter(({ dataset }) => dataset.kind !== 'image').length;
  if (interpolation === 'linear' || interpolation === 'nearest' || others === 0) return [];
  const cause = `${quoted(interpolation)} works on images only`;
  if (others < input.length) return [`${cause}, so it is linear in ${plural(others, 'block')} of ${input.length}.`];
  throw new ParameterError(`${cause}. Choose "linear", or probe on a grid first.`, 'interpolation');
}

async function sample(
  input: readonly Block[],
  points: ArrayLike<number>,
  { interpolation, border, outside, tolerance }: ProbeArguments,
  { task, isPreview }: Context,
): Promise<Sampled> {
  const placement = await findPlaces(input, points, { tolerance, isNearest: interpolation === 'nearest' }, task);
  const { valid } = placement;
  const hides = isPreview && outside === undefined && valid.includes(0);
  const sampling = { interpolation, border, outside: outside ?? (hides ? NaN : 0) };
  const { arrays, active } = sampledArrays(input, points, placement, sampling);
  return { arrays: { arrays, active }, valid, shown: hides ? valid : undefined };
}

function missNotes(masks: readonly Int8Array[]): string[] {
  if (masks.some((valid) => valid.includes(1)) || masks.every(({ length }) => length === 0)) return [];
  return ['No place lies in the data. Move the probe, or raise "tolerance" to reach a surface, a line or points.'];
}

function cornersOfCurve({ points = [] }: ProbeArguments): readonly Vector[] {
  if (points.length < 2) throw new ParameterError('A curve needs two points or more. Add one.', 'points');
  return points;
}

async function probeRows(input: readonly Block[], args: ProbeArguments, context: Context): Promise<Outcome> {
  const { at, from, to, samples, spline, outside } = args;
  const path =
    at === 'points' ? undefined : pathThrough(at === 'line' ? [from!, to!] : cornersOfCurve(args), samples, spline);
  const points = path?.points ?? Float64Array.from(args.points!.flat());
  const { arrays, valid, shown } = await sample(input, points, args, context);
  const dataset = {
    ...pointsOrLines(points, path !== undefined, shown),
    pointData: { ...arrays, arrays: [...arrays.arrays, maskArray(valid)] },
    fieldData: input[0]?.dataset.fieldData ?? [],
  };
  const hasGaps = shown || (path && outside === undefined);
  const columns = arrays.arrays.map((array) => (hasGaps ? withGaps(array, valid) : array));
  const distance = path && loadedArray('distance', 'Float64', 1, path.distances);
  const table = placesTable(path ? 'Along the line' : 'Probed points', points, columns, valid, distance);
  return { blocks: [{ name: '', dataset }], tables: [table], notes: missNotes([valid]) };
}

/** Only the arrays that belong to a dataset's shape. */
function shapeArrays(source: Attributes): Attributes {
  const kept = [GHOST_ARRAY, source.active.RationalWeights, source.active.HigherOrderDegrees];
  return withoutArrays(
    source,
    source.arrays.map(({ name }) => name).filter((name) => !kept.includes(name)),
  );
}

async function shapesOf(input: readonly Block[], args: ProbeArguments, context: Context): Promise<readonly Block[]> {
  const { at, file, resolution } = args;
  if (at === 'file') {
    const blocks = await context.open(file);
    if (blocks.some(({ dataset }) => dataset.kind === 'tree' || pointCount(dataset) > 0)) return blocks;
    throw new ParameterError(`${quoted(file!)} has no points to sample at.`, 'file');
  }
  const dataset =
    at === 'grid'
      ? gridIn(args.bounds!, args.dimensions!)
      : at === 'plane'
        ? planeThrough(boundsOfBlocks(input), args.origin!, args.normal!, resolution)
        : sweptCurve(cornersOfCurve(args), args.spline, args.vector!, resolution);
  return [{ name: '', dataset }];
}

async function withSamples(shape: PointDataset, sampled: Sampled, { task }: Context): Promise<PointDataset> {
  const { arrays, valid, shown } = sampled;
  let own = shapeArrays(shape.pointData);
  if (shown) {
    const flags = await ghostFlags(own, task);
    const hidden = Uint8Array.from(shown, (isShown, point) => (flags?.[point] ?? 0) | (isShown ? 0 : HIDDEN_POINT));
    own = withoutArrays(own, [GHOST_ARRAY]);
    own = { ...own, arrays: [...own.arrays, loadedArray(GHOST_ARRAY, 'UInt8', 1, hidden)] };
  }
  const pointData = {
    arrays: [...arrays.arrays.filter(({ name }) => !arrayNamed(own, name)), maskArray(valid), ...own.arrays],
    active: { ...arrays.active, ...own.active },
  };
  return { ...shape, pointData, cellData: shapeArrays(shape.cellData) };
}

async function probeShapes(input: readonly Block[], args: ProbeArguments, context: Context): Promise<Outcome> {
  const [blocks, masks]: [Block[], Int8Array[]] = [[], []];
  for (const { name, groups, dataset } of await shapesOf(input, args, context)) {
    const shape = { ...withPoints(dataset, context.task), fieldData: input[0]?.dataset.fieldData ?? [] };
    if (!('points' in shape)) requireAffordable(pointCount(shape), 'file');
    const sampled = await sample(input, explicitPoints(shape), args, context);
    blocks.push({ name, groups, dataset: await withSamples(shape, sampled, context) });
    masks.push(sampled.valid);
  }
  return { blocks, notes: missNotes(masks) };
}

export const probe = defineFilter({
  type: 'probe',
  title: 'Probe',
  icon: 'graph-line',
  description: 'The values along a line, with their plot, or at points, on a plane, a grid or another dataset.',
  parameters: PROBE_PARAMETERS,
  implied: impliedPlaces,
  suggest: suggestPlaces,
  async apply(input, args, context) {
    const notes = kernelNotes(input, args.interpolation);
    const hasRows = args.at === 'points' || args.at === 'line' || args.at === 'polyline';
    const outcome = await (hasRows ? probeRows : probeShapes)(input, args, context);
    return { ...outcome, notes: [...notes, ...(outcome.notes ?? [])] };
  },
});
