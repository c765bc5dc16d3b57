import { LensError, ParameterError } from '../data/errors';
import { nearestName } from '../data/nearest-name';
import type { Given } from '../data/parameters';
import { SOURCE, type Step } from '../data/steps';
import { printable, quoted } from '../data/wording';
import type { Filter } from './filter';
import { FILTERS } from './registry';
import { complaintAbout } from './value-checks';

/** A step that has been checked against its filter's schema. */
export interface Stage extends Pick<Step, 'id' | 'input'> {
  readonly filter: Filter;
  readonly given: Given;
}

/** Every step may have these. `show` is for the viewer. */
const STEP_KEYS = ['type', 'id', 'input', 'show'];
const MOST_STEPS = 200;

function choices(written: string, known: readonly string[], lead: string): string {
  const meant = nearestName(written, known);
  return meant ? `Did you mean ${quoted(meant)}?` : `${lead} ${known.join(', ')}.`;
}

/** `place` names the step in messages. */
export function parseStep(written: unknown, place: string): Stage {
  const types = FILTERS.map(({ type }) => type);
  if (typeof written !== 'object' || written === null || typeof (written as Step).type !== 'string')
    throw new LensError(`${place} must be an object with a "type". The types are ${types.join(', ')}.`);
  const step = written as Step;
  const { type, id, input } = step;
  const filter = FILTERS.find((candidate) => candidate.type === type);
  if (!filter)
    throw new LensError(`${place} has the unknown type ${quoted(type)}. ${choices(type, types, 'The types are')}`);
  const names = Object.keys(filter.parameters);
  const entries = Object.entries(step).filter(([name, value]) => !STEP_KEYS.includes(name) && value !== undefined);
  for (const [name, value] of entries) {
    if (!names.includes(name))
      throw new LensError(`${place} (${type}) has no parameter ${quoted(name)}. ${choices(name, names, 'It takes')}`);
    const complaint = complaintAbout(value, filter.parameters[name]);
    const shown = printable(JSON.stringify(value));
    if (complaint) throw new ParameterError(`${place} (${type}): "${name}" must be ${complaint}, not ${shown}.`, name);
  }
  const given = Object.fromEntries(entries);
  return { filter, given: { ...filter.implied?.(given), ...given }, id, input };
}

function checkLinks({ id, input }: Stage, earlier: readonly Stage[], place: string): void {
  const ids = [SOURCE, ...earlier.flatMap((stage) => stage.id ?? [])];
  if (id !== undefined && (typeof id !== 'string' || ids.includes(id)))
    throw new LensError(`${place}: "id" must be text that names no other step, and not "${SOURCE}".`);
  if (input !== undefined && !ids.includes(input))
    throw new LensError(`${place}: "input" must name an earlier step or the file: ${ids.map(quoted).join(', ')}.`);
}

export function parsePipeline(steps: unknown): Stage[] {
  if (!Array.isArray(steps)) throw new LensError('A pipeline is a list of steps, such as [{"type": "surface"}].');
  if (steps.length > MOST_STEPS) throw new LensError(`A pipeline has ${MOST_STEPS} steps at most.`);
  const stages = steps.map((step, index) => parseStep(step, `Step ${index + 1}`));
  stages.forEach((stage, index) => checkLinks(stage, stages.slice(0, index), `Step ${index + 1}`));
  return stages;
}
