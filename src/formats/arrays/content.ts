import { withParts } from '../../data/array-parts';
import { NO_ATTRIBUTES, type DataArray } from '../../data/data-array';
import { IDENTITY_DIRECTION, type Content, type Dataset, type ImageGrid } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { EMPTY_EXTENT, extentOfDimensions, product } from '../../data/extent';
import { mayBeFilled } from '../../data/limits';
import type { Task } from '../../data/task';
import { stepAt } from '../../data/time';
import { allocate, isReals, toReals, type Values } from '../../data/value-types';
import { listOf, quoted } from '../../data/wording';
import { forEachPart } from '../payloads/payload';
import { arrange, scatter } from './arrangement';
import { countOf, holdsNumbers, valueTypeOf } from './element-types';
import { partsOf } from './image-parts';
import { sparsePoints, type SparseArray } from './sparse';
import type { ArrayDocument, Variable } from './variable';

export function isSparse(array: Variable | SparseArray): array is SparseArray {
  return 'axes' in array;
}

function weightOf(array: Variable | SparseArray): number {
  if (isSparse(array)) return array.count;
  const count = countOf(array.at(0).shape);
  if (!holdsNumbers(array.type)) return Math.min(count, 0.5);
  // Flags and counts are less often what one came to see.
  return array.type.includes('Int') ? 0.75 * count : count;
}

/** The array with this name or, without one, the largest. */
export function chooseArray(document: ArrayDocument, name?: string): Variable | SparseArray | undefined {
  const arrays = [...document.variables, ...document.sparseArrays];
  const named = arrays.find((array) => array.name === name);
  if (named || arrays.length === 0) return named;
  const weights = arrays.map(weightOf);
  return arrays[weights.indexOf(weights.reduce((a, b) => Math.max(a, b)))];
}

export function requireArray(document: ArrayDocument, name?: string): Variable | SparseArray {
  const array = chooseArray(document, name);
  if (!array) throw new LensError('This file holds no array.');
  if (name === undefined || array.name === name) return array;
  const names = [...document.variables, ...document.sparseArrays].map((other) => quoted(other.name));
  throw new LensError(`There is no array ${quoted(name)}. The file has ${listOf(names)}.`);
}

/** Steps count from 1 where the file gives no times. */
export function timesOf(variable: Variable): readonly number[] {
  if (variable.steps < 2) return [];
  return variable.times?.() ?? Array.from({ length: variable.steps }, (_, step) => step + 1);
}

/** The values in an image's order. Those that the file lacks are NaN; if that is nearly all, there is no array. */
async function imageArray(variable: Variable, step: number, task: Task): Promise<DataArray | undefined> {
  const slab = variable.at(Math.min(step, variable.steps - 1));
  const arrangement = arrange(variable, slab);
  const { components } = arrangement;
  const tuples = product(arrangement.dimensions);
  const length = tuples * components;
  const held = Math.min(length, Math.floor(await slab.payload.count(task)));
  if (!mayBeFilled(held, length) || (held === 0 && length + components > 1)) return undefined;
  const stored = valueTypeOf(variable.type);
  const type = held === length || stored === 'Float32' || stored === 'String' ? stored : 'Float64';
  const load = async (job: Task): Promise<Values> => {
    const values = type === 'String' ? new Array<string>(length).fill('') : allocate(type, length);
    if (held < length && isReals(values)) values.fill(NaN);
    await forEachPart(slab.payload, held, job, (part, first) =>
      scatter<unknown>(type === stored || Array.isArray(part) ? part : toReals(part), first, arrangement, values),
    );
    return values;
  };
  const shape = { name: variable.name, type, components, componentNames: arrangement.componentNames, tuples };
  return withParts(shape, load, held === length ? partsOf(slab.payload, type, arrangement) : undefined);
}

/** The numeric arrays that lie on the same points as this one, itself included. */
export function onSameGrid(variables: readonly Variable[], shown: Variable, step = 0): Variable[] {
  const gridOf = (variable: Variable): string =>
    arrange(variable, variable.at(Math.min(step, variable.steps - 1))).dimensions.join();
  const grid = gridOf(shown);
  return variables.filter((other) => other === shown || (holdsNumbers(other.type) && gridOf(other) === grid));
}

/** The times of the array on this one's grid that has most steps. */
export function timesOnGrid(variables: readonly Variable[], shown: Variable): readonly number[] {
  return timesOf(onSameGrid(variables, shown).reduce((most, next) => (next.steps > most.steps ? next : most)));
}

async function imageOf(variables: readonly Variable[], shown: Variable, step: number, task: Task): Promise<ImageGrid> {
  const onGrid = new Set(onSameGrid(variables, shown, step));
  const [arrays, fieldData]: DataArray[][] = [[], []];
  for (const variable of variables) {
    const array = await imageArray(variable, step, task);
    if (array) (onGrid.has(variable) ? arrays : fieldData).push(array);
  }
  const { dimensions, components } = arrange(shown, shown.at(Math.min(step, shown.steps - 1)));
  if (arrays.length === 0) throw new LensError(`The file holds too little of ${quoted(shown.name)} to show.`);
  const role = components === 3 ? 'Vectors' : 'Scalars';
  return {
    kind: 'image',
    extent: product(dimensions) > 0 ? extentOfDimensions(dimensions) : EMPTY_EXTENT,
    origin: shown.origin ?? [0, 0, 0],
    spacing: shown.spacing ?? [1, 1, 1],
    direction: IDENTITY_DIRECTION,
    pointData: { arrays, active: shown.type === 'String' ? {} : { [role]: shown.name } },
    cellData: NO_ATTRIBUTES,
    fieldData,
  };
}

/** One image, on the grid of the chosen array. Arrays of other sizes are its field data. */
export async function arrayContent(
  document: ArrayDocument,
  { format, array, time }: { format: string; array?: string; time?: number },
  task: Task,
): Promise<Content> {
  const shown = chooseArray(document, array);
  if (!shown) return { format, times: [], blocks: [], notes: [] };
  const times = isSparse(shown) ? [] : timesOnGrid(document.variables, shown);
  const dataset: Dataset = isSparse(shown)
    ? await sparsePoints(shown, task)
    : await imageOf(document.variables, shown, stepAt(times, time), task);
  return { format, times, blocks: [{ name: '', dataset }], notes: [] };
}
