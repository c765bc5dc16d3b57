import { blendOf, tuplesOf } from '../../data/array-parts';
import { arrayNamed, loadedArray, type Attributes, type DataArray } from '../../data/data-array';
import type { Block, Dataset } from '../../data/dataset';
import { GHOST_ARRAY } from '../../data/ghosts';
import { once, type Task } from '../../data/task';
import { copyValues, integerLimits } from '../../data/tuples';
import {
  allocate,
  isBig,
  isNumericType,
  isReals,
  toNumbers,
  type NumericValues,
  type Values,
} from '../../data/value-types';
import { sampleImage, type ImageSampling } from './image-sampler';
import type { Placement, Share } from './places';

export const MASK_ARRAY = 'vtkValidPointMask';

export interface Sampling extends ImageSampling {
  /** The value of a place outside the data. An array of integers has 0 in place of NaN. */
  readonly outside: number;
}

/** The arrays of a dataset that mean something at a place. Of two with one name, that of the points is taken. */
export function sampledOf({ pointData, cellData }: Dataset): DataArray[] {
  const dropped = [GHOST_ARRAY, MASK_ARRAY, pointData.active.RationalWeights, cellData.active.HigherOrderDegrees];
  const onCells = cellData.arrays.filter(({ name }) => !arrayNamed(pointData, name));
  return [...pointData.arrays, ...onCells].filter(({ name }) => !dropped.includes(name));
}

/** Whether the values of two arrays can stand in one. */
export function isAlike(a: Omit<DataArray, 'load'>, b: DataArray): boolean {
  return a.components === b.components && (a.type === 'String') === (b.type === 'String');
}

/** Writes a number to a part of an array, as the nearest that its type holds. */
function numberWriter(values: NumericValues): (at: number, value: number) => void {
  if (isReals(values)) return (at, value) => void (values[at] = value);
  const [lowest, limit] = integerLimits(values);
  // The greatest 64-bit integer is no double, and would be rounded up.
  const highest = isBig(values) ? limit * (1 - Number.EPSILON) : limit;
  const whole = (value: number): number => Math.min(highest, Math.max(lowest, Math.round(value) || 0));
  return (at, value) => void (values[at] = isBig(values) ? BigInt(whole(value)) : whole(value));
}

export function filled({ type, components, tuples }: Omit<DataArray, 'load'>, value: number): Values {
  if (type === 'String') return new Array<string>(tuples * components).fill('');
  const values = allocate(type, tuples * components);
  if (values.length === 0) return values;
  numberWriter(values)(0, type === 'Bit' ? Number(value > 0) : value);
  return values.fill(values[0] as never);
}

/** The arrays of all blocks, at places that have been found in them. Each is read when it is first asked for. */
export function sampledArrays(
  blocks: readonly Block[],
  points: ArrayLike<number>,
  { valid, shares }: Placement,
  sampling: Sampling,
): Attributes {
  const { interpolation, border, outside } = sampling;
  const usesKernel = border !== 'clamp' || (interpolation !== 'linear' && interpolation !== 'nearest');
  const own = blocks.map(({ dataset }) => new Map(sampledOf(dataset).map((array) => [array.name, array])));

  async function sample(share: Share, array: DataArray, task: Task): Promise<Values> {
    const { dataset } = blocks[share.block];
    const [{ components }, isOnGrid] = [array, 'extent' in dataset];
    if (!dataset.pointData.arrays.includes(array)) return tuplesOf(array, share.cells, task, isOnGrid);
    if (!usesKernel || dataset.kind !== 'image' || !isNumericType(array.type))
      return blendOf(array, share, task, isOnGrid);
    const values = (await array.load(task)) as NumericValues;
    const numbers = sampleImage(dataset, toNumbers(values), components, [points, share.places], sampling, task);
    const sampled = allocate(array.type, numbers.length);
    const write = numberWriter(sampled);
    for (let i = 0; i < numbers.length; i++) write(i, numbers[i]);
    return sampled;
  }

  function joined(name: string): DataArray {
    const all = own.flatMap((arrays) => arrays.get(name) ?? []);
    const isMixed = all.some((array) => isAlike(array, all[0]) && array.type !== all[0].type);
    const { components, componentNames } = all[0];
    const shape = { name, components, componentNames, type: isMixed ? 'Float64' : all[0].type, tuples: valid.length };
    const load = once(async (task) => {
      const values = filled(shape, outside);
      for (const share of shares) {
        const [array, { places }] = [own[share.block].get(name), share];
        const part =
          array && isAlike(array, all[0])
            ? await sample(share, array, task)
            : filled({ ...shape, tuples: places.length }, NaN);
        const source = isMixed ? toNumbers(part as NumericValues) : part;
        for (let i = 0; i < places.length; i++)
          copyValues(source, i * components, values, places[i] * components, components);
      }
      return values;
    });
    return { ...shape, load };
  }

  const names = [...new Set(own.flatMap((arrays) => [...arrays.keys()]))];
  const roles = blocks.flatMap(({ dataset }) => [dataset.pointData, dataset.cellData]).map(({ active }) => active);
  const active = roles.flatMap((each) => Object.entries(each)).filter(([, name]) => names.includes(name));
  return { arrays: names.map(joined), active: Object.fromEntries(active.reverse()) };
}

export function maskArray(valid: Int8Array): DataArray {
  return loadedArray(MASK_ARRAY, 'Int8', 1, valid);
}
