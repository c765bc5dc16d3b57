// The viewer's pipeline, and the edits that can be made to it.
import type { Display, Field } from '../../src/data/display';
import type { Given } from '../../src/data/parameters';
import { chainTo, SOURCE, type Step } from '../../src/data/steps';
import { NO_SHIFT, type TimeShift } from '../../src/data/time';

export interface LinkedStep extends Step {
  readonly id: string;
  readonly input: string;
}

/** Each step is followed by those that depend on it, as in an outline. */
export interface Pipeline {
  readonly source: Display;
  readonly steps: readonly LinkedStep[];
}

export const NO_PIPELINE: Pipeline = { source: {}, steps: [] };

export function stepOf({ steps }: Pipeline, id: string): LinkedStep | undefined {
  return steps.find((step) => step.id === id);
}

export function childrenOf({ steps }: Pick<Pipeline, 'steps'>, id: string): LinkedStep[] {
  return steps.filter(({ input }) => input === id);
}

export function displayOf(pipeline: Pipeline, id: string): Display {
  return id === SOURCE ? pipeline.source : (stepOf(pipeline, id)?.show ?? {});
}

/** The steps from the file to this one. */
export function lineOf({ steps }: Pipeline, id: string): LinkedStep[] {
  return chainTo(
    steps,
    steps.findIndex((step) => step.id === id),
  );
}

/** The same, with only what decides the result. */
export function chainOf(pipeline: Pipeline, id: string): Step[] | undefined {
  const line = lineOf(pipeline, id);
  return line.length > 0 ? line.map((step) => ({ ...step, input: undefined, show: undefined })) : undefined;
}

function outlined(pipeline: Pipeline, steps: readonly LinkedStep[]): Pipeline {
  const below = (id: string): LinkedStep[] => childrenOf({ steps }, id).flatMap((step) => [step, ...below(step.id)]);
  return { ...pipeline, steps: below(SOURCE) };
}

export function freeId(taken: readonly Pick<Step, 'id'>[], type: string): string {
  let id = type;
  for (let number = 2; id === SOURCE || taken.some((step) => step.id === id); number++) id = `${type}${number}`;
  return id;
}

/** Gives every step an id and an input. */
export function linked(source: Display, written: readonly Step[]): Pipeline {
  const steps: LinkedStep[] = [];
  for (const step of written) {
    const id = step.id ?? freeId([...written, ...steps], step.type);
    steps.push({ ...step, id, input: step.input ?? steps.at(-1)?.id ?? SOURCE });
  }
  return outlined({ source, steps }, steps);
}

export function addStep(pipeline: Pipeline, step: LinkedStep): Pipeline {
  return outlined(pipeline, [...pipeline.steps, step]);
}

/** The steps that took its result take its input. */
export function removeStep(pipeline: Pipeline, id: string): Pipeline {
  const input = stepOf(pipeline, id)?.input ?? SOURCE;
  const others = pipeline.steps.filter((step) => step.id !== id);
  return { ...pipeline, steps: others.map((step) => (step.input === id ? { ...step, input } : step)) };
}

/** A value of `undefined` leaves its parameter out. */
export function editStep(pipeline: Pipeline, id: string, values: Given): Pipeline {
  const edit = (step: LinkedStep): LinkedStep =>
    Object.fromEntries(Object.entries({ ...step, ...values }).filter(([, value]) => value !== undefined)) as LinkedStep;
  return outlined(
    pipeline,
    pipeline.steps.map((step) => (step.id === id ? edit(step) : step)),
  );
}

export function withDisplay(pipeline: Pipeline, id: string, changes: Display): Pipeline {
  const display = { ...displayOf(pipeline, id), ...changes };
  return id === SOURCE ? { ...pipeline, source: display } : editStep(pipeline, id, { show: display });
}

/** Colours the file by an array, and has every step follow it. */
export function colouredBy({ source, steps }: Pipeline, colour: Field): Pipeline {
  return {
    source: { ...source, colour },
    steps: steps.map((step) => (step.show?.colour ? { ...step, show: { ...step.show, colour: undefined } } : step)),
  };
}

/** The step and its input change places, so the two run in the other order. */
function beforeItsInput(pipeline: Pipeline, step: LinkedStep): Pipeline {
  const input = stepOf(pipeline, step.input)!;
  const swapped = pipeline.steps.map((each) => {
    if (each === input) return { ...step, input: input.input };
    if (each === step) return { ...input, input: step.id };
    return each.input === step.id ? { ...each, input: input.id } : each;
  });
  return outlined(pipeline, swapped);
}

/** Moves a step past its neighbour with the same input or, without one, past the next step in its chain. */
export function moveStep(pipeline: Pipeline, id: string, by: -1 | 1): Pipeline | undefined {
  const step = stepOf(pipeline, id);
  if (!step) return undefined;
  const siblings = childrenOf(pipeline, step.input);
  const neighbour = siblings[siblings.indexOf(step) + by] as LinkedStep | undefined;
  if (neighbour) {
    const swapped = pipeline.steps.map((each) => (each === step ? neighbour : each === neighbour ? step : each));
    return outlined(pipeline, swapped);
  }
  const later = by < 0 ? step : childrenOf(pipeline, id).at(0);
  return later && later.input !== SOURCE ? beforeItsInput(pipeline, later) : undefined;
}

/** There is one timeline, so every shift in the pipeline applies to it. */
export function shiftsOf({ steps }: Pipeline): TimeShift[] {
  return steps.filter(({ type }) => type === 'timeShift').map((step) => ({ ...NO_SHIFT, ...step }));
}
