// Reading only as much of an array as a job needs.
import { BUDGET } from './budget';
import type { Attributes, DataArray, Ids, Parts } from './data-array';
import { once, type Task } from './task';
import { blendOnEdges, blendTuples, gatherTuples, type EdgeStencils, type Stencils } from './tuples';
import { bytesPerValue, type Values } from './value-types';
import { quoted } from './wording';

type Shape = Omit<DataArray, 'load'>;

/** A smaller array is read whole, and then serves every later job. */
const LEAST_BYTES_FOR_PARTS = 1 << 24;
/** Reading one tuple by itself costs about as much as reading this many in a row. */
const COST_OF_A_TUPLE = 16;
const MOST_BYTES_LOADED_FOR_A_LOOK = 1 << 29;
const VALUES_IN_A_BATCH = 1 << 20;

export function bytesOfArray({ type, tuples, components }: Shape): number {
  return tuples * components * bytesPerValue(type);
}

/** An array that is loaded whole only if it fits the budget. */
export function withParts(shape: Shape, whole: (task: Task) => Promise<Values>, parts: Parts | undefined): DataArray {
  const load = once(async (task) => {
    BUDGET.require(bytesOfArray(shape), `The array ${quoted(shape.name)}`);
    return whole(task);
  });
  return { ...shape, load: Object.assign(load, { parts }) };
}

function partsUnlessHeld({ load }: DataArray): Parts | undefined {
  return load.isHeld?.() ? undefined : load.parts;
}

/** Whether it is best loaded whole by a job that could do with a part, or with a sample. */
export function isWorthLoading(array: DataArray): boolean {
  return !partsUnlessHeld(array) || bytesOfArray(array) <= Math.min(MOST_BYTES_LOADED_FOR_A_LOOK, BUDGET.bytes / 2);
}

/** Whether so many of its tuples are best read by themselves. Tuples that are scattered, as in a mesh, seldom are. */
export function readsInPart(array: DataArray, count: number, areClose = true): boolean {
  if (!isWorthLoading(array)) return true;
  const isFew = areClose && count * COST_OF_A_TUPLE < array.tuples;
  return isFew && bytesOfArray(array) > LEAST_BYTES_FOR_PARTS && partsUnlessHeld(array) !== undefined;
}

/** The tuples with these numbers, in this order. */
export async function tuplesOf(array: DataArray, ids: Ids, task: Task, areClose = true): Promise<Values> {
  if (readsInPart(array, ids.length, areClose)) return array.load.parts!.gather(ids, task);
  return gatherTuples(await array.load(task), array.components, ids);
}

export async function blendOf(array: DataArray, stencils: Stencils, task: Task, areClose = true): Promise<Values> {
  const { components } = array;
  if (!readsInPart(array, stencils.ids.length, areClose))
    return blendTuples(await array.load(task), components, stencils);
  const values = await array.load.parts!.gather(stencils.ids, task);
  const ids = new Int32Array(stencils.ids.length);
  for (let i = 0; i < ids.length; i++) ids[i] = i;
  return blendTuples(values, components, { ...stencils, ids });
}

async function blendOfEdges(array: DataArray, edges: EdgeStencils, task: Task, areClose: boolean): Promise<Values> {
  const { components } = array;
  if (!readsInPart(array, edges.ends.length, areClose)) return blendOnEdges(await array.load(task), components, edges);
  const values = await array.load.parts!.gather(edges.ends, task);
  return blendOnEdges(values, components, { ...edges, ends: edges.ends.map((_, i) => i) });
}

function derived(
  source: Attributes,
  tuples: number,
  derive: (array: DataArray, task: Task) => Promise<Values>,
): Attributes {
  const arrays = source.arrays.map((array) => ({ ...array, tuples, load: once((task) => derive(array, task)) }));
  return { arrays, active: source.active };
}

/** Carries arrays through a filter. Nothing is read or computed until one of the results is loaded. */
export function gatherAttributes(source: Attributes, ids: Ids, areClose = false): Attributes {
  return derived(source, ids.length, (array, task) => tuplesOf(array, ids, task, areClose));
}

export function blendAttributes(source: Attributes, stencils: Stencils | EdgeStencils, areClose: boolean): Attributes {
  if ('ends' in stencils)
    return derived(source, stencils.fractions.length, (array, task) => blendOfEdges(array, stencils, task, areClose));
  return derived(source, stencils.offsets.length - 1, (array, task) => blendOf(array, stencils, task, areClose));
}

/** Visits all tuples in their order, some at a time. */
export async function forEachBatch(
  { tuples, components }: Shape,
  parts: Parts,
  task: Task,
  visit: (values: Values, firstTuple: number) => void,
): Promise<void> {
  const batch = new Float64Array(Math.min(tuples, Math.ceil(VALUES_IN_A_BATCH / components)));
  for (let first = 0; first < tuples; first += batch.length) {
    const ids = batch.subarray(0, tuples - first);
    for (let i = 0; i < ids.length; i++) ids[i] = first + i;
    const stage: Task = { report: (activity, part) => task.report(activity, (first + part * ids.length) / tuples) };
    visit(await parts.gather(ids, stage), first);
  }
}

/** Visits each value once, in any order, without holding an array that is too large for that. */
export async function scanValues(array: DataArray, task: Task, visit: (values: Values) => void): Promise<void> {
  if (isWorthLoading(array)) return visit(await array.load(task));
  const parts = array.load.parts!;
  return parts.scan ? parts.scan(visit, task) : forEachBatch(array, parts, task, visit);
}
