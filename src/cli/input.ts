import { basename } from 'node:path';
import { UNWATCHED } from '../data/task';
import { printable } from '../data/wording';
import type { Problem } from '../diagnostics/problem';
import { arrayDocumentOf } from '../engine/arrays/array-file';
import { OpenFile } from '../engine/open-file';
import { requireArray } from '../formats/arrays/content';
import type { ReadingChoices } from '../platform/file-path';
import { DiskPath } from '../platform/node/disk-path';
import { FileSource } from '../platform/node/file-source';
import type { Output } from './command';

/** Opens a file for the length of a job. */
export async function withFile<T>(
  path: string,
  job: (file: OpenFile) => Promise<T>,
  choices?: ReadingChoices,
): Promise<T> {
  const source = new FileSource(path);
  try {
    const file = new OpenFile(basename(path), source, new DiskPath(path), choices);
    const document = choices?.array === undefined ? undefined : await arrayDocumentOf(file, UNWATCHED);
    if (document) requireArray(document, choices?.array);
    return await job(file);
  } finally {
    source.close();
  }
}

export async function errorsOf(file: OpenFile, isRepairable: boolean): Promise<Problem[]> {
  const problems = await file.problems('cells', UNWATCHED);
  return problems.filter(({ severity, repairTitle }) => severity === 'error' && Boolean(repairTitle) === isRepairable);
}

export async function noteRepairs(file: OpenFile, output: Output): Promise<void> {
  const repaired = await errorsOf(file, true);
  for (const { code, message } of repaired) output.err(`note: ${printable(file.name, 200)} [${code}]: ${message}`);
  if (repaired.length > 0) {
    output.err(
      'note: This is the data as its author meant it, not as VTK reads it. "vtk-lens fix" writes a repaired copy.',
    );
  }
}
