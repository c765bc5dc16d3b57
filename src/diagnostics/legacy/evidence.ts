import type { Task } from '../../data/task';
import { cellDimensions, pointDimensions, product } from '../../data/extent';
import type { LegacyArray } from '../../formats/legacy/arrays';
import type { LegacyList } from '../../formats/legacy/cell-lists';
import type { LegacyDocument } from '../../formats/legacy/legacy-document';
import { integerOf, type Heading, type Statement } from '../../formats/legacy/scan/statement';
import { AXIS_KEYWORDS } from '../../formats/legacy/vocabulary';
import { lengthOf } from '../../platform/byte-source';
import type { Examination } from '../check';
import { expectedBytes } from '../sizes/evidence';

export type LegacyExamination = Examination<LegacyDocument>;

/** The arrays that have a type, and no fault that is named already. */
export function usableArrays({ document, blamed }: LegacyExamination): LegacyArray[] {
  return document.arrays.filter((array) => array.type && !blamed.has(array) && !blamed.has(array.statement));
}

export function arrayOf(document: LegacyDocument, statement: Statement | undefined): LegacyArray | undefined {
  return document.arrays.find((array) => array.statement === statement);
}

/** A statement's `section` and `owner` are bare headings, which share only their first word with the statement. */
export function isHeadingOf(heading: Heading | undefined, statement: Heading): boolean {
  return heading?.first === statement.first;
}

/** The arrays with a tuple for each point or cell that come under POINT_DATA or CELL_DATA. */
export function arraysUnder(arrays: readonly LegacyArray[], section: Heading): LegacyArray[] {
  return arrays.filter(
    ({ statement, role }) => isHeadingOf(statement.section, section) && (role === 'point' || role === 'cell'),
  );
}

/** As many as its line declares. From version 5 on, that line counts the offsets. */
export function cellsIn({ statement, counted }: LegacyList): number {
  const count = integerOf(statement.fields.count) ?? 0;
  return counted ? count : Math.max(0, count - 1);
}

export function cellTotal({ extent, lists }: LegacyDocument): number {
  return extent ? product(cellDimensions(extent)) : lists.reduce((total, list) => total + cellsIn(list), 0);
}

/** The tuples that the shape of the dataset asks of an array, whatever its own line says. */
export function tuplesWanted(document: LegacyDocument, { role, tuples, statement }: LegacyArray): number | undefined {
  const { extent, points } = document;
  if (role === 'point' || (role === 'points' && extent)) return points;
  // VTK gives an empty grid one coordinate on each axis.
  if (role === 'coordinates' && extent && pointDimensions(extent).some((size) => size > 0))
    return pointDimensions(extent)[AXIS_KEYWORDS.findIndex((each) => each === statement.keyword)];
  return role === 'cell' ? cellTotal(document) : tuples;
}

/** Whether a binary array has another number of bytes than it declares. */
export function isMisfit(array: LegacyArray): boolean {
  const bytes = expectedBytes(array);
  return bytes !== undefined && bytes !== lengthOf(array.statement.body);
}

export async function heldTuples(array: LegacyArray, task: Task): Promise<number> {
  return (await array.payload.count(task)) / array.components;
}
