import { isSameName } from '../data/data-array';
import { allArrays, type Block } from '../data/dataset';
import { ParameterError } from '../data/errors';
import { missingParameters, withDefaults, type Given, type Parameter } from '../data/parameters';
import type { Task } from '../data/task';
import { centreOf } from '../data/vector';
import { listOf, quoted } from '../data/wording';
import { boundsOfBlocks } from './shared/block-bounds';
import { attributesOn, isBookkeeping, suitableArrays, type Wanted } from './shared/named-arrays';
import type { Stage } from './stages';

/** The names of the arrays that will do, likeliest first. */
export function rankedArrays(input: readonly Block[], wanted: Wanted): string[] {
  const all = input.flatMap(({ dataset }) =>
    suitableArrays(dataset, wanted).map(({ on, array: { name, components } }) => {
      const { Scalars, Vectors, Normals } = attributesOn(dataset, on).active;
      const rank = name === Scalars ? 0 : name === Vectors ? 1 : name === Normals ? 3 : 2;
      return { name, rank: components === wanted.preferredComponents && name !== Normals ? rank - 3 : rank };
    }),
  );
  const names = all.sort((a, b) => a.rank - b.rank).map(({ name }) => name);
  return [...new Set(names)].filter((name) => !isBookkeeping(name));
}

function suggestArrays(input: readonly Block[], name: string, parameter: Parameter): string | string[] | undefined {
  if (parameter.kind !== 'array' && parameter.kind !== 'arrays') return undefined;
  const names = rankedArrays(input, parameter);
  const count = parameter.kind === 'arrays' ? (parameter.count ?? 1) : 1;
  if (names.length >= count) return parameter.kind === 'array' ? names[0] : names.slice(0, count);
  const { on, components } = parameter;
  const kind = `${on ? `${on} ` : ''}array${count > 1 ? 's' : ''}`;
  const size = components
    ? ` of ${listOf(components.map(String), 'or')} component${components.at(-1)! > 1 ? 's' : ''}`
    : '';
  const held = names.length === 0 ? 'none' : names.length;
  throw new ParameterError(
    `This needs ${count > 1 ? count : on ? 'a' : 'an'} ${kind}${size}, and the data has ${held}.`,
    name,
  );
}

/** A filter compares names letter by letter, so one whose accents are typed in another way becomes the data's own. */
function withNamesAsStored({ filter, given }: Stage, input: readonly Block[]): Record<string, unknown> {
  const asStored = (typed: string): string => {
    const names = input.flatMap(({ dataset }) => allArrays(dataset).map(({ array }) => array.name));
    return names.includes(typed) ? typed : (names.find((name) => isSameName(name, typed)) ?? typed);
  };
  const values = { ...given };
  for (const [name, { kind }] of Object.entries(filter.parameters)) {
    const value = (kind === 'array' || kind === 'arrays' ? given[name] : undefined) as string | string[] | undefined;
    if (value !== undefined) values[name] = typeof value === 'string' ? asStored(value) : value.map(asStored);
  }
  return values;
}

/** What was given, with values that suit the data for what was not, as far as there are any. */
export async function suggested(stage: Stage, input: readonly Block[], task: Task): Promise<Given> {
  const { filter } = stage;
  const values = withNamesAsStored(stage, input);
  const fill = (valueOf: (name: string, parameter: Parameter) => unknown): void => {
    for (const [name, parameter] of missingParameters(filter.parameters, values)) {
      const value = valueOf(name, parameter);
      if (value !== undefined) values[name] = value;
    }
  };
  const preferred = await filter.preferArrays?.(input, values, task);
  fill((name, parameter) => preferred?.[name] ?? suggestArrays(input, name, parameter));
  if (filter.suggest && missingParameters(filter.parameters, values).length > 0) {
    const own = await filter.suggest(input, withDefaults(filter.parameters, values) as never, task);
    fill((name) => own[name]);
    // A suggested choice may call for more.
    fill((name) => own[name]);
  }
  fill((_, { kind }) => (kind === 'point' ? centreOf(boundsOfBlocks(input)) : undefined));
  return values;
}

/** A value for every parameter that needs one. */
export async function argumentsFor(stage: Stage, input: readonly Block[], task: Task): Promise<Given> {
  const { parameters } = stage.filter;
  const values = await suggested(stage, input, task);
  const [name, parameter] = missingParameters(parameters, values).at(0) ?? [];
  if (name) throw new ParameterError(`This needs ${quoted(name)}. ${parameter!.description}`, name);
  return withDefaults(parameters, values);
}
