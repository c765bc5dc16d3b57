import { basename } from 'node:path';
import { UNWATCHED } from '../data/task';
import { arrayDocumentOf } from '../engine/arrays/array-file';
import { OpenFile } from '../engine/open-file';
import { Members } from '../engine/runs/members';
import { setUpThreads } from '../engine/worker-setup';
import { requireArray } from '../formats/arrays/content';
import type { FilePath, ReadingChoices } from '../platform/file-path';
import { DiskPath } from '../platform/node/disk-path';
import { FileSource } from '../platform/node/file-source';
import { withRemedy } from './memory-options';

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
