import { cellsOf } from '../generator/contents';
import { isGrid, LISTS, type Column, type Draft } from '../generator/draft';
import { runningSum } from '../generator/meshes';
import { inEach, take, type Cause } from './cause';

interface List {
  readonly cells: number[][];
  readonly points: number;
  readonly ids: Column;
  readonly offsets: Column;
  readonly faces?: Column;
}

function listsOf({ pieces }: Draft): List[] {
  return pieces.flatMap((piece) =>
    LISTS.filter((list) => piece.sections[list]).map((list) => {
      const [ids, offsets, , faces] = piece.sections[list];
      return { cells: cellsOf(piece, list), points: piece.points, ids, offsets, faces };
    }),
  );
}

/** A mistake in each list of cells. With very few cells, a wrong list is also a right one of other cells. */
function inLists(change: (list: List) => unknown, suits: (list: List) => boolean = () => true): Cause['plan'] {
  return (draft) => {
    const lists = listsOf(draft);
    return (
      !isGrid(draft) && lists.every((list) => list.cells.length > 3 && suits(list)) && (() => lists.forEach(change))
    );
  };
}

function offsets(name: string, values: (sizes: number[]) => number[]): Cause {
  const change = ({ cells, offsets }: List) => (offsets.values = values(cells.map(({ length }) => length)));
  return { name, code: 'cell-offsets', changes: 'offsets-array', plan: inLists(change) };
}

function wrongType(name: string, type: (old: number) => number): Cause {
  return {
    ...{ name, code: 'cell-type', changes: 'cells', isLoss: true },
    plan(draft, dice) {
      const victim = take(draft, dice, ['Cells'], (column) => column.name === 'types');
      return inEach(victim, ({ values }) => values.splice(-1, 1, type(values.at(-1)!)));
    },
  };
}

export const CELL_CAUSES: Cause[] = [
  {
    ...{ name: 'ids that count from 1', code: 'one-based', changes: 'ids' },
    plan: inLists(
      ({ ids, faces }) => {
        ids.values = ids.values.map((id) => id + 1);
        if (faces) faces.values = faces.values.map((id, i) => id + Number(i % 17 > 0 && (i % 17) % 4 !== 1));
      },
      // Only an id beyond the last point proves it.
      ({ ids, points }) => ids.values.includes(points - 1),
    ),
  },
  {
    ...{ name: 'an id beyond the points', code: 'point-id', changes: 'ids', isLoss: true },
    plan: (draft, dice) =>
      inLists(({ ids, points }) => ids.values.splice(-1, 1, points + dice.pick([1, 50, 9000])))(draft, dice),
  },
  offsets('offsets after a leading 0', (sizes) => runningSum([0, ...sizes])),
  offsets('offsets that give starts', (sizes) => runningSum([0, ...sizes.slice(0, -1)])),
  offsets('offsets that give sizes', (sizes) => sizes),
  offsets('ends of cells that count from 1', (sizes) => runningSum(sizes).map((end) => end + 1)),
  {
    ...{ name: 'counts among the ids', code: 'cell-counts', changes: 'ids offsets-array' },
    plan: inLists(({ cells, ids }) => (ids.values = cells.flatMap((own) => [own.length, ...own]))),
  },
  {
    ...{ name: 'counts among the ids, and in the offsets', code: 'cell-counts', changes: 'ids offsets-array' },
    plan: inLists(
      ({ cells, ids, offsets }) => {
        ids.values = cells.flatMap((own) => [own.length, ...own]);
        offsets.values = runningSum(cells.map(({ length }) => length + 1));
      },
      // Fewer could be valid cells that all start at one point.
      ({ cells }) => cells.length > 7,
    ),
  },
  wrongType('a cell type that does not exist', () => 99),
  wrongType('a cell type of another size', (old) => (old === 12 ? 10 : 12)),
];
