import type { Block } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { quoted } from '../../data/wording';
import type { FilePath } from '../../platform/file-path';
import type { OpenFile } from '../open-file';

export interface Whereabouts {
  readonly time?: number;
  /** Where a relative path is tried before the data file's own folder. */
  readonly folder?: FilePath;
}

interface Wanted extends Whereabouts {
  readonly path?: string;
  readonly revision?: string;
}

/** Reads the file that a step names. */
export async function openOther(file: OpenFile, { path, time, folder }: Wanted, task: Task): Promise<readonly Block[]> {
  const own = file.place;
  if (!own) throw new LensError('A step can read other files only when its own file is on a disk.');
  const candidates = path === undefined ? [own] : [folder ?? [], own.join('..')].flat().map((each) => each.join(path));
  const place = candidates.find((each) => each.stat()?.kind === 'file');
  if (!place) throw new LensError(`There is no file ${quoted(path ?? own.name)}.`);
  const [{ content, failure }] = await file.members.read(own.join('..'), [place], task, time);
  if (!content) throw new LensError(`${quoted(place.name)} cannot be read. ${failure ?? ''}`.trim());
  return content.blocks;
}
