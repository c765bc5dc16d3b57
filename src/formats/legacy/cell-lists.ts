import { CellType } from '../../data/cells/cell-types';
import { FaceCollector } from '../../data/cells/face-streams';
import type { Cells } from '../../data/dataset';
import { idList } from '../../data/growable';
import type { Task } from '../../data/task';
import { hasCellType } from '../fast/cells';
import { allocateResult } from '../fast/parts';
import { idsOf, polyCellTypes, readCellTypes } from '../read-cells';
import type { LegacyArray } from './arrays';
import { isOneOf, type Statement } from './scan/statement';
import { LIST_KEYWORDS, POLY_KEYWORDS } from './vocabulary';

/** CELLS, or one of the lists of poly data. */
export interface LegacyList {
  readonly statement: Statement;
  /** Before version 5: each cell's number of points, then its ids. */
  readonly counted?: LegacyArray;
  readonly offsets?: LegacyArray;
  readonly connectivity?: LegacyArray;
  readonly types?: LegacyArray;
}

/** In the order of their cells. As in VTK, a list that is given twice is replaced. */
export function findLists(statements: readonly Statement[], arrays: readonly LegacyArray[]): LegacyList[] {
  const arrayOf = new Map(arrays.map((array) => [array.statement, array]));
  return LIST_KEYWORDS.flatMap((keyword) => {
    const index = statements.findLastIndex((statement) => statement.keyword === keyword);
    if (index < 0) return [];
    const following = statements.slice(index + 1, index + 3);
    const own = following.filter(
      (_, i) => isOneOf(following[i], ['OFFSETS', 'CONNECTIVITY']) && !isOneOf(following[0], LIST_KEYWORDS),
    );
    const part = (name: string): LegacyArray | undefined => arrayOf.get(own.find((each) => each.keyword === name)!);
    return {
      statement: statements[index],
      counted: arrayOf.get(statements[index]),
      offsets: part('OFFSETS'),
      connectivity: part('CONNECTIVITY'),
      types: keyword === 'CELLS' ? arrays.findLast(({ statement }) => statement.keyword === 'CELL_TYPES') : undefined,
    };
  });
}

/** How many whole cells a list with counts holds, and how many of its values they use. */
export function walkCounts(values: Int32Array): { cells: number; used: number } {
  let [cells, used] = [0, 0];
  for (; values[used] >= 0 && used + values[used] < values.length; cells++) used += 1 + values[used];
  return { cells, used };
}

function withoutCounts(values: Int32Array): Omit<Cells, 'types'> {
  const { cells, used } = walkCounts(values);
  const [offsets, connectivity] = [allocateResult('Int32', cells + 1), allocateResult('Int32', used - cells)];
  for (let cell = 0, from = 0, to = 0; cell < cells; offsets[++cell] = to) {
    for (let left = values[from++]; left > 0; left--) connectivity[to++] = values[from++];
  }
  return { offsets, connectivity };
}

/** A polyhedron lists its faces in place of its points. */
function withFaces({ types, offsets, connectivity }: Cells): Cells {
  const [faces, ends, ids] = [new FaceCollector(), idList(0), idList()];
  for (let cell = 0; cell < Math.min(types.length, offsets.length - 1); cell++) {
    const own = connectivity.subarray(offsets[cell], offsets[cell + 1]);
    if (types[cell] === CellType.Polyhedron) {
      faces.addStream(own);
      const points = new Set<number>();
      for (let at = 1; own[at] >= 0; at += 1 + own[at])
        for (const id of own.subarray(at + 1, at + 1 + own[at])) points.add(id);
      for (const id of points) ids.push(id);
    } else {
      faces.addCell([]);
      for (const id of own) ids.push(id);
    }
    ends.push(ids.length);
  }
  return { types, offsets: ends.finish(), connectivity: ids.finish(), faces: faces.finish() };
}

/** The cells of a list as the file gives them, which may be wrong in any way. */
export async function readList(list: LegacyList, task: Task): Promise<Cells> {
  const given = list.counted
    ? withoutCounts(await idsOf(list.counted, task))
    : { offsets: await idsOf(list.offsets, task), connectivity: await idsOf(list.connectivity, task) };
  const { connectivity } = given;
  const offsets = given.offsets[0] === 0 ? given.offsets : new Int32Array(1);
  const group = (POLY_KEYWORDS as readonly string[]).indexOf(list.statement.keyword);
  if (group >= 0) return { types: polyCellTypes(group, offsets), offsets, connectivity };
  const cells = { types: await readCellTypes(list.types, task), offsets, connectivity };
  return hasCellType(cells.types, CellType.Polyhedron) ? withFaces(cells) : cells;
}
