import type { Task } from '../../../data/task';
import { bytesPerValue } from '../../../data/value-types';
import { formatCount, plural } from '../../../data/wording';
import { replace, type Edit } from '../../../formats/bytes/edits';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { idsOf } from '../../../formats/read-cells';
import { countPositions } from '../../cells/cell-faults';
import { findConvention, firstFew, type Convention } from '../../cells/offset-conventions';
import { error, type Finding } from '../../check';
import { rewriteValues } from '../dialect';
import { suitsCells, type ListEvidence } from './list-evidence';

/** A list of the layout from version 5 on. */
interface OffsetList extends ListEvidence {
  readonly offsets: LegacyArray;
  readonly connectivity: LegacyArray;
}

const NEEDED = 'VTK needs 0 and then the end of each cell in CONNECTIVITY';

function setHeading({ statement: { fields }, count, size }: OffsetList, offsets: number, ids: number): Edit[] {
  return [
    ...(count === offsets ? [] : [replace(fields.count!, `${offsets}`)]),
    ...(size === ids ? [] : [replace(fields.size!, `${ids}`)]),
  ];
}

/** Writes 0 and `ends` in place of `held` offsets, of which there are as many or one fewer. */
function writeOffsets(list: OffsetList, held: number, ends: ArrayLike<number>, task: Task): Promise<Edit[]> {
  const lacksOne = held === ends.length;
  const change = (_: number, index: number): number | number[] =>
    lacksOne ? (index === 0 ? [0, ends[0]] : ends[index]) : index === 0 ? 0 : ends[index - 1];
  return rewriteValues(list.offsets, change, task);
}

async function countsInIds(
  list: OffsetList,
  given: Int32Array,
  ids: Int32Array,
  task: Task,
): Promise<Finding | undefined> {
  const cells = list.types?.length ?? given.length - 1;
  const positions = cells > 0 && [cells, cells + 1].includes(given.length) ? countPositions(ids, cells) : undefined;
  const ends = positions?.subarray(1).map((position, cell) => position - cell - 1);
  if (!positions || !ends || !suitsCells(list, ends, ids.length - cells)) return undefined;
  const isCount = new Uint8Array(ids.length + 1);
  for (const position of positions) isCount[position] = 1;
  const edits = [
    ...setHeading(list, cells + 1, ids.length - cells),
    ...(await writeOffsets(list, given.length, ends, task)),
    ...(await rewriteValues(list.connectivity, (id, index) => (isCount[index] ? [] : id), task)),
  ];
  const message = `CONNECTIVITY gives each cell's number of points before its ids (${firstFew(ids)}), as versions before 5.0 do. With OFFSETS it holds the ids alone: leave the ${formatCount(cells)} counts out.`;
  return error('cell-counts', list.connectivity.declaration, message, {
    repair: { title: 'Remove the counts', edits },
  });
}

function conventionOf(list: OffsetList, given: Int32Array, length: number): Convention | undefined {
  const { types, fewest } = list;
  const width = bytesPerValue(list.connectivity.type!);
  const readings = [given, ...(given[0] === 0 || given[0] === 1 ? [given.subarray(1)] : [])];
  for (const reading of readings.filter((each) => each.length > 0 && each.length === (types?.length ?? each.length))) {
    if (reading === given && suitsCells(list, given, length))
      return { description: 'lack the leading 0', ends: Float64Array.from(given) };
    const convention = findConvention(reading, length, width, types, fewest);
    if (convention) return convention;
  }
  return undefined;
}

/** Names the reason why OFFSETS does not divide CONNECTIVITY into the declared cells, if it does not. */
export async function explainOffsets(
  document: LegacyDocument,
  list: OffsetList,
  task: Task,
): Promise<Finding | undefined> {
  const { statement, count, size, offsets, connectivity } = list;
  const [given, ids] = [await idsOf(offsets, task), await idsOf(connectivity, task)];
  const isRising = given[0] === 0 && given.every((offset, i) => i === 0 || offset >= given[i - 1]);
  const divides = isRising && given[given.length - 1] === ids.length;
  const counts =
    divides && suitsCells(list, given.subarray(1), ids.length) ? undefined : await countsInIds(list, given, ids, task);
  if (counts) return counts;
  if (divides) {
    const edits = setHeading(list, given.length, ids.length);
    const repair = { title: `Write ${statement.keyword} ${given.length} ${ids.length}`, edits };
    const reason =
      count === given.length - 1
        ? ' From version 5.0 on, the first number counts the offsets, one more than the cells.'
        : '';
    const message = `${statement.keyword} declares ${plural(count, 'offset')} and ${plural(size, 'id')}, but ${formatCount(given.length)} and ${formatCount(ids.length)} follow.${reason} ${repair.title}.`;
    return edits.length > 0 ? error('count', statement.span, message, { repair }) : undefined;
  }
  const blames = [offsets, document.lists];
  if (isRising && given[given.length - 1] === size && given.length === count) {
    const message = `CONNECTIVITY holds ${plural(ids.length, 'id')}, but ${statement.keyword} and the offsets need ${formatCount(size)}. Check the bounds of the loop that writes it.`;
    return error('array-length', connectivity.declaration, message, { blames });
  }
  const convention = conventionOf(list, given, ids.length);
  if (!convention) {
    const message = `The ${plural(given.length, 'offset')} (${firstFew(given)}) do not divide ${plural(ids.length, 'id')} into cells. ${NEEDED}: a running sum of their sizes.`;
    return error('cell-offsets', offsets.declaration, message, { blames });
  }
  const { ends, description } = convention;
  const edits = [
    ...setHeading(list, ends.length + 1, ids.length),
    ...(await writeOffsets(list, given.length, ends, task)),
  ];
  const message = `The offsets (${firstFew(given)}) ${description}. ${NEEDED}: 0 ${firstFew(ends)}.`;
  return error('cell-offsets', offsets.declaration, message, { repair: { title: 'Correct the offsets', edits } });
}
