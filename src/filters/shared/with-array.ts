import { withoutArrays, type Attributes, type DataArray } from '../../data/data-array';
import type { Dataset, TreeGrid } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import { GHOST_ARRAY } from '../../data/ghosts';
import { once, type Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { copyValues } from '../../data/tuples';
import { allocateLike, isReals, type Values } from '../../data/value-types';
import { quoted } from '../../data/wording';
import type { Place } from './named-arrays';

const ROLES = new Map([
  [1, 'Scalars'],
  [3, 'Vectors'],
  [6, 'Tensors'],
  [9, 'Tensors'],
]);

/** What is made from a tree takes its values from the nodes. Those that are not leaves get NaN, or 0 for integers. */
export function onNodes({ forest, leaves }: TreeGrid, array: DataArray): DataArray {
  const { components } = array;
  const tuples = forest.firstChild.length;
  const load = async (task: Task): Promise<Values> => {
    const values = await array.load(task);
    const spread = allocateLike(values, tuples * components);
    if (isReals(spread)) spread.fill(NaN);
    for (let i = 0; i < leaves.length; i++)
      copyValues(values, i * components, spread, leaves[i] * components, components);
    return spread;
  };
  return { ...array, tuples, load };
}

function including(attributes: Attributes, array: DataArray): Attributes {
  const { arrays, active } = withoutArrays(attributes, [array.name]);
  const role = ROLES.get(array.components);
  return { arrays: [...arrays, array], active: role ? { ...active, [role]: array.name } : active };
}

/** Adds an array, in place of any of its name, as the active scalars, vectors or tensors. */
export function withArray(dataset: Dataset, on: Place, array: DataArray): Dataset {
  if (on === 'point') return { ...withPoints(dataset), pointData: including(dataset.pointData, array) };
  const cellData = including(dataset.cellData, array);
  if (dataset.kind !== 'tree') return { ...dataset, cellData };
  const spread = onNodes(dataset, array);
  return { ...dataset, cellData, nodeData: including(dataset.nodeData, { ...spread, load: once(spread.load) }) };
}

/** The same arrays, of which none is the active scalars, so that a step's own array colours its result. */
export function withoutActiveScalars({ arrays, active }: Attributes): Attributes {
  return { arrays, active: Object.fromEntries(Object.entries(active).filter(([role]) => role !== 'Scalars')) };
}

/** The name that the parameter `name` gives to a new array of real numbers. */
export function newArrayName(name: string): string {
  if (name.trim() === '') throw new ParameterError('The new array needs a name.', 'name');
  if (name === GHOST_ARRAY)
    throw new ParameterError(`${quoted(name)} marks hidden cells. Choose another name.`, 'name');
  return name;
}
