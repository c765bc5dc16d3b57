import type { Dataset } from '../data/dataset';
import { LensError } from '../data/errors';
import type { Task } from '../data/task';
import { momentsOf, type Moment } from '../data/time';
import { listOf, printable, quoted } from '../data/wording';
import type { Arguments, Filter, Parameter, Schema, Step } from './filter';
import { slice } from './slice/slice';
import { surface } from './surface/surface';
import { timeShift } from './time-shift';

export const FILTERS: readonly Filter[] = [surface, slice, timeShift];

export interface Stage {
  readonly filter: Filter;
  readonly args: Arguments<Schema>;
}

function isVector(value: unknown): value is number[] {
  return Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);
}

/** What a value should have been, if it does not suit its parameter. */
function complaintAbout(value: unknown, parameter: Parameter): string | undefined {
  if (parameter.kind === 'point') return isVector(value) ? undefined : 'a list of three numbers';
  if (parameter.kind === 'direction') {
    return isVector(value) && value.some((part) => part !== 0) ? undefined : 'a list of three numbers, not all zero';
  }
  if (parameter.kind === 'boolean') return typeof value === 'boolean' ? undefined : 'true or false';
  const { kind, min = -Infinity, max = Infinity } = parameter;
  const isNumber = typeof value === 'number' && (kind === 'integer' ? Number.isInteger : Number.isFinite)(value);
  if (isNumber && value >= min && value <= max) return undefined;
  const limits = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of ${min} or more` : '';
  return `${kind === 'integer' ? 'a whole' : 'a'} number${limits}`;
}

function parseStep(step: unknown, place: string): Stage {
  const types = listOf(FILTERS.map(({ type }) => type));
  if (typeof step !== 'object' || step === null || typeof (step as Step).type !== 'string') {
    throw new LensError(`${place} must be an object with a "type". The types are ${types}.`);
  }
  const { type, ...given } = step as Step;
  const filter = FILTERS.find((candidate) => candidate.type === type);
  if (!filter) throw new LensError(`${place} has the unknown type ${quoted(type)}. The types are ${types}.`);
  const names = Object.keys(filter.parameters);
  const stray = Object.keys(given).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new LensError(`${place} (${type}) has no parameter ${quoted(stray)}. It takes ${listOf(names)}.`);
  const args = Object.entries(filter.parameters).map(([name, parameter]) => {
    const value = given[name];
    if (value === undefined) return [name, 'default' in parameter ? parameter.default : undefined];
    const complaint = complaintAbout(value, parameter);
    if (!complaint) return [name, value];
    throw new LensError(`${place} (${type}): "${name}" must be ${complaint}, not ${printable(JSON.stringify(value))}.`);
  });
  return { filter, args: Object.fromEntries(args) as Arguments<Schema> };
}

/** Checks a list of steps against the filters' schemas, and fills in defaults. */
export function parsePipeline(steps: unknown): Stage[] {
  if (!Array.isArray(steps)) throw new LensError('A pipeline is a list of steps, such as [{"type": "surface"}].');
  return steps.map((step, index) => parseStep(step, `Step ${index + 1}`));
}

export async function runPipeline(input: Dataset, stages: readonly Stage[], task: Task): Promise<Dataset> {
  let dataset = input;
  for (const { filter, args } of stages) dataset = await filter.run(dataset, args, task);
  return dataset;
}

/** The times that a pipeline offers, each with the time of the input that it shows. */
export function pipelineTimes(times: readonly number[], stages: readonly Stage[]): Moment[] {
  return stages.reduce((moments, { filter, args }) => filter.mapTimes?.(moments, args) ?? moments, momentsOf(times));
}
