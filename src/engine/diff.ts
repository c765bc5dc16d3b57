import type { Block, Content } from '../data/dataset';
import { LensError } from '../data/errors';
import type { Task } from '../data/task';
import { formatCount, plural } from '../data/wording';
import { comparePairs, type Finding, type Rules } from '../filters/compare/compare-blocks';
import { withDifferences } from '../filters/compare/difference-fields';
import { MeshMismatch, pairBlocks } from '../filters/compare/same-mesh';
import { arrayContent, timesOf } from '../formats/arrays/content';
import { arrayDocumentOf } from './arrays/array-file';
import type { OpenFile } from './open-file';
import { sameTime, wholeContent } from './pipeline/other-files';
import type { Fault } from './runs/reading';
import { Run } from './runs/run';

const TIME = 'time';

export interface Side {
  readonly file: OpenFile;
  /** Names it in messages. */
  readonly label: string;
}

export interface StepDiff {
  readonly time?: number;
  /** Differences that are not those of an array. */
  readonly problems: readonly string[];
  readonly findings: readonly Finding[];
}

export interface Diff {
  readonly problems: readonly string[];
  readonly steps: readonly StepDiff[];
  /** The errors that were read through. */
  readonly faults: readonly Fault[];
  /** The difference fields of the first step that differs, or else of the first step. */
  readonly blocks?: readonly Block[];
}

interface Steps {
  readonly times: readonly number[];
  read(time?: number): Promise<{ content: Content; time?: number; path?: string }>;
}

export function differs({ differing, mismatch }: Finding): boolean {
  return differing > 0 || mismatch !== undefined;
}

export function isSameStep({ problems, findings }: StepDiff): boolean {
  return problems.length === 0 && !findings.some(differs);
}

async function stepsOf({ file, label }: Side, isNumbered: boolean, faults: Set<Fault>, task: Task): Promise<Steps> {
  const run = new Run(file, isNumbered ? file.place : undefined, false);
  const times = await run.times(task);
  const read: Steps['read'] = async (time) => {
    const step = await run.step(time, task);
    const content = wholeContent(step, file, label);
    if (content.format === 'fortran' && content.notes.length > 0) throw new LensError(`${label}: ${content.notes[0]}`);
    for (const fault of step.faults) faults.add(fault);
    return { content, time: step.time, path: step.file?.path };
  };
  // A file of bare arrays offers the steps of its largest array, and a smaller one may have more.
  const document = isNumbered ? undefined : await arrayDocumentOf(file, task);
  const longest = document?.variables.toSorted((a, b) => b.steps - a.steps).at(0);
  if (!longest || longest.steps <= Math.max(1, times.length)) return { times, read };
  const { format } = (await read()).content;
  return {
    times: timesOf(longest),
    read: async (time) => ({
      time,
      content: await arrayContent(document!, { format, array: longest.name, time }, task),
    }),
  };
}

/** Steps pair in order. If one side has more, those at the same times do. */
function pairTimes(own: readonly number[], other: readonly number[]): (number | undefined)[][] {
  if (own.length <= 1 && other.length <= 1) return [[]];
  if (own.length === other.length) return own.map((time, step) => [time, other[step]]);
  return own.map((time) => [time, sameTime(other, time)]).filter(([, time]) => time !== undefined);
}

function timeProblems(own: number | undefined, other: number | undefined, rules: Rules): string[] {
  if (own === undefined || other === undefined || rules.isIgnored(TIME)) return [];
  const { absolute, relative } = rules.toleranceFor(TIME);
  return Math.abs(own - other) > absolute + relative * Math.abs(other)
    ? [`The times differ: ${own} against ${other}.`]
    : [];
}

/** Compares two files at one time, or at all. */
export async function diffFiles(
  sides: readonly Side[],
  time: number | undefined,
  rules: Rules,
  task: Task,
): Promise<Diff> {
  const faults = new Set<Fault>();
  const own = await stepsOf(sides[0], time !== undefined, faults, task);
  const other = await stepsOf(sides[1], time !== undefined, faults, task);
  const [mine, theirs] = [own, other].map(({ times }) => Math.max(1, times.length));
  const steps: StepDiff[] = [];
  let shown: { readonly blocks: Block[]; readonly isSame: boolean } | undefined;
  for (const times of time === undefined ? pairTimes(own.times, other.times) : [[time, time]]) {
    const [a, b] = [await own.read(times[0]), await other.read(times[1])];
    if (a.path && a.path === b.path && sides[0].file.name !== sides[1].file.name)
      throw new LensError('The two files are steps of one run, so one time would compare a file with itself.');
    const problems = mine > 1 && theirs > 1 ? timeProblems(a.time, b.time, rules) : [];
    try {
      const pairs = pairBlocks(a.content.blocks, b.content.blocks, task);
      const step = { time: a.time, problems, findings: await comparePairs(pairs, rules, task) };
      const isSame = isSameStep(step);
      if (!shown || (shown.isSame && !isSame)) shown = { blocks: withDifferences(pairs, step.findings, rules), isSame };
      steps.push(step);
    } catch (error) {
      if (!(error instanceof MeshMismatch)) throw error;
      steps.push({ time: a.time, problems: [...problems, error.message], findings: [] });
    }
  }
  const problems =
    time === undefined && mine !== theirs
      ? [`One has ${plural(mine, 'time step')}, and the other ${formatCount(theirs)}.`]
      : [];
  const distinct = new Map([...faults].map((fault) => [`${fault.path} ${fault.problem.message}`, fault]));
  return { problems, steps, faults: [...distinct.values()], blocks: shown?.blocks };
}
