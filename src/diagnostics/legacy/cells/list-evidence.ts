import type { Task } from '../../../data/task';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import type { LegacyList } from '../../../formats/legacy/cell-lists';
import { integerOf, type Statement } from '../../../formats/legacy/scan/statement';
import { idsOf, toCellTypes } from '../../../formats/read-cells';
import { endsFit } from '../../cells/cell-faults';
import type { LegacyExamination } from '../evidence';

/** What a list of cells declares, and what its cells' types say of their sizes. */
export interface ListEvidence {
  readonly statement: Statement;
  readonly count: number;
  readonly size: number;
  readonly typesArray?: LegacyArray;
  readonly types?: Uint8Array;
  /** The fewest points that a cell of this list can have. */
  readonly fewest: number;
}

const FEWEST_IDS: Partial<Record<string, number>> = { LINES: 2, POLYGONS: 3, TRIANGLE_STRIPS: 3 };

export async function evidenceOf({ statement, types }: LegacyList, task: Task): Promise<ListEvidence> {
  return {
    statement,
    count: integerOf(statement.fields.count)!,
    size: integerOf(statement.fields.size)!,
    typesArray: types,
    types: types && toCellTypes(await idsOf(types, task)),
    fewest: FEWEST_IDS[statement.keyword] ?? 1,
  };
}

/** Whether cells that end at `ends` use up `length` ids, and suit their types if there is one for each. */
export function suitsCells({ types, fewest }: ListEvidence, ends: ArrayLike<number>, length: number): boolean {
  return ends.length === 0
    ? length === 0
    : endsFit(ends, length, types?.length === ends.length ? types : undefined, fewest);
}

/** The lists that have all their parts, and no fault that is named already. */
export function soundLists({ document, blamed }: LegacyExamination): LegacyList[] {
  return document.lists.filter((list) => {
    const { statement, counted, offsets, connectivity, types } = list;
    const parts = counted ? [counted] : [offsets, connectivity];
    const isWhole = parts.every((part) => part?.type && !blamed.has(part) && !blamed.has(part.statement));
    return (
      isWhole &&
      statement.isSound &&
      !blamed.has(statement) &&
      !(types && (blamed.has(types) || blamed.has(types.statement)))
    );
  });
}
