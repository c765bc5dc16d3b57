import type { Task } from '../../../data/task';
import { product } from '../../../data/extent';
import type { Vector } from '../../../data/vector';
import { formatCount, plural, quoted } from '../../../data/wording';
import { replace } from '../../../formats/bytes/edits';
import { readByteText } from '../../../formats/bytes/text';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { readList } from '../../../formats/legacy/cell-lists';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { isLoneValue } from '../../../formats/legacy/read-data';
import { integerOf } from '../../../formats/legacy/scan/statement';
import { AXIS_KEYWORDS } from '../../../formats/legacy/vocabulary';
import { error, mergeAlike, type Finding } from '../../check';
import { allHold, countShownBy, hearWitnesses, supportFor } from '../../sizes/counts';
import { cellsOf, dimensionsShownBy } from '../../sizes/dimensions';
import { holdsTuples, possibleTuples } from '../../sizes/evidence';
import { cellTotal, tuplesWanted, usableArrays, type LegacyExamination } from '../evidence';
import { OVERFLOW } from '../text/heading-numbers';
import { recount } from './recount';

async function usesPointsBeyond(document: LegacyDocument, count: number, task: Task): Promise<boolean> {
  for (const list of document.lists) {
    // Ids that count from 1 reach the count itself.
    if ((await readList(list, task)).connectivity.some((id) => id > count && id < document.points)) return true;
  }
  return false;
}

/** The number after POINTS in a mesh. */
export async function checkPointCount(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const arrays = usableArrays(examination);
  const anchor = arrays.findLast(({ role }) => role === 'points');
  if (document.isGrid || anchor?.tuples === undefined || (await allHold([anchor], task))) return [];
  const witnesses = await hearWitnesses([anchor, ...arrays.filter(({ role }) => role === 'point')], task);
  const shown = countShownBy(witnesses, anchor, anchor.tuples);
  if (shown === undefined) return [];
  const support = supportFor(witnesses, () => shown);
  if (support === 1 && (await usesPointsBeyond(document, shown, task))) return [];
  const edits = recount(document, [anchor.statement], 'point', anchor.tuples, shown);
  const repair = { title: `Set the count to ${shown}`, edits };
  const reason = anchor.tuples === 3 * shown ? ' It counts points, not coordinates.' : '';
  const doubt =
    support === 1 && !reason ? ` It may also be that the list is too ${shown < anchor.tuples ? 'short' : 'long'}.` : '';
  const holders = support > 1 ? `${support} arrays hold` : 'its list holds';
  const message = `POINTS declares ${plural(anchor.tuples, 'point')}, but ${holders} ${formatCount(shown)}.${reason} ${repair.title}.${doubt}`;
  return [error('count', anchor.declaration, message, { repair })];
}

/** The numbers after POINTS and X_COORDINATES in a grid. */
export async function checkGridCounts(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const findings: Finding[] = [];
  for (const array of usableArrays(examination).filter(({ role }) => role === 'points' || role === 'coordinates')) {
    const [wanted, { tuples, statement }] = [tuplesWanted(document, array), array];
    if (
      tuples === undefined ||
      wanted === undefined ||
      wanted === tuples ||
      !(await possibleTuples(array, task)).includes(wanted)
    )
      continue;
    const edits =
      array.role === 'points'
        ? recount(document, [statement], 'point', tuples, wanted)
        : [replace(statement.fields.count!, `${wanted}`)];
    const repair = { title: `Set the count to ${wanted}`, edits };
    const message = `${statement.keyword} declares ${plural(tuples, 'point')}, but DIMENSIONS and its values agree on ${formatCount(wanted)}. ${repair.title}.`;
    findings.push(error('count', array.declaration, message, { repair }));
  }
  return mergeAlike(findings);
}

/** Whether the declared size fits once the points have their z, or the sections their other keyword. */
async function hasOtherCause(document: LegacyDocument, arrays: readonly LegacyArray[], task: Task): Promise<boolean> {
  const sizes = [document.points, cellTotal(document)];
  const points = arrays.find(({ role }) => role === 'points');
  if (points?.tuples === sizes[0] && (await points.payload.count(task)) === 2 * sizes[0]) return true;
  const isKnown = (array: LegacyArray): boolean =>
    array.role === 'point' || array.role === 'cell'
      ? sizes.includes(array.tuples!)
      : array.tuples === tuplesWanted(document, array);
  return arrays.every(isKnown) && allHold(arrays, task);
}

export async function checkDimensions(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task, blamed } = examination;
  const statement = document.statement('DIMENSIONS');
  if (!statement || !document.isGrid || blamed.has(statement)) return [];
  const arrays = usableArrays(examination).filter(
    (array) => array.role !== 'field' && !isLoneValue(array, tuplesWanted(document, array) ?? 0),
  );
  const declared = [0, 1, 2].map((axis) =>
    statement.isSound ? Number(statement.numbers[axis].text) : (integerOf(statement.numbers[axis]) ?? NaN),
  ) as Vector;
  const wanted = (array: LegacyArray): number => tuplesWanted(document, array) ?? NaN;
  const hasZero = declared.includes(0) && declared.some((size) => size > 0);
  let fits = statement.isSound && !(hasZero && document.arrays.length > 0);
  for (const array of arrays) fits &&= await holdsTuples(array, wanted(array), task);
  if (fits || (statement.isSound && !hasZero && (await hasOtherCause(document, arrays, task)))) return [];

  const witnesses = await hearWitnesses(arrays, task);
  const axes = AXIS_KEYWORDS.flatMap(
    (keyword) => arrays.findLast((array) => array.statement.keyword === keyword) ?? [],
  );
  const raised = declared.map((size) => size || 1) as Vector;
  const tuplesUnder = ({ role }: { role: string }): number => (role === 'cell' ? cellsOf(raised) : product(raised));
  const found =
    hasZero &&
    (axes.length > 0 || witnesses.size === 0 || supportFor(witnesses, tuplesUnder) > 0) &&
    !declared.some(Number.isNaN)
      ? { dimensions: raised, mayBeMisplaced: false }
      : dimensionsShownBy(witnesses, declared, axes);
  const place = { start: statement.first.end, end: statement.span.end };
  const written = readByteText(document.source, place.start, place.end).trim().replace(/\s+/g, ' ');
  const [code, cause] = statement.isSound
    ? (['extent', `DIMENSIONS ${written} gives ${plural(document.points, 'point')}`] as const)
    : (['field-overflow', `DIMENSIONS is ${quoted(written)}, ${OVERFLOW}`] as const);
  if (!found)
    return statement.isSound ? [] : [error(code, statement.span, `${cause}. Write it with I0.`, { isFinal: true })];

  // The line of the section then gives the same count, and its check names both explanations.
  if (found.mayBeMisplaced) return [];

  const { dimensions } = found;
  const counts = [
    ...recount(document, [document.statement('POINTS')], 'point', product(declared), product(dimensions)),
    ...recount(document, [], 'cell', cellsOf(declared), cellsOf(dimensions)),
    ...axes.flatMap(({ tuples, statement: { fields } }, axis) =>
      axes.length === 3 && tuples === declared[axis] && tuples !== dimensions[axis]
        ? [replace(fields.count!, `${dimensions[axis]}`)]
        : [],
    ),
  ];
  const title = `Write DIMENSIONS ${dimensions.join(' ')}`;
  const repair = { title, edits: [replace(place, ` ${dimensions.join(' ')}`), ...counts] };
  const isCells = dimensions.every((size, axis) => size === declared[axis] + 1 || size === 1);
  const reason = hasZero ? ' A flat axis has 1 point, not 0.' : isCells ? ' It counts points, not cells.' : '';

  const message = `${cause}, but the arrays fit ${dimensions.join(' × ')}, which is ${formatCount(product(dimensions))}.${reason} ${title}.`;
  return [error(code, statement.span, message, { repair })];
}
