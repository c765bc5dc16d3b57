// The number at each point by which a contour or a clip cuts.
import { arrayNamed, loadedArray, withoutArrays, type DataArray } from '../../data/data-array';
import type { Block, Dataset, Mesh, PointDataset } from '../../data/dataset';
import { MissingArray, ParameterError } from '../../data/errors';
import { Statistics } from '../../data/statistics';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { plural, quoted } from '../../data/wording';
import { cellArrayOnPoints } from './cell-to-point';
import { joinedLevels, withMatchingFaces } from './joined-levels';
import { loadNumbers, requireArray, suitableArrays } from './named-arrays';
import { sampleFor } from './reduce-grid';
import { straightened } from './straightened';

export const COMPONENT_PARAMETER = {
  kind: 'integer',
  min: 0,
  isOptional: true,
  isAdvanced: true,
  description: 'Which component of the array counts, from 0. Without it, a vector counts by its magnitude.',
} as const;

export interface FieldChoice {
  readonly array: string;
  readonly component?: number;
}

export interface LevelField {
  /** Where the array was found. */
  readonly on: 'point' | 'cell';
  /** The array on the points, with all its components. */
  readonly array: DataArray;
  readonly values: Numbers;
}

/** The fields that were last used, so that a dragged level finds its values and their index again. */
const RECENT = new WeakMap<Dataset, Map<string, LevelField>>();
const MOST_RECENT = 3;
const CARRIER = 'vtkLevelField';

function scalarsOf(values: Numbers, components: number, component: number | undefined): Numbers {
  if (components === 1) return values;
  const isSingle = component !== undefined && values instanceof Float32Array;
  const scalars = new (isSingle ? Float32Array : Float64Array)(values.length / components);
  for (let i = 0; i < scalars.length; i++) {
    if (component !== undefined) scalars[i] = values[i * components + component];
    else {
      let squares = 0;
      for (let at = i * components, end = at + components; at < end; at++) squares += values[at] * values[at];
      scalars[i] = Math.sqrt(squares);
    }
  }
  return scalars;
}

/** Its values at a point then depend on all the cells around it. */
export function isOnCells(input: readonly Block[], name: string): boolean {
  return input.some(({ dataset }) => suitableArrays(dataset).find(({ array }) => array.name === name)?.on === 'cell');
}

export async function levelField(dataset: PointDataset, choice: FieldChoice, task: Task): Promise<LevelField> {
  const { array: name, component } = choice;
  const key = `${component} ${name}`;
  const recent = RECENT.get(dataset) ?? new Map<string, LevelField>();
  const known = recent.get(key);
  if (known) return known;
  const { on, array: found } = requireArray(dataset, name, 'array');
  const { components } = found;
  if (component !== undefined && component >= components) {
    const message = `${quoted(name)} has ${plural(components, 'component')}, so "component" is ${components - 1} at most.`;
    throw new ParameterError(message, 'component');
  }
  const array = on === 'point' ? found : cellArrayOnPoints(dataset, found);
  const field = { on, array, values: scalarsOf(await loadNumbers(array, task), components, component) };
  RECENT.set(dataset, new Map([...recent, [key, field] as const].slice(-MOST_RECENT)));
  return field;
}

/** A level as the values would hold it, so that 0.1 meets the single-precision values that were written as 0.1. */
export function levelAmong(values: Numbers, level: number): number {
  return values instanceof Float32Array ? Math.fround(level) : level;
}

/** Straight parts for some cells of a curved mesh, and the field on them, which is not rounded as integers are. */
export async function straightenedField(
  mesh: Mesh,
  { array }: LevelField,
  cells: Int32Array,
  { component, refine }: FieldChoice & { readonly refine: number },
  task: Task,
): Promise<[Mesh, Numbers]> {
  const { components } = array;
  const carrier = loadedArray(CARRIER, 'Float64', components, new Float64Array(await loadNumbers(array, task)));
  const pointData = { ...mesh.pointData, arrays: [...mesh.pointData.arrays, carrier] };
  const parts = await straightened({ ...mesh, pointData }, cells, refine, task);
  const values = await loadNumbers(arrayNamed(parts.pointData, CARRIER)!, task);
  return [{ ...parts, pointData: withoutArrays(parts.pointData, [CARRIER]) }, scalarsOf(values, components, component)];
}

/** The range of the finite values on the blocks that have the array. */
export async function fieldRange(
  input: readonly Block[],
  choice: FieldChoice,
  task: Task,
): Promise<[number, number] | undefined> {
  const statistics = new Statistics();
  for (const { dataset } of (await joinedLevels(input, task)).blocks) {
    try {
      statistics.add(
        (await levelField(sampleFor(withMatchingFaces(dataset, task), choice.array), choice, task)).values,
      );
    } catch (error) {
      if (!(error instanceof MissingArray)) throw error;
    }
  }
  return statistics.finite > 0 ? [statistics.min, statistics.max] : undefined;
}
