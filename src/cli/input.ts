import { basename } from 'node:path';
import { UNWATCHED } from '../data/task';
import { printable } from '../data/wording';
import type { Problem } from '../diagnostics/problem';
import { arrayDocumentOf } from '../engine/arrays/array-file';
import { OpenFile } from '../engine/open-file';
import { Members } from '../engine/runs/members';
import type { Fault } from '../engine/runs/reading';
import { setUpThreads } from '../engine/worker-setup';
import { requireArray } from '../formats/arrays/content';
import type { FilePath, ReadingChoices } from '../platform/file-path';
import { DiskPath } from '../platform/node/disk-path';
import { FileSource } from '../platform/node/file-source';
import type { Output } from './command';
import { withRemedy } from './memory-options';

const MOST_NOTED = 20;
const MEMBERS = new Members(setUpThreads(__dirname));

/** Opens a file for the length of a job. */
export async function withFile<T>(
  path: string,
  job: (file: OpenFile) => Promise<T>,
  choices?: ReadingChoices,
  place: FilePath = new DiskPath(path),
): Promise<T> {
  const source = new FileSource(path);
  MEMBERS.reduce(choices?.reduction);
  try {
    const file = new OpenFile(basename(path), source, place, choices, MEMBERS);
    const document = choices?.array === undefined ? undefined : await arrayDocumentOf(file, UNWATCHED);
    if (document) requireArray(document, choices?.array);
    return await job(file);
  } catch (error) {
    throw withRemedy(error, MEMBERS.reducer);
  } finally {
    source.close();
  }
}

export async function errorsOf(file: OpenFile, isRepairable: boolean): Promise<Problem[]> {
  const problems = await file.problems('cells', UNWATCHED);
  return problems.filter(({ severity, repairTitle }) => severity === 'error' && Boolean(repairTitle) === isRepairable);
}

/** Tells of the errors that were read through, and of those that remain. */
export function noteFaults(faults: readonly Fault[], output: Output): void {
  for (const { name, problem } of faults.slice(0, MOST_NOTED)) {
    const { repairTitle, code, message } = problem;
    output.err(`${repairTitle ? 'note' : 'error'}: ${printable(name, 200)} [${code}]: ${message}`);
  }
  if (faults.length > MOST_NOTED) output.err(`note: "vtk-lens check" lists ${faults.length - MOST_NOTED} more.`);
  if (faults.some(({ problem }) => problem.repairTitle)) {
    output.err(
      'note: This is the data as its author meant it, not as it is written. "vtk-lens fix" writes a repaired copy.',
    );
  }
}
