import { insertAt, replace, type Edit, type Insertion } from '../../formats/bytes/edits';
import { lineEndOf } from '../../formats/bytes/text';
import type { LegacyArray } from '../../formats/legacy/arrays';
import type { LegacyDocument } from '../../formats/legacy/legacy-document';
import { isOneOf, type Statement } from '../../formats/legacy/scan/statement';
import { SECTION_KEYWORDS } from '../../formats/legacy/vocabulary';
import type { Section } from '../dialect';
import { cellTotal, isHeadingOf } from './evidence';
import { closing, lineBefore, wholeOf } from './lines';

export const SECTION_NAMES = { point: 'POINT_DATA', cell: 'CELL_DATA' } as const;

/** The arrays' statements, with the line of each FIELD that has no others. */
function withTheirFields({ statements }: LegacyDocument, arrays: readonly LegacyArray[]): Statement[] {
  const own = new Set(arrays.map(({ statement }) => statement));
  const isEmptied = (field: Statement): boolean => {
    const members = statements.filter(({ owner }) => isHeadingOf(owner, field));
    return members.length > 0 && members.every((member) => own.has(member));
  };
  return statements.filter((each) => own.has(each) || (each.keyword === 'FIELD' && isEmptied(each)));
}

/** Moves arrays to the other section. Where they are the last of theirs, one line is enough. */
export function moveArrays(document: LegacyDocument, arrays: readonly LegacyArray[], to: Section): Edit[] {
  const { statements, source } = document;
  const lineEnd = lineEndOf(source);
  const tuples = to === 'point' ? document.points : cellTotal(document);
  const line = `${SECTION_NAMES[to]} ${tuples}`;
  const moved = withTheirFields(document, arrays);
  const isMoved = (statement: Statement): boolean => moved.includes(statement);
  const leavesField = ({ owner }: Statement): boolean => !!owner && !moved.some((each) => isHeadingOf(owner, each));
  const target = document.statement(SECTION_NAMES[to]);

  const first = statements.indexOf(moved[0]);
  if (!target && statements.slice(first).every(isMoved) && !moved.some(leavesField)) {
    const before = statements[first - 1];
    const recounts = moved.flatMap(({ owner, fields }) => (owner ? [replace(fields.count!, `${tuples}`)] : []));
    const isAlone = isOneOf(before, SECTION_KEYWORDS);
    return [isAlone ? replace(before.span, line) : lineBefore(source, moved[0].span.start, line), ...recounts];
  }

  const texts = moved.flatMap((statement): Insertion[] => {
    const whole = wholeOf(document, statement);
    const count = statement.owner && statement.fields.count;
    const text = count ? [{ ...whole, end: count.start }, `${tuples}`, { ...whole, start: count.end }] : [whole];
    return [leavesField(statement) ? `FIELD FieldData 1${lineEnd}` : '', ...text, closing(document, statement)];
  });
  const recounts = statements.flatMap((field) => {
    const members = field.keyword === 'FIELD' ? statements.filter(({ owner }) => isHeadingOf(owner, field)) : [];
    const left = members.filter((member) => !isMoved(member)).length;
    return left > 0 && left < members.length ? [replace(field.fields.count!, `${left}`)] : [];
  });
  const last = statements.findLast(({ section }) => !target || isHeadingOf(section, target))!;
  const opening = [isMoved(last) ? '' : closing(document, last), target ? '' : line + lineEnd];
  return [
    ...moved.map((statement) => replace(wholeOf(document, statement))),
    ...recounts,
    insertAt(wholeOf(document, last).end, ...opening, ...texts),
  ];
}
