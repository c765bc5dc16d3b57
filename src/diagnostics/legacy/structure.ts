import { pointDimensions } from '../../data/extent';
import { plural } from '../../data/wording';
import { insertAt, replace } from '../../formats/bytes/edits';
import { lineEndOf } from '../../formats/bytes/text';
import type { LegacyDocument } from '../../formats/legacy/legacy-document';
import { integerOf, isOneOf, type Statement } from '../../formats/legacy/scan/statement';
import { AXIS_KEYWORDS, LIST_KEYWORDS, type Keyword } from '../../formats/legacy/vocabulary';
import { lengthOf } from '../../platform/byte-source';
import { error, mergeAlike, type Finding } from '../check';
import { shapeStatements } from './dataset-type';
import { isHeadingOf, type LegacyExamination } from './evidence';
import { WRITE_AGAIN } from './framing/truncation';
import { closing, labelOf, lineBefore, wholeOf } from './lines';

/** The shape comes first, and each of its parts once. */
export function checkOrder({ document, blamed }: LegacyExamination): Finding[] {
  const shape = shapeStatements(document).filter((each) => !blamed.has(each));
  const late = shape.filter(({ section }) => section);
  if (late.length > 0) {
    const section = document.statements.find((each) => each.section)!;
    const texts = late.flatMap((each) => [wholeOf(document, each), closing(document, each)]);
    const edits = [insertAt(section.span.start, ...texts), ...late.map((each) => replace(wholeOf(document, each)))];
    const title = `Move it before ${section.keyword}`;
    const message = `${late[0].keyword} comes after ${section.keyword}, where VTK reads only data arrays. ${title}.`;
    return [error('keyword', late[0].span, message, { repair: { title, edits } })];
  }
  const repeat = shape.find(
    (each, index) =>
      isOneOf(each, ['POINTS', ...LIST_KEYWORDS]) &&
      shape.slice(0, index).some(({ keyword, fields }) => keyword === each.keyword && integerOf(fields.count) !== 0),
  );
  if (!repeat) return [];
  const message = `${repeat.keyword} stands here a second time, and VTK keeps only the last. Write one list that holds them all.`;
  return [error('keyword', repeat.span, message, { isFinal: true })];
}

function fieldFault({ statements }: LegacyDocument, field: Statement, isCut: boolean): Finding | undefined {
  const declared = integerOf(field.fields.count);
  const members = statements.filter(({ owner }) => isHeadingOf(owner, field));
  const isLast =
    statements.at(-1) === members.at(-1) || statements.at(-1)?.keyword === 'UNKNOWN' || statements.at(-1) === field;
  if (declared === undefined || declared === members.length || (isCut && isLast)) return undefined;
  const repair = {
    title: `Set the count to ${members.length}`,
    edits: [replace(field.fields.count!, `${members.length}`)],
  };
  const doubt = isLast && declared > members.length ? ' It may also be that the file was cut off.' : '';
  const message = `${labelOf(field)} declares ${plural(declared, 'array')}, but ${members.length} ${members.length === 1 ? 'follows' : 'follow'}. ${repair.title}.${doubt}`;
  return error('count', field.span, message, { repair });
}

/** A FIELD's arrays and the METADATA of any array. */
export function checkBlocks({ document, blamed }: LegacyExamination): Finding[] {
  const { statements, source } = document;
  const isOrphan = (each: Statement | undefined): boolean => each?.keyword === 'ARRAY' && !each.owner;
  const findings = statements.flatMap((statement, index): Finding | [] => {
    const { keyword, metadata, span } = statement;
    if (metadata && !metadata.isEnded) {
      const repair = { title: 'Add an empty line', edits: [lineBefore(source, metadata.span.end, '')] };
      const message = `The METADATA of ${labelOf(statement)} does not end with an empty line, so VTK passes over what follows. ${repair.title}.`;
      return error(
        'missing-line',
        { start: metadata.span.start, end: metadata.span.start + 'METADATA'.length },
        message,
        { repair },
      );
    }
    if (keyword === 'FIELD') return fieldFault(document, statement, blamed.has(document)) ?? [];
    if (!isOrphan(statement) || isOrphan(statements[index - 1])) return [];
    const line = `FIELD FieldData ${[...statements.slice(index), undefined].findIndex((each) => !isOrphan(each))}`;
    const repair = { title: `Add "${line}"`, edits: [lineBefore(source, span.start, line)] };
    return error(
      'missing-line',
      span,
      `${labelOf(statement)} is declared as in a FIELD, but is in none. ${repair.title}.`,
      { repair },
    );
  });
  return mergeAlike(findings);
}

function neededKeywords(document: LegacyDocument): Keyword[] {
  const { kind, lists, isGrid, statements } = document;
  const has = (keyword: Keyword): boolean => (integerOf(document.statement(keyword)?.fields.count) ?? 0) > 0;
  if (!kind?.kind) return [];
  // VTK writes a dataset with no points as little more than its DATASET line.
  const isEmpty =
    document.points === 0 && lists.length === 0 && !statements.some(({ hasValues, section }) => hasValues && section);
  const isNew = lists.some(({ offsets, connectivity }) => offsets ?? connectivity);
  const wanted: Partial<Record<Keyword, boolean>> = {
    DIMENSIONS: isGrid && !document.statement('EXTENT'),
    POINTS: !isEmpty,
    CELLS: has('CELL_TYPES'),
    OFFSETS: isNew,
    CONNECTIVITY: isNew,
    CELL_TYPES: lists.some(({ statement, counted }) => integerOf(statement.fields.count)! > (counted ? 0 : 1)),
    ...Object.fromEntries(AXIS_KEYWORDS.map((keyword) => [keyword, !isEmpty])),
  };
  return kind.keywords.filter((keyword) => wanted[keyword] && !document.statement(keyword));
}

/** The line of a missing part, if it holds nothing that the file does not show. */
function lineFor(document: LegacyDocument, keyword: Keyword): string | undefined {
  const axis = AXIS_KEYWORDS.indexOf(keyword);
  if (axis >= 0)
    return document.extent && pointDimensions(document.extent)[axis] === 1 ? `${keyword} 1 float` : undefined;
  const sizes = AXIS_KEYWORDS.map((each) => document.statement(each)?.fields.count?.text);
  return keyword === 'DIMENSIONS' && sizes.every((size) => size) ? `DIMENSIONS ${sizes.join(' ')}` : undefined;
}

export function checkMissingParts({ document, blamed }: LegacyExamination): Finding[] {
  const { statements, source, kind, header } = document;
  const loose = statements.find((each) => !each.hasValues && lengthOf(each.body) > 0 && !blamed.has(each));
  if (loose) {
    const message = `Values follow ${labelOf(loose)} with no line that declares them. Write one, such as "POINTS n float" or "SCALARS name float".`;
    return [error('missing-line', loose.span, message, { isFinal: true })];
  }
  const [missing] = blamed.has(document) ? [] : neededKeywords(document);
  if (!missing) return [];
  const final = statements[statements.length - 1];
  if (!final.section && closing(document, final) !== '') {
    const message = `The file ends after ${labelOf(final)}, before its ${missing}. ${WRITE_AGAIN}`;
    return [error('truncated', final.span, message, { isFinal: true })];
  }
  const line = lineFor(document, missing);
  const last = missing === 'DIMENSIONS' ? statements[0] : (shapeStatements(document).at(-1) ?? statements[0]);
  const lineEnd = lineEndOf(source);
  const zero = missing === 'DIMENSIONS' ? [] : [header.isBinary ? new Uint8Array(4) : '0', lineEnd];
  const repair =
    line === undefined
      ? undefined
      : {
          title: `Add "${line}"${zero.length > 0 ? ' with the value 0' : ''}`,
          edits: [insertAt(wholeOf(document, last).end, closing(document, last), line, lineEnd, ...zero)],
        };
  const at =
    (['CELL_TYPES', 'OFFSETS', 'CONNECTIVITY'].includes(missing) && document.lists[0]?.statement) || statements[0];
  const isAtEnd = statements.at(-1) === last && missing !== 'DIMENSIONS';
  const message = `The ${kind!.type} has no ${missing}. ${repair?.title ?? 'Write it'}.${isAtEnd && !repair ? ' It may also be that the file was cut off.' : ''}`;
  return [error('missing-line', at.span, message, { repair, isFinal: !repair })];
}
