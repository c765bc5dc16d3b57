import type { Vector } from '../../data/vector';
import type { FileDocument } from '../document';
import type { Payload } from '../payloads/payload';
import type { ElementType } from './element-types';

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
  readonly shape: readonly number[];
  /** The axis that holds components and not places. */
  readonly componentAxis?: number;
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
  /** Where it lies, such as "record 4". */
  readonly place?: string;
  readonly guess?: Guess;
  at(step: number): Slab;
}

/** A file of N-way arrays, with no mesh of its own. */
export interface ArrayDocument extends FileDocument {
  readonly variables: readonly Variable[];
}

export function isArrayDocument(document: FileDocument): document is ArrayDocument {
  return 'variables' in document;
}
