import { arrayNamed, isSameName, type Attributes, type DataArray } from '../../data/data-array';
import type { Dataset } from '../../data/dataset';
import { MissingArray, ParameterError } from '../../data/errors';
import { nearestName } from '../../data/nearest-name';
import type { ParameterOf } from '../../data/parameters';
import type { Task } from '../../data/task';
import { toNumbers, type Numbers, type NumericValues } from '../../data/value-types';
import { listOf, plural, quoted } from '../../data/wording';

export type Wanted = Pick<ParameterOf<'array'>, 'on' | 'components' | 'preferredComponents'>;

export type Place = 'point' | 'cell';

export interface Found {
  readonly on: Place;
  readonly array: DataArray;
}

/** Arrays that VTK or the viewer names, such as `vtkGhostType`, are no part of a solver's results. */
export function isBookkeeping(name: string): boolean {
  return /^vtk[A-Z]/.test(name);
}

export function attributesOn(dataset: Dataset, on: Place): Attributes {
  return on === 'point' ? dataset.pointData : dataset.cellData;
}

/** The arrays of numbers that will do: those on points, then those on cells. */
export function suitableArrays(dataset: Dataset, { on, components }: Wanted = {}): Found[] {
  return (on ? [on] : (['point', 'cell'] as const)).flatMap((place) =>
    attributesOn(dataset, place)
      .arrays.filter((array) => array.type !== 'String' && (components?.includes(array.components) ?? true))
      .map((array) => ({ on: place, array })),
  );
}

/** The array that a parameter names. Where points and cells both have the name, that of the points is meant. */
export function requireArray(dataset: Dataset, name: string, parameter: string, wanted: Wanted = {}): Found {
  const suitable = suitableArrays(dataset, wanted);
  const found =
    suitable.find(({ array }) => array.name === name) ?? suitable.find(({ array }) => isSameName(array.name, name));
  if (found) return found;
  const right = wanted.on && arrayNamed(attributesOn(dataset, wanted.on), name);
  const other = right ?? arrayNamed(dataset.pointData, name) ?? arrayNamed(dataset.cellData, name);
  if (other)
    throw new ParameterError(`${quoted(name)} ${unsuitability(other, wanted, right !== undefined)}.`, parameter);
  const names = suitable.map(({ array }) => array.name).filter((each) => !isBookkeeping(each));
  const meant = nearestName(name, names);
  const advice = meant
    ? ` Did you mean ${quoted(meant)}?`
    : names.length
      ? ` There is ${listOf(names.map(quoted))}.`
      : '';
  throw new MissingArray(`No array is named ${quoted(name)}.${advice}`, parameter);
}

function unsuitability(array: DataArray, { on, components = [] }: Wanted, isInPlace: boolean): string {
  if (array.type === 'String') return 'holds text, not numbers';
  if (on === 'point' && !isInPlace) return 'is on the cells. Put a "Cell data to points" step before this one';
  if (on === 'cell' && !isInPlace) return 'is on the points. Put a "Point data to cells" step before this one';
  return `has ${plural(array.components, 'component')}, and this needs ${listOf(components.map(String), 'or')}`;
}

/** The values of an array that holds no text. */
export async function loadNumbers(array: DataArray, task: Task): Promise<Numbers> {
  return toNumbers((await array.load(task)) as NumericValues);
}

/** The values of the array that has a role, if it has numbers of so many components. */
export async function activeNumbers(
  attributes: Attributes,
  role: string,
  size: number,
  task: Task,
): Promise<Numbers | undefined> {
  const array = arrayNamed(attributes, attributes.active[role]);
  const values = array?.components === size ? await array.load(task) : undefined;
  return values && !Array.isArray(values) ? toNumbers(values) : undefined;
}
