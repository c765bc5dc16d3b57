import type { Dataset } from '../data/dataset';
import type { Task } from '../data/task';
import { withPoints } from '../data/trees/leaf-mesh';
import type { Moment } from '../data/time';
import type { Vector } from '../data/vector';

interface Described {
  readonly description: string;
}

export type Parameter =
  | (Described & { readonly kind: 'point' })
  | (Described & { readonly kind: 'boolean'; readonly default: boolean })
  | (Described & { readonly kind: 'direction'; readonly default: Vector })
  | (Described & {
      readonly kind: 'number' | 'integer';
      readonly default: number;
      readonly min?: number;
      readonly max?: number;
    });

export type Schema = Readonly<Record<string, Parameter>>;

/** A point has no default in the schema, because the one that makes sense depends on the data. */
type ValueOf<P extends Parameter> = P['kind'] extends 'point'
  ? Vector | undefined
  : P['kind'] extends 'direction'
    ? Vector
    : P['kind'] extends 'boolean'
      ? boolean
      : number;

export type Arguments<S extends Schema> = { readonly [Name in keyof S]: ValueOf<S[Name]> };

/** A step from dataset to dataset. Its schema drives validation and `--help`. */
export interface Filter<S extends Schema = Schema> extends Described {
  readonly type: string;
  readonly parameters: S;
  /** Other filters are given the mesh of a tree grid's leaves. */
  readonly takesTrees?: boolean;
  run(input: Dataset, args: Arguments<S>, task: Task): Promise<Dataset>;
  /** For a step that changes which times there are. */
  mapTimes?(moments: readonly Moment[], args: Arguments<S>): Moment[];
}

export function defineFilter<const S extends Schema>(filter: Filter<S>): Filter<S> {
  if (filter.takesTrees) return filter;
  return { ...filter, run: (input, args, task) => filter.run(withPoints(input, task), args, task) };
}

/** A filter's type with its arguments, as a pipeline lists it. */
export interface Step {
  readonly type: string;
  readonly [parameter: string]: unknown;
}
