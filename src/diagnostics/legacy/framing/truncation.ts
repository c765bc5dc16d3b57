import type { Task } from '../../../data/task';
import { formatCount, plural, quoted } from '../../../data/wording';
import { readByteText } from '../../../formats/bytes/text';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { walkCounts } from '../../../formats/legacy/cell-lists';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { headEnd, integerOf, isOneOf, type Statement } from '../../../formats/legacy/scan/statement';
import { KEYWORDS, LIST_KEYWORDS, SECTION_KEYWORDS } from '../../../formats/legacy/vocabulary';
import { TextPayload } from '../../../formats/payloads/text-payload';
import { idsOf } from '../../../formats/read-cells';
import { lengthOf, spanAt } from '../../../platform/byte-source';
import { error, type Finding } from '../../check';
import { expectedValues, otherTypesOf, countAs } from '../../sizes/evidence';
import { arrayOf, cellTotal, isHeadingOf, tuplesWanted, type LegacyExamination } from '../evidence';
import { labelOf } from '../lines';

const LONGEST_HEADING = 600;
export const WRITE_AGAIN = 'Its writer stopped or is still running, or a copy broke off. Write or copy it again.';

function lacksArrays({ statements }: LegacyDocument): boolean {
  const field = statements.findLast(({ keyword }) => keyword !== 'ARRAY' && keyword !== 'UNKNOWN');
  if (field?.keyword !== 'FIELD') return false;
  return statements.filter(({ owner }) => isHeadingOf(owner, field)).length < Number(field.fields.count?.text);
}

function isCutShort(document: LegacyDocument, last: Statement): boolean {
  const { source } = document;
  const { keyword, span, isSound, hasValues, tuples } = last;
  if (source.size - span.start > LONGEST_HEADING) return false;
  const text = readByteText(source, span.start, source.size);
  if (keyword === 'UNKNOWN')
    return (
      !text.includes('\n') && (KEYWORDS.some((each) => each.startsWith(text.toUpperCase())) || lacksArrays(document))
    );
  if (
    keyword === 'SCALARS' &&
    tuples !== 0 &&
    (/^[^\n]*\n\s*L[A-Z_]*\s*$/.test(text) || (!last.table && lengthOf(last.body) === 0))
  )
    return true;
  if (keyword === 'FIELD' && lacksArrays(document)) return true;
  if (!isSound) return !text.includes('\n');
  if (isOneOf(last, LIST_KEYWORDS) && tuples && lengthOf(last.body) === 0) return true;
  if (headEnd(last) < source.size) return false;
  return hasValues ? tuples !== 0 : keyword === 'DATASET' || isOneOf(last, SECTION_KEYWORDS);
}

/** The file ends within its opening lines or within a heading. */
export function checkCutHeading({ document }: LegacyExamination): Finding[] {
  const { source, statements, header } = document;
  const last = statements.at(-1);
  if (!last || (statements.length === 1 && !header.encoding && last.keyword === 'UNKNOWN')) {
    const message = `The file ends after ${plural(source.size, 'byte')}, before its DATASET line. ${WRITE_AGAIN}`;
    return [error('truncated', header.encoding ?? header.signature ?? spanAt(0), message, { isFinal: true })];
  }
  if (!isCutShort(document, last)) return [];
  const where = last.keyword === 'UNKNOWN' ? 'within a line' : `at the line of ${labelOf(last)}`;
  // The line that is cut may be the second of its statement.
  const cut = statements.slice(
    last.keyword === 'UNKNOWN' && lengthOf(statements.at(-2)?.body ?? last.span) === 0 ? -2 : -1,
  );
  const blames = [document, ...cut, ...cut.flatMap((each) => arrayOf(document, each) ?? [])];
  return [
    error('truncated', last.span, `The file ends ${where}. ${WRITE_AGAIN}`, {
      blames,
      isFinal: statements.length === 1,
    }),
  ];
}

/** Whether the file ends with the first characters of one of the array's numbers. */
export function endsWithinNumber({ payload }: LegacyArray, task: Task): boolean {
  if (!(payload instanceof TextPayload) || payload.span.end < payload.source.size) return false;
  const { bad } = payload.oddities(task);
  if (bad?.count !== 1 || bad.first.end < payload.source.size || lengthOf(bad.first) > 64) return false;
  return /^[+-]?([\d.]+e[+-]?|\.)?$/i.test(readByteText(payload.source, bad.first.start, bad.first.end));
}

async function listIsWhole(document: LegacyDocument, array: LegacyArray, held: number, task: Task): Promise<boolean> {
  const { keyword, fields } = array.statement;
  if (keyword === 'CELL_TYPES') return held === cellTotal(document);
  if (keyword === 'OFFSETS') return false;
  const list = document.lists.find(({ connectivity }) => connectivity === array);
  if (list) return (await idsOf(list.offsets, task)).at(-1) === held;
  const cells = integerOf(fields.count)!;
  const walk = walkCounts(await idsOf(array, task));
  return (walk.cells === cells && walk.used === held) || held === array.tuples! - cells;
}

/** Whether a short array has just the size that another cause would give it. */
async function hasOtherCause(
  document: LegacyDocument,
  array: LegacyArray,
  hasLineEnd: boolean,
  task: Task,
): Promise<boolean> {
  const held = await array.payload.count(task);
  if (held === 0) return false;
  for (const { type } of await otherTypesOf(array, task))
    if ((await countAs(array, type, task)) === expectedValues(array)) return true;
  if (array.role === 'topology') return listIsWhole(document, array, held, task);
  const { role, components } = array;
  if (role === 'field') return false;
  const isShape = role === 'points' || role === 'coordinates';
  const wanted = tuplesWanted(document, array)!;
  const other = role === 'point' ? cellTotal(document) : document.points;
  const lacksZ = components === 3 ? [2] : [];
  const fewer = isShape || !hasLineEnd ? lacksZ : [1, 2, 3, 6].filter((each) => each < components);
  return [components, ...fewer].some((each) => held === each * wanted) || (!isShape && held === components * other);
}

/** The last array lacks values, and nothing but the end of the file explains it. */
export async function checkCutValues({ document, blamed, task }: LegacyExamination): Promise<Finding[]> {
  const { statements, source } = document;
  const last = statements.at(-1);
  const array = arrayOf(document, last);
  const needed = array && expectedValues(array);
  if (!last || !array?.type || !needed || blamed.has(last) || blamed.has(array) || last.metadata) return [];
  const held = Math.floor(await array.payload.count(task)) - Number(endsWithinNumber(array, task));
  if (held >= needed) return [];
  const hasLineEnd =
    last.slot.end > last.body.end &&
    /\n/.test(readByteText(source, Math.max(last.body.end, source.size - 64), source.size));
  if (await hasOtherCause(document, array, hasLineEnd, task)) return [];
  const doubt = hasLineEnd && held > 0 ? ' It may also be that the loop that writes this array stops too soon.' : '';
  const message = `The file ends within ${quoted(array.name)}, after ${formatCount(held)} of its ${plural(needed, 'value')}. ${WRITE_AGAIN}${doubt}`;
  return [error('truncated', array.declaration, message, { blames: [document, array] })];
}
