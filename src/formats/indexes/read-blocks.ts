import { hideCoveredCells } from '../../data/amr';
import type { Block, Content } from '../../data/dataset';
import type { Task } from '../../data/task';
import { stepAt } from '../../data/time';
import type { MemberReader } from '../document';
import { timesOf, type FileIndex, type Reference } from './file-index';
import { leftOutNotes, membersOf, type Member } from './members';

/** The entries of the step at a time. Those with no time belong to every step. */
export function referencesAt(references: readonly Reference[], time: number | undefined): Reference[] {
  const times = timesOf(references);
  const step = times.at(stepAt(times, time));
  return references.filter((reference) => reference.time === undefined || reference.time === step);
}

/** A file with blocks of its own becomes a group. */
function blocksOf({ reference, content: { blocks } }: Member<Reference>): Block[] {
  const { name, groups, level } = reference;
  if (blocks.length === 1 && !blocks[0].name) return [{ ...blocks[0], name, groups, level }];
  return blocks.map((block) => ({ ...block, groups: [...groups, name, ...(block.groups ?? [])] }));
}

/** Reads an index of blocks, of time steps, or of both. */
export async function readBlocks(
  index: FileIndex,
  readMembers: MemberReader | undefined,
  task: Task,
  time: number | undefined,
): Promise<Content> {
  const ownTimes = timesOf(index.references);
  const references = referencesAt(index.references, time);
  const members = await membersOf(index, references, readMembers, task, ownTimes.at(stepAt(ownTimes, time)) ?? time);
  // The one file of a time step is the step itself, and needs no name.
  const isLoneStep = references.length === 1 && references[0].part !== undefined;
  const blocks = members.flatMap((member) => (isLoneStep ? member.content.blocks : blocksOf(member)));
  const times = ownTimes.length > 0 ? ownTimes : [...new Set(members.flatMap(({ content }) => content.times))];
  return {
    format: index.format,
    times: times.sort((a, b) => a - b),
    blocks: references.some(({ level }) => level !== undefined) ? hideCoveredCells(blocks) : blocks,
    notes: [
      ...(references.length > 1 ? leftOutNotes(references.length, members.length, 'block', readMembers?.most) : []),
      ...new Set(members.flatMap(({ content }) => content.notes)),
    ],
  };
}
