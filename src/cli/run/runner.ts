import type { Block, Content } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { missingParameters } from '../../data/parameters';
import { UNWATCHED } from '../../data/task';
import { stepAt, type Moment } from '../../data/time';
import type { OpenFile } from '../../engine/open-file';
import { sourceOf } from '../../engine/pipeline/source';
import { Run, type Step } from '../../engine/runs/run';
import type { Outcome } from '../../filters/filter';
import { pipelineTimes, runChain, type Source } from '../../filters/pipeline';
import type { Stage } from '../../filters/stages';
import { isSameFile } from '../../platform/node/write-file';
import { UsageError } from '../command';

/** An index whose errors leave this step whole can still be run. */
export function requireSound({ faults, isWhole, content, failure }: Omit<Step, 'times' | 'version'>): Content {
  const fault = faults.find(({ problem }) => !problem.repairTitle);
  if (fault && (!isWhole || !content?.blocks.length))
    throw new LensError(`${fault.problem.message} [${fault.problem.code}]`);
  if (!content) throw new LensError(failure);
  return content;
}

export async function refuseToReplace(file: OpenFile, target: string | undefined): Promise<void> {
  if (target === undefined) return;
  await file.problems('layout', UNWATCHED);
  if ([file.place!.path, ...file.listedFiles(UNWATCHED)].some((input) => isSameFile(input, target)))
    throw new UsageError('The result would replace its own input. Choose another name.');
}

/** Says in a failure where it happened. */
export async function within<T>(place: string, job: () => Promise<T>): Promise<T> {
  try {
    return await job();
  } catch (error) {
    if (error instanceof LensError) error.message = `${place}: ${error.message}`;
    throw error;
  }
}

/** Runs a chain of steps on a file, at any of its times. */
export class Runner {
  private readonly steps: Run;

  constructor(
    readonly file: OpenFile,
    readonly chain: readonly Stage[],
  ) {
    this.steps = new Run(file, file.place, false);
  }

  /** The chain as it is to run on many times or pieces. */
  get openEnded(): Stage[] {
    return this.chain.map((stage) => ({
      ...stage,
      given: { ...stage.filter.openEnds?.(stage.given), ...stage.given },
    }));
  }

  /** The times of the result. */
  async moments(): Promise<Moment[]> {
    return pipelineTimes(await this.steps.times(UNWATCHED), this.chain);
  }

  /** The time in the file that a time of the result shows, and the result's times if they are not the file's. */
  async timing(time: number | undefined): Promise<{ source?: number; times?: number[] }> {
    if (!this.chain.some(({ filter }) => filter.mapTimes)) return { source: time };
    const moments = await this.moments();
    const times = moments.map((moment) => moment.time);
    return { times, source: moments.at(stepAt(times, time))?.source };
  }

  async read(time: number | undefined): Promise<Step & { content: Content }> {
    // Numbered files are listed only if a time is to be found among them.
    const step = await (time === undefined ? new Run(this.file, undefined, false) : this.steps).step(time, UNWATCHED);
    return { ...step, content: requireSound(step) };
  }

  filter(blocks: readonly Block[], time: number | undefined, chain = this.chain): Promise<Outcome> {
    return runChain(blocks, chain, this.sourceAt(time), UNWATCHED);
  }

  /** The chain with the values that one time suggests for what was left out, so that they hold at all times. */
  async settled(time: number | undefined): Promise<readonly Stage[]> {
    const chain = this.openEnded;
    const last = chain.findLastIndex(({ filter, given }) => missingParameters(filter.parameters, given).length > 0);
    if (last < 0) return chain;
    const recording = chain.slice(0, last + 1).map((stage, index): Stage => {
      const apply: Stage['filter']['apply'] = (blocks, args, context) => {
        if (chain[index] === stage) chain[index] = { ...stage, given: args };
        return index < last ? stage.filter.apply(blocks, args, context) : Promise.resolve({ blocks });
      };
      return { ...stage, filter: { ...stage.filter, apply } };
    });
    const step = await this.read(time);
    await this.filter(step.content.blocks, step.time, recording);
    return chain;
  }

  private sourceAt(time: number | undefined): Source {
    return sourceOf(this.steps, this.file, { time, folder: this.file.place!.join(process.cwd()) });
  }
}
