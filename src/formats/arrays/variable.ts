import type { Vector } from '../../data/vector';
import type { FileDocument } from '../document';
import type { Payload } from '../payloads/payload';
import type { ElementType } from './element-types';
import type { SparseArray } from './sparse';

export type Confidence = 'high' | 'medium' | 'low';

/** F: the first index runs fastest. C: the last. */
export type Order = 'F' | 'C';

export interface Reading {
  readonly type: ElementType;
  readonly shape: readonly number[];
}

/** How a type or a shape that nobody stated was arrived at. */
export interface Guess {
  readonly confidence: Confidence;
  readonly reason: string;
  readonly runnersUp: readonly Reading[];
}

/** A dense array at one step. */
export interface Slab {
  /** For text, the shape of the array of strings, without their length. */
  readonly shape: readonly number[];
  /** The axis that holds components and not places. */
  readonly componentAxis?: number;
  /** In the order of storage. A complex number is two values. */
  readonly payload: Payload;
}

/** An N-way array in a file, which may have a value at each of several steps. */
export interface Variable {
  readonly name: string;
  readonly type: ElementType;
  readonly order: Order;
  readonly steps: number;
  readonly origin?: Vector;
  readonly spacing?: Vector;
  readonly guess?: Guess;
  at(step: number): Slab;
  /** One for each step, ascending, where the file has them. */
  times?(): readonly number[] | undefined;
}

/** A file of N-way arrays, with no mesh of its own. */
export interface ArrayDocument extends FileDocument {
  /** Such as "NumPy array, little-endian". */
  readonly title: string;
  readonly variables: readonly Variable[];
  readonly sparseArrays: readonly SparseArray[];
}

export function isArrayDocument(document: FileDocument): document is ArrayDocument {
  return 'variables' in document;
}
