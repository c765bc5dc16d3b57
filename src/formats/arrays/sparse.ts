import { loadedArray, NO_ATTRIBUTES } from '../../data/data-array';
import { CellType } from '../../data/cells/cell-types';
import type { Mesh } from '../../data/dataset';
import type { Loader, Task } from '../../data/task';
import type { Values, ValueType } from '../../data/value-types';

/** The indices of one dimension: from `begin` up to, but not including, `end`. */
export interface SparseAxis {
  readonly label: string;
  readonly begin: number;
  readonly end: number;
}

export interface SparseEntries {
  /** One list for each dimension. */
  readonly coordinates: readonly Float64Array[];
  readonly values: Values;
  /** One value, which stands wherever there is no entry. */
  readonly nullValue: Values;
}

/** An N-way array that stores only some of its values. It is never expanded. */
export interface SparseArray {
  readonly name: string;
  readonly type: ValueType;
  readonly axes: readonly SparseAxis[];
  readonly count: number;
  readonly load: Loader<SparseEntries>;
}

/** A vertex for each entry, at its first three coordinates. Further coordinates become arrays. */
export async function sparsePoints({ name, type, load }: SparseArray, task: Task): Promise<Mesh> {
  const { coordinates, values, nullValue } = await load(task);
  const count = values.length;
  const points = new Float64Array(3 * count);
  for (const [axis, indices] of coordinates.slice(0, 3).entries()) {
    for (let i = 0; i < count; i++) points[3 * i + axis] = indices[i];
  }
  const offsets = new Int32Array(count + 1);
  for (let i = 0; i <= count; i++) offsets[i] = i;
  const further = coordinates.slice(3).map((indices, i) => loadedArray(`index${i + 4}`, 'Float64', 1, indices));
  return {
    kind: 'poly',
    points,
    cells: { types: new Uint8Array(count).fill(CellType.Vertex), offsets, connectivity: offsets.subarray(0, count) },
    pointData: { arrays: [loadedArray(name, type, 1, values), ...further], active: { Scalars: name } },
    cellData: NO_ATTRIBUTES,
    fieldData: [loadedArray('nullValue', type, 1, nullValue)],
  };
}
