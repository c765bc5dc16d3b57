import type { Task } from '../../../data/task';
import { plural } from '../../../data/wording';
import { insertAt, replace, type Edit } from '../../../formats/bytes/edits';
import { readByteText } from '../../../formats/bytes/text';
import { walkCounts } from '../../../formats/legacy/cell-lists';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { syntaxOf } from '../../../formats/legacy/scan/heading';
import { REAL } from '../../../formats/legacy/scan/patterns';
import { integerOf, type Statement } from '../../../formats/legacy/scan/statement';
import type { Field } from '../../../formats/legacy/vocabulary';
import { idsOf } from '../../../formats/read-cells';
import { error, mergeAlike, type Finding } from '../../check';
import { splitColumns } from '../../text/columns';
import { readingsFor, respell } from '../../text/respell';
import { arrayOf, cellTotal, heldTuples, isHeadingOf, tuplesWanted, type LegacyExamination } from '../evidence';
import { labelOf, shown } from '../lines';

export const OVERFLOW = 'as Fortran prints a number that is too wide for its format';
const COUNTS: readonly Field[] = ['components', 'count', 'size'];

type Counts = Partial<Record<Field, number>>;

/** The numbers that a heading should give, by the data. */
async function countsShown(document: LegacyDocument, statement: Statement, task: Task): Promise<Counts> {
  const { keyword, fields } = statement;
  const list = document.lists.find((each) => each.statement === statement);
  if (list?.counted) {
    const values = await idsOf(list.counted, task);
    const { cells, used } = walkCounts(values);
    return used === values.length ? { count: cells, size: used } : {};
  }
  if (list)
    return { count: await list.offsets?.payload.count(task), size: await list.connectivity?.payload.count(task) };
  if (keyword === 'POINT_DATA') return { count: document.points };
  if (keyword === 'CELL_DATA') return { count: cellTotal(document) };
  if (keyword === 'FIELD')
    return { count: document.statements.filter(({ owner }) => isHeadingOf(owner, statement)).length };
  const array = arrayOf(document, statement);
  if (!array) return {};
  const components = (await array.payload.count(task)) / (tuplesWanted(document, array) ?? NaN);
  return { count: await heldTuples(array, task), components: components || (fields.components ? NaN : 1) };
}

function misspeltCount({ header }: LegacyDocument, statement: Statement): Finding | undefined {
  const edits: Edit[] = [];
  for (const word of COUNTS.map((field) => statement.fields[field])) {
    const value = word && Number(word.text.replace(/[,;](?=\d{3}\b|$)/g, ''));
    if (word && integerOf(word) === undefined && Number.isSafeInteger(value) && value! >= 0)
      edits.push(replace(word, `${value}`));
  }
  if (edits.length === 0) return undefined;
  const word = COUNTS.map((field) => statement.fields[field]).find((each) => each?.start === edits[0].start)!;
  const message = `${labelOf(statement)} gives a count as ${shown(word)}, where VTK reads only digits. Write it as a bare integer.`;
  // VTK passes over the rest of the line before binary values.
  const isHarmless =
    header.isBinary &&
    statement.hasValues &&
    word.end === statement.span.end &&
    /^\d+(\.0*)?[,;]?$/.test(word.text) &&
    statement.keyword !== 'SCALARS';
  const repair = { title: 'Write the counts as integers', edits };
  return error('number-spelling', word, message, { repair, severity: isHarmless ? 'warning' : 'error' });
}

async function lostCount(document: LegacyDocument, statement: Statement, task: Task): Promise<Finding | undefined> {
  const { keyword, fields, first, span } = statement;
  const syntax = syntaxOf(keyword);
  const counts = COUNTS.filter((field) => syntax.includes(field) || fields[field]);
  const lost = counts.filter((field) => integerOf(fields[field]) === undefined);
  if (lost.length === 0) return undefined;
  const starred = lost.map((field) => fields[field]).find((word) => /^\*+$/.test(word?.text ?? ''));
  const word = starred ?? fields[lost[0]];
  const stated = word
    ? `gives a count as ${shown(word)}`
    : `lacks ${counts.length > 1 ? 'one of its two counts' : 'its count'}`;
  const cause = `${labelOf(statement)} ${stated}${starred ? `, ${OVERFLOW}` : ''}`;
  const code = starred ? 'field-overflow' : 'count';
  const found = await countsShown(document, statement, task);
  const isList = syntax.includes('size');
  const values = counts.map((field) => (isList || lost.includes(field) ? found[field] : integerOf(fields[field])));
  if (!values.every(Number.isInteger))
    return error(code, word ?? span, `${cause}. Write the number.`, { isFinal: true });
  const given = counts.flatMap((field) => fields[field] ?? []);
  const start = keyword === 'SCALARS' ? fields.type!.end : (fields.name ?? first).end;
  const end = given.at(-1)?.end ?? start;
  const isTouching = fields.type?.start === end;
  const edit = replace({ start, end }, ` ${values.join(' ')}${isTouching ? ' ' : ''}`);
  const repair = { title: 'Write the counts that the data has', edits: [edit], absorbs: [code] };
  const message = `${cause}. Write ${values.join(' ')}${starred ? ', with I0' : ''}.`;
  return error(code, word ?? span, message, { repair });
}

/** The numbers of DIMENSIONS, ORIGIN and the like. */
function placeFault({ source }: LegacyDocument, statement: Statement): Finding | undefined {
  const { keyword, numbers, span, first } = statement;
  const syntax = syntaxOf(keyword);
  const isReal = syntax[0] === 'real';
  if (!isReal && syntax[0] !== 'integer') return undefined;
  const place = { start: numbers[0]?.start ?? first.end, end: span.end };
  const text = readByteText(source, place.start, place.end);
  if (text.includes('*')) {
    // The data may still show the size of a grid.
    if (keyword === 'DIMENSIONS') return undefined;
    return error('field-overflow', place, `${keyword} is ${shown(text)}, ${OVERFLOW}. Write with a wider format.`);
  }
  const wordsOf = (each: string): string[] => each.split(/\s+/).filter((word) => word);
  const areNumbers = (each: string): boolean =>
    wordsOf(each).every((word) => (isReal ? REAL : /^[+-]?\d+$/).test(word));
  const readings = readingsFor(isReal, text)
    .map((rules) => respell(text, rules))
    .filter((reading) => reading.first && areNumbers(reading.text));
  const reading = readings.find((each) => wordsOf(each.text).length === syntax.length) ?? readings.at(0);
  if (reading?.first) {
    const { rule, word } = reading.first;
    const repair = { title: rule.title, edits: [replace(place, wordsOf(reading.text).join(' '))] };
    return error('number-spelling', place, `${shown(word)} in ${keyword} ${rule.cause}. ${rule.remedy}.`, { repair });
  }
  const split =
    !isReal &&
    numbers.length < syntax.length &&
    (numbers.length === 1 || /\d{6}/.test(text)) &&
    splitColumns(text, syntax.length);
  if (split) {
    const repair = { title: 'Separate the numbers', edits: [replace(place, split.text)] };
    const message = `${shown(text)} in ${keyword} is several numbers that filled their fields and ran together. Put a blank between them, as in (A,3(1X,I0)).`;
    return error('number-spelling', place, message, { repair });
  }
  const code = isReal ? 'components' : 'extent';
  if (!areNumbers(text) || numbers.length !== 2 || syntax.length !== 3) {
    const message = `${keyword} needs ${plural(syntax.length, isReal ? 'number' : 'integer')}, but has ${shown(text)}. Write just those.`;
    return error(areNumbers(text) ? code : 'number-spelling', span, message, { isFinal: !isReal });
  }
  const third = keyword === 'ORIGIN' ? 0 : 1;
  const repair = { title: 'Add the third number', edits: [insertAt(span.end, ` ${third}`)] };
  return error(code, span, `${keyword} has two numbers, but VTK needs three, even in 2D. Add ${third} for z.`, {
    repair,
  });
}

function unreadable({ document, blamed }: LegacyExamination): Statement[] {
  return document.statements.filter((each) => !each.isSound && each.keyword !== 'UNKNOWN' && !blamed.has(each));
}

export function checkHeadingNumbers(examination: LegacyExamination): Finding[] {
  return mergeAlike(
    unreadable(examination).flatMap(
      (each) => placeFault(examination.document, each) ?? misspeltCount(examination.document, each) ?? [],
    ),
  );
}

/** Counts that are missing or printed as stars. Those of the sections follow from the others, so they come last. */
export async function checkLostCounts(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  for (const isInSection of [false, true]) {
    const findings: Finding[] = [];
    for (const statement of unreadable(examination).filter(({ section }) => isInSection === (section !== undefined))) {
      const finding = await lostCount(document, statement, task);
      if (finding) findings.push(finding);
    }
    if (findings.length > 0) return mergeAlike(findings);
  }
  return [];
}
