import type { Block, Content } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { formatNumber, printable, quoted } from '../../data/wording';
import { FortranDocument } from '../../formats/fortran/fortran-document';
import { isIndexName } from '../../formats/indexes/kinds';
import { resolveLocally, type FilePath } from '../../platform/file-path';
import { choicesForSibling } from '../arrays/siblings';
import { OpenFile } from '../open-file';
import { withNamedErrors } from '../runs/member-file';
import { Members } from '../runs/members';
import { numberedLike } from '../runs/numbered-files';
import { Run, type Step } from '../runs/run';

export interface Whereabouts {
  readonly time?: number;
  /** Where a relative path is tried before the data file's own folder. */
  readonly folder?: FilePath;
}

interface Wanted extends Whereabouts {
  readonly path?: string;
  readonly revision?: string;
}

/** One of two times may have been stored in single precision. */
const TIME_TOLERANCE = 1e-6;

/** The one of `times` that is the same moment as `time`, if any is. */
export function sameTime(times: readonly number[], time: number): number | undefined {
  const gap = (other: number): number => Math.abs(other - time);
  const nearest = times.reduce((best, next) => (gap(next) < gap(best) ? next : best), Infinity);
  return gap(nearest) <= TIME_TOLERANCE * Math.abs(time) ? nearest : undefined;
}

/** Opens a file that is to be set beside `file`. Two Fortran files that are framed alike get one layout, not two guesses. */
export function openBeside(file: OpenFile, onDisk: FilePath, revision: string | undefined, task: Task): OpenFile {
  if (revision !== undefined && onDisk.roots)
    throw new LensError('Git is not run in Restricted Mode. Trust the workspace to read a revision.');
  if (revision !== undefined && !onDisk.atRevision)
    throw new LensError(
      'A git revision can be read only for a file on a disk, in desktop VS Code or over a remote connection. Name another file to compare it with.',
    );
  const place = revision === undefined ? onDisk : onDisk.atRevision!(revision);
  // The files of a revision have the paths of those on the disk, so they must not share their cache.
  const members = revision === undefined ? file.members : new Members();
  members.reduce(file.members.reducer.reduction);
  const source = place.open();
  const other = new OpenFile(place.name, source, place, file.choices, members);
  const [mine, theirs] = [file, other].map((each) => each.diagnosis(task).document);
  const isAlike =
    mine instanceof FortranDocument &&
    theirs instanceof FortranDocument &&
    !theirs.choice?.layout &&
    mine.structure.isLittleEndian === theirs.structure.isLittleEndian;
  return isAlike ? new OpenFile(place.name, source, place, choicesForSibling(file, place, task), members) : other;
}

/** All of a step's data, since a part would pass for a difference. `label` names the file in messages. */
export function wholeContent({ faults, isWhole, content, failure }: Step, file: OpenFile, label: string): Content {
  const fault = faults.find(({ problem }) => !problem.repairTitle);
  if (content && (isWhole || !fault)) return content;
  const where = fault && fault.name !== file.name ? `${printable(fault.name)}: ` : '';
  throw new LensError(`${label} cannot be read. ${where}${fault?.problem.message ?? failure ?? ''}`.trim());
}

export function labelOf(path: string, revision?: string): string {
  return `"${printable(path, 4096)}"${revision === undefined ? '' : ` at ${printable(revision)}`}`;
}

function locate(own: FilePath, { path, revision, folder }: Wanted): FilePath {
  if (path === undefined) return own;
  const candidates = [folder ?? [], own.join('..')].flat().map((each) => resolveLocally(each, path));
  const place = candidates.find((each) => each.stat()?.kind === 'file');
  const refusal = place ? undefined : candidates[0].refusal?.();
  if (refusal) throw new LensError(`${quoted(path)} ${refusal}.`);
  if (!place && revision === undefined) throw new LensError(`There is no file ${quoted(path)}.`);
  return place ?? candidates[0];
}

function isNumberedLike(own: FilePath, other: FilePath): boolean {
  const folder = own.join('..');
  return (
    other.join('..').path === folder.path &&
    numberedLike(own.name, folder.list()).some(({ name }) => name === other.name)
  );
}

/** Reads the file that a step names, at the time that is shown. One with a single step serves every time. */
export async function openOther(file: OpenFile, wanted: Wanted, task: Task): Promise<readonly Block[]> {
  const [own, { path, revision, time }] = [file.place, wanted];
  if (!own) throw new LensError('A step can read other files only when its own file is saved in a folder.');
  const shown = time === undefined ? undefined : await new Run(file, own, false).step(time, task);
  const place = path === undefined ? (shown?.file ?? own) : locate(own, wanted);
  const other = openBeside(file, place, revision, task);
  // Whoever names another of the same numbered files means that very one.
  const followsNumbers = path !== undefined && (shown?.times.length ?? 0) > 1 && !isNumberedLike(own, place);
  const run = new Run(other, followsNumbers ? other.place : undefined, false);
  const times = time === undefined ? [] : await run.times(task);
  const isSameSeries = path === undefined && !shown?.file && (shown?.times.length ?? 0) > 1;
  const label = labelOf(path ?? place.name, revision);
  const at = time === undefined ? undefined : sameTime(times, time);
  if (at === undefined && times.length > (isSameSeries ? 0 : 1)) {
    const [now, first, last] = [time!, times[0], times.at(-1)!].map((each) => formatNumber(each));
    throw new LensError(`${label} has no step at time ${now}. Its times run from ${first} to ${last}.`);
  }
  const step = await run.step(at, task);
  const content = wholeContent(step, other, label);
  return (step.file || isIndexName(other.name) ? content : withNamedErrors(content, other.place!, other.members, at))
    .blocks;
}
