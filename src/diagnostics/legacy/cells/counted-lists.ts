import { FIXED_SIZE } from '../../../data/cells/cell-types';
import type { Task } from '../../../data/task';
import { formatCount, plural } from '../../../data/wording';
import { replace, type Edit } from '../../../formats/bytes/edits';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { walkCounts } from '../../../formats/legacy/cell-lists';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { countPositions } from '../../cells/cell-faults';
import { firstFew } from '../../cells/offset-conventions';
import { error, type Finding } from '../../check';
import type { ValueEdit } from '../../rewrite-values';
import { rewriteValues } from '../dialect';
import { recount } from '../sizes/recount';
import { suitsCells, type ListEvidence } from './list-evidence';

/** A list of the layout before version 5, with its values. */
interface CountedList extends ListEvidence {
  readonly array: LegacyArray;
  readonly values: Int32Array;
}

function setSize({ statement, size }: CountedList, length: number): Edit[] {
  return size === length ? [] : [replace(statement.fields.size!, `${length}`)];
}

/** Where each cell starts, by its type or else by sharing out the values evenly, if each has `extra` values before its ids. */
function startsOf({ types, count, values, fewest }: CountedList, extra: number): Int32Array | undefined {
  const isFixed = types?.length === count && types.every((type) => FIXED_SIZE[type] > 0);
  const even = values.length / count;
  if (count === 0 || (!isFixed && !(Number.isInteger(even) && even - extra >= fewest))) return undefined;
  const starts = new Int32Array(count + 1);
  for (let cell = 0; cell < count; cell++)
    starts[cell + 1] = starts[cell] + (isFixed ? FIXED_SIZE[types[cell]] + extra : even);
  return starts[count] === values.length ? starts : undefined;
}

/** Changes the first value of each cell. */
function atStarts(starts: Int32Array, change: (value: number, length: number) => number | number[]): ValueEdit {
  const lengths = new Int32Array(starts[starts.length - 1]);
  for (let cell = 0; cell + 1 < starts.length; cell++) lengths[starts[cell]] = starts[cell + 1] - starts[cell];
  return (value, index) => (lengths[index] > 0 ? change(value, lengths[index]) : value);
}

async function lacksCounts(list: CountedList, task: Task): Promise<Finding | undefined> {
  const starts = startsOf(list, 0);
  if (!starts) return undefined;
  const { statement, array, values, count } = list;
  const edits = await rewriteValues(
    array,
    atStarts(starts, (id, length) => [length, id]),
    task,
  );
  const message = `${statement.keyword} lists only point ids, ${formatCount(values.length)} for ${plural(count, 'cell')}. Write each cell's number of points before its ids, and count those in the size: ${values.length + count}.`;
  const repair = { title: 'Add the counts', edits: [...setSize(list, values.length + count), ...edits] };
  return error('cell-counts', statement.span, message, { repair });
}

async function wrongCounts(list: CountedList, task: Task): Promise<Finding | undefined> {
  const starts = startsOf(list, 1);
  if (!starts) return undefined;
  const { statement, array, values, types } = list;
  const given = starts.subarray(0, -1).map((start) => values[start]);
  const sizes = given.map((_, cell) => starts[cell + 1] - starts[cell] - 1);
  const habits: [string, (value: number, cell: number) => boolean][] = [
    ['its type', (value, cell): boolean => value === types?.[cell]],
    ['a count that includes itself', (value, cell): boolean => value === sizes[cell] + 1],
    ['a count that is 1 too small', (value, cell): boolean => value === sizes[cell] - 1],
    ['its own number', (value, cell): boolean => value === cell + given[0] && given[0] <= 1 && given.length > 2],
    ['the same number', (value): boolean => value === given[0] && given.length > 2],
  ];
  const habit = habits.find(([, fits]) => given.every(fits))?.[0];
  if (!habit) return undefined;
  const edits = await rewriteValues(
    array,
    atStarts(starts, (_, length) => length - 1),
    task,
  );
  const message = `Each cell of ${statement.keyword} starts with ${habit} (${firstFew(given)}). Write its number of points there (${firstFew(sizes)}).`;
  const repair = { title: 'Correct the counts', edits: [...setSize(list, values.length), ...edits] };
  return error('cell-counts', statement.span, message, { repair });
}

function wrongHeading(document: LegacyDocument, list: CountedList, cells: number): Finding {
  const { statement, count, size, values } = list;
  const { keyword } = statement;
  const own = [statement, list.typesArray?.statement];
  const counts =
    document.lists.length > 1
      ? count === cells
        ? []
        : [replace(statement.fields.count!, `${cells}`)]
      : recount(document, own, 'cell', count, cells);
  const repair = {
    title: `Write ${keyword} ${cells} ${values.length}`,
    edits: [...counts, ...setSize(list, values.length)],
  };
  const reason =
    count === cells && size === values.length - cells ? ' The second number includes the count before each cell.' : '';
  const message = `${keyword} declares ${plural(count, 'cell')} in ${plural(size, 'value')}, but lists ${formatCount(cells)} in ${formatCount(values.length)}.${reason} ${repair.title}.`;
  // But for CELLS in text, VTK 9 goes by the size alone.
  const isHarmless = size === values.length && counts.length === 1 && (keyword !== 'CELLS' || document.header.isBinary);
  return error('count', statement.span, message, { repair, severity: isHarmless ? 'warning' : 'error' });
}

function plainMismatch(document: LegacyDocument, { statement, array, values, size, count }: CountedList): Finding {
  const { keyword, span } = statement;
  const { cells, used } = walkCounts(values);
  const blames = [array, document.lists];
  if (values.length !== size) {
    const message = `${keyword} holds ${plural(values.length, 'value')} where it declares ${formatCount(size)}, and they do not make up its ${plural(count, 'cell')}. Write each cell as its number of points, then its ids.`;
    return error('array-length', span, message, { blames });
  }
  const end =
    used < size ? `cell ${formatCount(cells)} runs past the end of the list` : `they make ${plural(cells, 'cell')}`;
  const message = `The counts in ${keyword} do not divide its ${plural(size, 'value')} into ${plural(count, 'cell')}: ${end}. Write each cell as its number of points, then its ids.`;
  return error('cell-counts', span, message, { blames });
}

/** Names the reason why a list with a count before each cell does not add up, if it does not. */
export async function explainCounted(
  document: LegacyDocument,
  list: CountedList,
  task: Task,
): Promise<Finding | undefined> {
  const { values, count, size, types } = list;
  const { cells, used } = walkCounts(values);
  const ends =
    used === values.length
      ? countPositions(values, cells)!
          .map((position, cell) => position - cell)
          .subarray(1)
      : undefined;
  const isSound = ends && suitsCells(list, ends, used - cells);
  if (ends && cells === count && size === used) {
    // Counts that add up are right, and the types are not, unless the first "count" is point 0.
    if (isSound) return undefined;
    return (await wrongCounts(list, task)) ?? (values[0] === 0 ? lacksCounts(list, task) : undefined);
  }
  if (isSound && cells === count) return wrongHeading(document, list, cells);
  if (isSound && (types?.length === cells || (size === used && types?.length !== count)))
    return wrongHeading(document, list, cells);
  const habit = (await wrongCounts(list, task)) ?? (await lacksCounts(list, task));
  if (habit) return habit;
  const isHeading = ends && (cells === count || (isSound && types?.length !== count));
  return isHeading ? wrongHeading(document, list, cells) : plainMismatch(document, list);
}
