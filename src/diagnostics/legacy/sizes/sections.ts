import type { Task } from '../../../data/task';
import { formatCount, plural } from '../../../data/wording';
import { replace } from '../../../formats/bytes/edits';
import { toByteText } from '../../../formats/bytes/text';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { isLoneValue } from '../../../formats/legacy/read-data';
import { integerOf, isOneOf, type Statement } from '../../../formats/legacy/scan/statement';
import { ATTRIBUTES, SECTION_KEYWORDS } from '../../../formats/legacy/vocabulary';
import { BinaryPayload } from '../../../formats/payloads/binary-payload';
import { error, mergeAlike, type Finding } from '../../check';
import type { Section } from '../../dialect';
import { expectedBytes, possibleTuples } from '../../sizes/evidence';
import { arrayOf, arraysUnder, cellTotal, type LegacyExamination } from '../evidence';
import { labelOf, lineBefore, removeText } from '../lines';
import { SECTION_NAMES } from '../move-arrays';
import { recount } from './recount';

const REMOVE_REPEAT = 'Remove the repeated line';

function sizesOf(document: LegacyDocument): Record<Section, number> {
  return { point: document.points, cell: cellTotal(document) };
}

async function mayHold(array: LegacyArray, tuples: number, task: Task): Promise<boolean> {
  const { payload } = array;
  const bytes = expectedBytes({ ...array, tuples });
  if (payload instanceof BinaryPayload && bytes !== undefined && payload.bytes >= bytes && payload.bytes - bytes <= 4) {
    // Under a count that is a little too large, the line ends pass for values.
    if (/^[\r\n]*$/.test(toByteText(await payload.readBytes(bytes, payload.bytes, task)))) return true;
  }
  return (await possibleTuples(array, task)).includes(tuples);
}

async function holders(arrays: readonly LegacyArray[], tuples: number, task: Task): Promise<number> {
  let count = 0;
  for (const array of arrays) if (await mayHold(array, tuples, task)) count++;
  return count;
}

/** Arrays that follow the shape with no POINT_DATA or CELL_DATA before them. */
export async function checkMissingSection({ document, blamed, task }: LegacyExamination): Promise<Finding[]> {
  const { statements, source, kind } = document;
  const first = statements.find((each) => ATTRIBUTES[each.keyword] && !each.section && !blamed.has(each));
  const array = arrayOf(document, first);
  if (!first || !array?.type) return [];
  const sizes = sizesOf(document);
  const held = await array.payload.count(task);
  const fitting: Section[] = [];
  // The section that has its line further down is the less likely.
  const likely: Section[] =
    document.statement('POINT_DATA') && !document.statement('CELL_DATA') ? ['cell', 'point'] : ['point', 'cell'];
  for (const each of likely) if (await mayHold(array, sizes[each], task)) fitting.push(each);
  // One that fits as it is declared comes before one that fits in another type.
  fitting.sort((a, b) => Number(held === sizes[b] * array.components) - Number(held === sizes[a] * array.components));
  const section = fitting.at(0) ?? likely.find((each) => held % sizes[each] === 0) ?? likely[0];
  const line = kind?.kind
    ? `${SECTION_NAMES[section]} ${sizes[section]}`
    : `ROW_DATA ${Math.floor(held / array.components)}`;
  const repair = { title: `Add "${line}"`, edits: [lineBefore(source, first.span.start, line)] };
  const doubt = fitting.length > 1 ? ` It may also be ${fitting[1]} data.` : '';
  const message = `${labelOf(first)} has no POINT_DATA or CELL_DATA line before it to say what its ${plural(held, 'value')} belong to. ${repair.title}.${doubt}`;
  return [error('missing-line', first.span, message, { repair })];
}

async function sectionFault(examination: LegacyExamination, statement: Statement): Promise<Finding | undefined> {
  const { document, task } = examination;
  const { keyword, first, span } = statement;
  const [here, there]: Section[] = keyword === 'POINT_DATA' ? ['point', 'cell'] : ['cell', 'point'];
  const [sizes, declared] = [sizesOf(document), integerOf(statement.fields.count)];
  if (declared === undefined || declared === sizes[here]) return undefined;
  const arrays = arraysUnder(document.arrays, statement).filter((array) => array.type && !isLoneValue(array, declared));
  const [forDeclared, forWanted] = [await holders(arrays, declared, task), await holders(arrays, sizes[here], task)];
  const owner = document.isGrid ? 'the grid' : 'the mesh';
  const cause = `${keyword} declares ${plural(declared, here)}, but ${owner} has ${formatCount(sizes[here])}`;
  const dimensions = document.isGrid ? ' It may also be that DIMENSIONS is wrong: it counts points, not cells.' : '';
  if (forDeclared > forWanted && declared === sizes[there]) {
    const title = `Write ${SECTION_NAMES[there]}`;
    const repair = { title, edits: [replace(first, SECTION_NAMES[there])], absorbs: [REMOVE_REPEAT] };
    const doubt = document.kind?.kind === 'image' ? dimensions : '';
    const message = `${cause}. Its arrays hold a tuple for each of the ${plural(declared, there)}. ${title}.${doubt}`;
    return error('wrong-section', span, message, { repair });
  }
  if (forDeclared > forWanted) {
    const message = `${cause}, and its arrays hold ${formatCount(declared)} too. Write one tuple for each ${here}: check for ghost layers and the bounds of the loop.${dimensions}`;
    const isExtent =
      document.kind?.kind === 'image' &&
      !document.arrays.some((array) => (array.role === 'point' || array.role === 'cell') && !arrays.includes(array));
    return error(isExtent ? 'extent' : 'array-length', span, message, { blames: [statement, ...arrays] });
  }
  const edits = recount(document, [statement], here, declared, sizes[here]);
  const repair = { title: `Set the count to ${sizes[here]}`, edits };
  // VTK compares only the first section with the shape, and an empty one holds nothing to misread.
  const isHarmless =
    !document.arrays.some(
      (array) => arraysUnder([array], statement).length > 0 && array.statement.keyword !== 'ARRAY',
    ) && document.statements.some((each) => isOneOf(each, SECTION_KEYWORDS) && each.span.start < span.start);
  return error('count', span, `${cause}. ${repair.title}.`, { repair, severity: isHarmless ? 'warning' : 'error' });
}

/** The numbers after POINT_DATA and CELL_DATA. */
export async function checkSectionCounts(examination: LegacyExamination): Promise<Finding[]> {
  const { document, blamed } = examination;
  const findings: Finding[] = [];
  for (const statement of document.statements) {
    const isUnsure = blamed.has(statement) || (statement.keyword === 'CELL_DATA' && blamed.has(document.lists));
    const finding =
      isOneOf(statement, ['POINT_DATA', 'CELL_DATA']) && !isUnsure && (await sectionFault(examination, statement));
    if (finding) findings.push(finding);
  }
  return findings;
}

export function checkRepeatedSections({ document, blamed }: LegacyExamination): Finding[] {
  const sections = document.statements.filter((each) => isOneOf(each, SECTION_KEYWORDS));
  const repeats = sections.filter((each, index) => each.keyword === sections[index - 1]?.keyword && !blamed.has(each));
  return mergeAlike(
    repeats.map(({ keyword, span }) => {
      const message = `${keyword} stands again within its own section, so VTK stops and loses the arrays after it. Write it once, before all of them.`;
      return error('keyword', span, message, { repair: { title: REMOVE_REPEAT, edits: [removeText(document, span)] } });
    }),
  );
}
