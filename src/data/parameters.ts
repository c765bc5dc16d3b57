// What a filter takes. A schema is plain JSON, from which its form, its validation and its help are made.
import type { Bounds, Vector } from './vector';

interface Described {
  readonly description: string;
  /** In the form. By default the parameter's name, in words. */
  readonly label?: string;
  /** It counts only while each of these parameters has one of the listed values. */
  readonly when?: Readonly<Record<string, readonly (string | boolean)[]>>;
  /** Without a default and without this, a parameter that is left out gets a value that suits the data. */
  readonly isOptional?: boolean;
  /** The form keeps it under "More". */
  readonly isAdvanced?: boolean;
}

interface ArrayChoice {
  readonly on?: 'point' | 'cell';
  /** The numbers of components that will do. */
  readonly components?: readonly number[];
  /** An array of so many components is suggested before others. */
  readonly preferredComponents?: number;
}

interface Limits {
  readonly min?: number;
  readonly max?: number;
  /** The parameter that names the array whose values these are. */
  readonly of?: string;
}

/** The value that each kind of parameter has, and what more its schema can say. */
interface Kinds {
  boolean: [boolean, unknown];
  number: [number, Limits];
  integer: [number, Limits];
  numbers: [readonly number[], Limits];
  choice: [string, { readonly options: readonly string[] }];
  text: [string, unknown];
  expression: [string, unknown];
  /** Expressions by name, in order. */
  expressions: [Readonly<Record<string, string>>, unknown];
  /** Another data file. */
  file: [string, unknown];
  array: [string, ArrayChoice];
  /** JSON may give one name without a list. */
  arrays: [readonly string[], ArrayChoice & { readonly count?: number }];
  /** A place in space. */
  point: [Vector, unknown];
  points: [readonly Vector[], unknown];
  /** A vector that is not zero. */
  direction: [Vector, unknown];
  vector: [Vector, unknown];
  bounds: [Bounds, unknown];
  /** Places in a plane. */
  pairs: [readonly (readonly [number, number])[], unknown];
}

export type ParameterKind = keyof Kinds;

export type ParameterOf<K extends ParameterKind> = Described & {
  readonly kind: K;
  readonly default?: Readonly<Kinds[K][0]>;
} & Kinds[K][1];

export type Parameter = { [K in ParameterKind]: ParameterOf<K> }[ParameterKind];

export type Schema = Readonly<Record<string, Parameter>>;

type ValueOf<P extends Parameter> = P extends { options: readonly (infer Option)[] } ? Option : Kinds[P['kind']][0];

type MayBeAbsent<P> = P extends { default: unknown }
  ? never
  : P extends { isOptional: true } | { when: object }
    ? undefined
    : never;

export type Arguments<S extends Schema> = { readonly [Name in keyof S]: ValueOf<S[Name]> | MayBeAbsent<S[Name]> };

/** Values by parameter name, of a schema that is not known until run time. */
export type Given = Readonly<Record<string, unknown>>;

/** A filter as its users see it. */
export interface FilterSummary<S extends Schema = Schema> {
  readonly type: string;
  readonly title: string;
  /** A codicon's name. */
  readonly icon: string;
  readonly description: string;
  readonly parameters: S;
  /** The result has the input's own cells, so it is drawn in the input's place. */
  readonly keepsCells?: boolean;
  /** The result marks places on the input, which stays in view behind it. */
  readonly marksInput?: boolean;
}

export function withDefaults(schema: Schema, given: Given): Given {
  const entries = Object.entries(schema).map(([name, parameter]) => {
    const value = given[name] ?? parameter.default;
    return [name, parameter.kind === 'arrays' && typeof value === 'string' ? [value] : value] as const;
  });
  return Object.fromEntries(entries);
}

/** The parameters that count, given the choices made in the others. */
export function activeParameters(schema: Schema, given: Given): [string, Parameter][] {
  const values = withDefaults(schema, given);
  return Object.entries(schema).filter(([, { when = {} }]) =>
    Object.entries(when).every(([other, allowed]) => allowed.includes(values[other] as string)),
  );
}

/** The parameters that need a value from the data. */
export function missingParameters(schema: Schema, given: Given): [string, Parameter][] {
  return activeParameters(schema, given).filter(
    ([name, parameter]) => given[name] === undefined && parameter.default === undefined && !parameter.isOptional,
  );
}
