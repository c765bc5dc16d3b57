import type { Task } from '../../data/task';
import { stepAt } from '../../data/time';
import { follow, isIndex, timesOf } from '../../formats/indexes/file-index';
import { referencesAt } from '../../formats/indexes/read-blocks';
import type { FilePath } from '../../platform/file-path';
import { choicesForSibling } from '../arrays/siblings';
import type { OpenFile } from '../open-file';
import { numberedLike, withTimes, type NumberedFile } from './numbered-files';
import { mayBeUnfinished, type Reading } from './reading';
import { stampOf } from './stamps';

export interface Step extends Pick<Reading, 'content' | 'failure' | 'faults' | 'version'> {
  readonly times: readonly number[];
  /** Absent if there are no times. */
  readonly time?: number;
  /** Among numbered files, the one that holds this step. */
  readonly file?: FilePath;
  /** A file of this step that is still being written. */
  readonly awaited?: string;
  /** None of its files is missing or cut short. */
  readonly isWhole: boolean;
  /** Something else is still being written, such as the index or a newer step. */
  readonly isProvisional?: boolean;
}

/** How far back from the newest step a finished one is looked for. */
const MOST_UNFINISHED_STEPS = 4;

/** The time steps that one file leads to: its own, or else the files that are numbered like it. */
export class Run {
  private numbered?: readonly NumberedFile[];
  private last?: { readonly time?: number; readonly reading: Reading };

  /** Siblings are found through `place`, so that they do not count among what the file itself depends on. */
  constructor(
    private readonly file: OpenFile,
    readonly place?: FilePath,
    private readonly waitsForWriters = true,
  ) {}

  /** With no time, the first step or, among numbered files, the one that was opened. */
  async step(time: number | undefined, task: Task): Promise<Step> {
    const numbered = await this.numberedFiles(task, time);
    const own = numbered.find(({ place }) => place.name === this.file.name);
    const chosen =
      time === undefined
        ? own
        : numbered.at(
            stepAt(
              numbered.map((each) => each.time),
              time,
            ),
          );
    if (!this.last || this.last.time !== time) {
      if (chosen && chosen !== own) this.file.members.follow(choicesForSibling(this.file, chosen.place, task));
      const reading =
        chosen && chosen !== own
          ? (await this.file.members.read(this.place!, [chosen.place], task, undefined))[0]
          : await this.file.reading(task, time);
      this.last = { time, reading: this.reduced(reading) };
    }
    const { content, failure, faults, unfinished, version } = this.last.reading;
    const lasting = faults.filter(({ path, problem }) => !(mayBeUnfinished(problem) && this.isGrowing(path)));
    const times = chosen ? numbered.map((each) => each.time) : (content?.times ?? this.listedTimes(task));
    return {
      ...{ content, failure, times, version },
      time: chosen?.time ?? times.at(stepAt(times, time)),
      file: chosen?.place,
      faults: lasting,
      isWhole: unfinished.length === 0,
      isProvisional: lasting.length < faults.length || undefined,
      awaited: unfinished.find(({ witness }) => this.isGrowing(witness))?.name,
    };
  }

  async times(task: Task): Promise<readonly number[]> {
    await this.file.problems('layout', task);
    const listed = this.listedTimes(task);
    return listed.length > 0 ? listed : (await this.step(undefined, task)).times;
  }

  /** The newest step that is not still being written. */
  async latest(task: Task): Promise<Step> {
    const newest = await this.step(Number.MAX_VALUE, task);
    for (const time of newest.awaited ? newest.times.slice(-MOST_UNFINISHED_STEPS, -1).reverse() : []) {
      const step = await this.step(time, task);
      if (!step.awaited) return { ...step, isProvisional: true };
    }
    return newest;
  }

  /** Stays the same for as long as a step's files do. Nothing where the step is within the opened file. */
  stampAt(time: number, task: Task): string | undefined {
    const { document } = this.file.diagnosis(task);
    const places = this.numbered?.length
      ? this.numbered.filter((each) => each.time === time).map(({ place }) => place)
      : isIndex(document) &&
        this.place &&
        referencesAt(document.references, time).map(({ path }) => follow(this.place!, path));
    return places
      ? places.map((place) => `${stampOf(place.stat())} ${place.path}`).join('\n') + `\n${time}`
      : undefined;
  }

  private reduced(reading: Reading): Reading {
    const { reducer } = this.file.members;
    const version = reading.version + Object.entries(reducer.reduction).join();
    return { ...reading, version, content: reading.content && reducer.apply(reading.content) };
  }

  private isGrowing(path: string | undefined): boolean {
    if (path === undefined || !this.place || !this.waitsForWriters) return false;
    return path === this.place.path ? this.file.isGrowing() : this.file.members.growth.isGrowing(this.place.join(path));
  }

  private listedTimes(task: Task): number[] {
    const { document } = this.file.diagnosis(task);
    return isIndex(document) ? timesOf(document.references) : [];
  }

  private async numberedFiles(task: Task, time: number | undefined): Promise<readonly NumberedFile[]> {
    if (this.numbered) return this.numbered;
    const { place, file } = this;
    if (!place || !/\d/.test(file.name)) return (this.numbered = []);
    await file.problems('layout', task);
    const hasOwnSteps =
      this.listedTimes(task).length > 0 || ((await file.reading(task, time)).content?.times.length ?? 0) > 1;
    const folder = place.join('..');
    return (this.numbered = hasOwnSteps ? [] : await withTimes(folder, numberedLike(file.name, folder.list()), task));
  }
}
