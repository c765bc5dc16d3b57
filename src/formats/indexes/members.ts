import type { Content } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import type { MemberReader } from '../document';
import { follow, type FileIndex, type Reference } from './file-index';

export interface Member<R extends Reference> {
  readonly reference: R;
  readonly content: Content;
}

/** The contents of the files that can be read. The checks name what is wrong with the others. */
export async function membersOf<R extends Reference>(
  { place }: FileIndex,
  references: readonly R[],
  readMembers: MemberReader | undefined,
  task: Task,
  time: number | undefined,
): Promise<Member<R>[]> {
  if (!place || !readMembers)
    throw new LensError('This file lists other files, which can be found only once it is saved on a disk.');
  const places = references.map(({ path }) => follow(place, path));
  const contents = await readMembers(places, task, time);
  return references.flatMap((reference, index) => (contents[index] ? [{ reference, content: contents[index] }] : []));
}

export function leftOutNote(listed: number, read: number, noun: string): string[] {
  if (listed === read) return [];
  return [`${listed - read} of ${listed} ${noun}s cannot be read, and ${listed - read > 1 ? 'are' : 'is'} left out.`];
}
