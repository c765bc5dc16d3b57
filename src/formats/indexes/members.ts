import { REDUCED } from '../../data/budget';
import type { Content } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { formatCount } from '../../data/wording';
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
    throw new LensError('This file lists other files, which can be found only once it is saved in a folder.');
  const places = references.slice(0, readMembers.most).map(({ path }) => follow(place, path));
  const contents = await readMembers(places, task, time);
  return references.flatMap((reference, index) => (contents[index] ? [{ reference, content: contents[index] }] : []));
}

export function leftOutNotes(all: number, read: number, noun: string, most = all): string[] {
  const listed = Math.min(all, most);
  const notes =
    most < all
      ? [
          `${REDUCED} only the first ${formatCount(most)} of ${formatCount(all)} ${noun}s ${most > 1 ? 'are' : 'is'} read.`,
        ]
      : [];
  if (listed === read) return notes;
  return [
    ...notes,
    `${listed - read} of ${listed} ${noun}s cannot be read, and ${listed - read > 1 ? 'are' : 'is'} left out.`,
  ];
}
