import {
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { LensError } from '../../data/errors';
import { UNWATCHED, type Task } from '../../data/task';
import { chunksOf, type ByteSource } from '../byte-source';
import { fileError } from './file-errors';

export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino;
}

function copyTo(handle: number, content: ByteSource, task: Task): void {
  let written = 0;
  for (const chunk of chunksOf(content)) {
    task.report('Writing', written / content.size);
    for (let done = 0; done < chunk.length;) done += writeSync(handle, chunk, done);
    written += chunk.length;
  }
}

/** Writes beside `path` and then renames, so that a failure leaves neither half a file nor a damaged old one. */
export function writeAtomically(path: string, content: ByteSource, task: Task = UNWATCHED, makesFolder = false): void {
  let draft: string | undefined;
  try {
    if (makesFolder) mkdirSync(dirname(path), { recursive: true });
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new LensError(`Cannot write ${path}: it is not a regular file.`);
    const target = existing ? realpathSync(path) : path;
    const name = join(dirname(target), `.${basename(target).slice(0, 64)}.${Math.random().toString(36).slice(2)}.tmp`);
    const handle = openSync(name, 'wx', existing?.mode);
    draft = name;
    try {
      copyTo(handle, content, task);
    } finally {
      closeSync(handle);
    }
    renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw fileError(error, 'write', path);
  }
}

writeAtomically.discard = (files: readonly string[], base: string): void => {
  for (const file of files) {
    try {
      rmSync(file, { force: true });
      for (let folder = dirname(file); folder.length > base.length; folder = dirname(folder)) rmdirSync(folder);
    } catch {
      // The folder holds more. What made the export fail is the error to report.
    }
  }
};

export function removeFile(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

/** Unless it `mayExist`, success shows that the folder is the caller's own. */
export function makeFolder(path: string, mayExist: boolean): void {
  try {
    mkdirSync(path, { recursive: mayExist });
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}
