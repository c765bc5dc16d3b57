import type { Loader, Task } from './task';
import { uniqueNamer } from './unique-names';
import type { Values, ValueType } from './value-types';

/** Numbers of tuples. Those of a huge grid need more than 32 bits. */
export type Ids = Int32Array | Float64Array;

/** Ways to get at an array's values without holding them all. */
export interface Parts {
  /** The tuples with these numbers, in this order. */
  gather(ids: Ids, task: Task): Promise<Values>;
  /** Visits each value once, some at a time, in the order that is quickest. */
  scan?(visit: (values: Values) => void, task: Task): Promise<void>;
}

/** An array whose shape is known and whose values are decoded, or computed, when first asked for. */
export interface DataArray {
  readonly name: string;
  readonly type: ValueType;
  readonly components: number;
  readonly tuples: number;
  readonly componentNames?: readonly (string | undefined)[];
  /** The parts belong to the loader, so that a copy of the array with other values does not inherit them. */
  readonly load: Loader<Values> & { readonly parts?: Parts };
}

/** The arrays on a dataset's points or cells. */
export interface Attributes {
  readonly arrays: readonly DataArray[];
  /** Array names by role: Scalars, Vectors, RationalWeights and so on. */
  readonly active: Readonly<Record<string, string>>;
}

export type Association = 'point' | 'cell' | 'field';

export const NO_ATTRIBUTES: Attributes = { arrays: [], active: {} };

export function arrayNamed(attributes: Attributes, name: string | undefined): DataArray | undefined {
  return (
    attributes.arrays.find((array) => array.name === name) ??
    attributes.arrays.find((array) => isSameName(array.name, name))
  );
}

/** An accent may be stored in its letter or after it, and nobody can see which. */
export function isSameName(first: string, second: string | undefined): boolean {
  return first.normalize() === second?.normalize();
}

export function loadedArray(name: string, type: ValueType, components: number, values: Values): DataArray {
  return { name, type, components, tuples: values.length / components, load: () => Promise.resolve(values) };
}

export function withoutArrays(source: Attributes, names: readonly (string | undefined)[]): Attributes {
  return {
    arrays: source.arrays.filter((array) => !names.includes(array.name)),
    active: Object.fromEntries(Object.entries(source.active).filter(([, name]) => !names.includes(name))),
  };
}

/** Gives each repeated name a number, so that every array can be chosen by its name. */
export function withUniqueNames(arrays: readonly DataArray[]): DataArray[] {
  const unique = uniqueNamer();
  return arrays.map((array) => ({ ...array, name: unique(array.name) }));
}
