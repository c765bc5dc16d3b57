import type { Field } from '../../../src/data/display';
import type { Step } from '../../../src/data/steps';

/** What the user asks to see next. */
export interface Wish {
  readonly steps?: readonly Step[];
  readonly colour?: Field;
  readonly time?: number;
}

export interface Session {
  readonly path: string;
  /** Without any, the header view is asked for. */
  readonly wishes?: readonly Wish[];
}

export interface Exchange {
  readonly kind: string;
  readonly seconds: number;
  /** Those of the reply's arrays. */
  readonly bytes: number;
}

/** What it took to grant a wish. */
export interface Turn {
  readonly seconds: number;
  readonly exchanges: readonly Exchange[];
  readonly triangles: number;
}
