import type { Block } from '../data/dataset';
import { LensError } from '../data/errors';
import { withDefaults } from '../data/parameters';
import type { Task } from '../data/task';
import { momentsOf, stepAt, type Moment } from '../data/time';
import type { Context, Outcome } from './filter';
import { admitStep } from './forecast';
import type { Stage } from './stages';
import { argumentsFor } from './suggest';

/** The data that a pipeline starts from. */
export interface Source extends Pick<Context, 'isPreview'>, Partial<Pick<Context, 'timeless'>> {
  times(task: Task): Promise<readonly number[]>;
  blocksAt(time: number, task: Task): Promise<readonly Block[]>;
  /** At `time`, or else at the time that is shown. */
  open(path: string | undefined, revision: string | undefined, task: Task, time?: number): Promise<readonly Block[]>;
}

/** The times that a chain of stages offers, each with the time of the source that it shows. */
export function pipelineTimes(times: readonly number[], chain: readonly Stage[]): Moment[] {
  return chain.reduce(
    (moments, { filter, given }) =>
      filter.mapTimes?.(moments, withDefaults(filter.parameters, given) as never) ?? moments,
    momentsOf(times),
  );
}

function contextAfter(earlier: readonly Stage[], source: Source, task: Task): Context {
  let found: Promise<Moment[]> | undefined;
  const moments = (): Promise<Moment[]> => (found ??= source.times(task).then((all) => pipelineTimes(all, earlier)));
  const times = async (): Promise<number[]> => (await moments()).map(({ time }) => time);
  return {
    task,
    times,
    isPreview: source.isPreview,
    timeless<T>(key: string, compute: () => Promise<T>): Promise<T> {
      const chain = earlier.map(({ filter, given }) => [filter.type, given]);
      return source.timeless?.(JSON.stringify([chain, key]), compute) ?? compute();
    },
    open: (path, revision) => source.open(path, revision, task),
    async inputAt(time, part): Promise<readonly Block[]> {
      const moment = (await moments()).at(stepAt(await times(), time));
      const then = moment?.source ?? time;
      const open: Source['open'] = (path, revision, job, at = then) => source.open(path, revision, job, at);
      return (await runChain(await source.blocksAt(then, part), earlier, { ...source, open }, part)).blocks;
    },
  };
}

/** Runs the last stage of a chain on the outcome of the others. */
export async function runLast(
  input: Outcome,
  chain: readonly Stage[],
  source: Source,
  task: Task,
  next?: Stage,
): Promise<Outcome> {
  const stage = chain.at(-1)!;
  const args = await argumentsFor(stage, input.blocks, task);
  const context = { ...contextAfter(chain.slice(0, -1), source, task), feedsSurface: next?.filter.type === 'surface' };
  await admitStep(stage.filter, input.blocks, args, context);
  const outcome = await stage.filter.apply(input.blocks, args as never, context);
  return input.isReduced ? { ...outcome, isReduced: true } : outcome;
}

/** Runs each stage on the result of the one before. The outcome has the notes of all. */
export async function runChain(
  blocks: readonly Block[],
  chain: readonly Stage[],
  source: Source,
  task: Task,
): Promise<Outcome> {
  let outcome: Outcome = { blocks };
  const notes: string[] = [];
  for (const [index, { filter }] of chain.entries()) {
    try {
      outcome = await runLast(outcome, chain.slice(0, index + 1), source, task, chain.at(index + 1));
    } catch (error) {
      if (error instanceof LensError) error.message = `${filter.type}: ${error.message}`;
      throw error;
    }
    notes.push(...(outcome.notes ?? []).map((note) => `${filter.type}: ${note}`));
  }
  return { ...outcome, notes };
}
