import { rmSync } from 'node:fs';
import { isOfReduction } from '../../data/budget';
import { LensError } from '../../data/errors';
import { UNWATCHED } from '../../data/task';
import { formatNumber } from '../../data/wording';
import { extensionFor, saveOutcome } from '../../engine/export';
import { newFolderFor } from '../../engine/new-folder';
import { ranksOf } from '../../engine/pieces/split';
import type { Outcome } from '../../filters/filter';
import type { Stage } from '../../filters/stages';
import { stemOf } from '../../formats/indexes/file-index';
import { MULTI_BLOCK } from '../../formats/indexes/kinds';
import { collectionText } from '../../formats/indexes/write';
import { DiskPath } from '../../platform/node/disk-path';
import { makeFolder, writeAtomically } from '../../platform/node/write-file';
import type { Output } from '../command';
import { noteFaults, printNotes } from '../notes';
import type { Request } from './options';
import { writeIndex, type Destination, type Entry, type Plan } from './plan';
import { droppedNotes, reportOf } from './report';
import { within, type Runner } from './runner';

/** A time of the result, and the time in the input, if that has any. */
interface Frame {
  readonly time: number;
  readonly source?: number;
}

interface WrittenFrame extends Entry {
  readonly time: number;
  readonly path: string;
}

async function framesOf(runner: Runner): Promise<Frame[]> {
  const moments = await runner.moments();
  const odd = moments.find(({ time }, i) => !Number.isFinite(time) || time === moments[i - 1]?.time);
  if (odd) throw new LensError(`Each step of a series needs a finite time of its own, which ${odd.time} is not.`);
  return moments.length > 0 ? moments : [{ time: 0 }];
}

async function extensionOfStep({ blocks }: Outcome, { writing }: Request): Promise<string> {
  if (writing.ghostLayers || writing.rankFolders || (await ranksOf(blocks, UNWATCHED)))
    return blocks.every(({ dataset }) => dataset.kind === 'poly') ? '.pvtp' : '.pvtu';
  return blocks.length > 1 ? MULTI_BLOCK.extension : extensionFor(blocks.at(0)?.dataset);
}

/** A file for each time. Values that were left out come from the first, or from the one at --time. */
export async function seriesPlan(
  runner: Runner,
  request: Request,
  output: Output,
  onWritten?: (outcome: Outcome, times: readonly number[]) => Promise<void>,
): Promise<Plan<WrittenFrame>> {
  const frames = await framesOf(runner);
  const times = frames.map(({ time }) => time);
  const model = request.time === undefined ? frames[0].source : (await runner.timing(request.time)).source;
  const placeOf = (number: number): string => `At time ${formatNumber(times[number], 9)}`;
  const noted = new Set<string>();
  let chain: readonly Stage[] | undefined;
  const write = async (number: number, { index, folder, save }: Destination): Promise<WrittenFrame> => {
    const step = await runner.read(frames[number].source);
    const outcome = await runner.filter(step.content.blocks, step.time, chain);
    const name = `${stemOf(index.name)}_${String(number).padStart(4, '0')}`;
    const path = `${folder}/${name}${await extensionOfStep(outcome, request)}`;
    const { blocks, dropped } = await saveOutcome(outcome, index.join(`../${path}`), request.writing, save, UNWATCHED);
    noteFaults(step.faults, output);
    const news = [
      ...step.content.notes.filter(isOfReduction),
      ...(outcome.notes ?? []),
      ...droppedNotes(dropped),
    ].filter((note) => !noted.has(note));
    for (const note of news) noted.add(note);
    printNotes(
      news.map((note) => `${placeOf(number)}: ${note}`),
      output,
    );
    await onWritten?.({ ...outcome, blocks }, times);
    return { number, path, time: times[number] };
  };
  return {
    noun: 'time step',
    items: frames.map(({ time, source }) => `${time} ${source}`),
    async write(number, destination): Promise<WrittenFrame> {
      const { file } = runner;
      chain ??= await file.throughRepairs(UNWATCHED, () => runner.settled(model));
      return within(placeOf(number), () => file.throughRepairs(UNWATCHED, () => write(number, destination)));
    },
    indexText: (entries) => collectionText(entries.map(({ time, path }) => ({ time, path, part: 0 }))),
  };
}

/** Writes every time step and then their index, and returns the report on the first. */
export async function runSeries(runner: Runner, request: Request, output: Output): Promise<string> {
  let report: string | undefined;
  const plan = await seriesPlan(runner, request, output, async ({ blocks, tables }, times) => {
    report ??= await reportOf(request, { format: 'pvd', times, blocks, notes: [] }, tables);
  });
  const index = new DiskPath(request.target!);
  const folder = newFolderFor(index);
  const { path } = index.join(`../${folder}`);
  makeFolder(path, false);
  try {
    const entries: WrittenFrame[] = [];
    for (const number of plan.items.keys())
      entries.push(await plan.write(number, { index, folder, save: writeAtomically }));
    writeIndex(plan, entries, index);
  } catch (error) {
    rmSync(path, { recursive: true, force: true });
    throw error;
  }
  return report!;
}
