import { withUniqueNames, type Attributes, type DataArray } from '../data/data-array';
import { GHOST_ARRAY } from '../data/ghosts';
import { once, type Task } from '../data/task';
import { toDataArray, type StoredArray } from './stored-array';

/** Old files count layers of ghosts where new ones have flags. */
function asGhostFlags(array: DataArray): DataArray {
  if (array.name !== 'vtkGhostLevels' || array.type !== 'UInt8' || array.components !== 1) return array;
  const load = once(async (task) => ((await array.load(task)) as Uint8Array).map((level) => (level > 0 ? 1 : 0)));
  return { ...array, name: GHOST_ARRAY, load };
}

/** The arrays that can be read, each with `tuples` tuples or, without that, as many as it declares and holds. */
export async function readArrays(
  stored: readonly StoredArray[],
  tuples: number | undefined,
  task: Task,
): Promise<DataArray[]> {
  const arrays: DataArray[] = [];
  for (const array of stored) {
    const readable = await toDataArray(array, tuples ?? array.tuples, task);
    if (readable) arrays.push(readable);
  }
  return withUniqueNames(arrays);
}

/** Keeps the roles whose arrays exist. */
export function toAttributes(
  arrays: readonly DataArray[],
  roles: Iterable<[string, string]>,
  hasGhostLevels: boolean,
): Attributes {
  const active = [...roles].filter(([, name]) => arrays.some((array) => array.name === name));
  return { arrays: hasGhostLevels ? arrays.map(asGhostFlags) : arrays, active: Object.fromEntries(active) };
}
