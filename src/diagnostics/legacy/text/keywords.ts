import { insertAt, replace } from '../../../formats/bytes/edits';
import { lineEndOf, readByteText } from '../../../formats/bytes/text';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { ANY_KEYWORD, COMMENT, KEYWORD_LINE } from '../../../formats/legacy/scan/patterns';
import { headEnd, type Statement } from '../../../formats/legacy/scan/statement';
import { DATASET_TYPES, KEYWORDS, kindOf, typeNameOf, type Keyword } from '../../../formats/legacy/vocabulary';
import { spanAt } from '../../../platform/byte-source';
import { error, mergeAlike, type Finding } from '../../check';
import { nearestName } from '../../../data/nearest-name';
import { expectedValues } from '../../sizes/evidence';
import { usableArrays, type LegacyExamination } from '../evidence';
import { labelOf, lineBefore, removeText, restOfLine, shown } from '../lines';

const GLUED_KEYWORD = new RegExp(`(?<=[^\\s_])(?:${KEYWORD_LINE}|LOOKUP_TABLE )`);
const OTHER_NAMES: Partial<Record<string, Keyword>> = {
  TRIANGLES: 'POLYGONS',
  QUADS: 'POLYGONS',
  NODES: 'POINTS',
  ELEMENTS: 'CELLS',
  NODE_DATA: 'POINT_DATA',
};
const NEEDS_LINE_END = 'Output to a stream or with fprintf adds no line end, so write one.';

function misspelt({ source }: LegacyDocument, { keyword, first, span }: Statement): Finding | undefined {
  if (keyword === 'ARRAY' || first.text.toUpperCase() === keyword || COMMENT.test(first.text)) return undefined;
  const line = restOfLine(source, span.start);
  if (kindOf(first.text) && DATASET_TYPES.includes(line.trim().toUpperCase())) {
    const repair = { title: 'Write DATASET before it', edits: [insertAt(span.start, 'DATASET ')] };
    return error('keyword', span, `${shown(first)} stands alone on its line. ${repair.title}.`, { repair });
  }
  for (const pattern of [/^[a-z_-]+[ \t]+[a-z]{4,}\b/i, /^[a-z_-]+[:=]?/i]) {
    const written = pattern.exec(line)?.[0];
    const meant =
      written && (Object.hasOwn(OTHER_NAMES, written) ? OTHER_NAMES[written] : nearestName(written, KEYWORDS));
    // VTK reads a keyword that has more letters at its end, unless they make another.
    if (!written || !meant || meant === keyword) continue;
    const word = spanAt(span.start, written.length);
    const repair = { title: 'Correct the keyword', edits: [replace(word, meant)] };
    return error('keyword', word, `VTK does not know the keyword ${shown(written)}. Write ${meant}.`, { repair });
  }
  return undefined;
}

function gluedKeyword({ source }: LegacyDocument, statement: Statement): Finding | undefined {
  const { keyword, span, isSound } = statement;
  if (isSound && keyword !== 'DATASET' && (keyword !== 'SCALARS' || statement.table)) return undefined;
  const line = restOfLine(source, span.start);
  const found = COMMENT.test(line) || !ANY_KEYWORD.test(line.slice(1)) ? null : GLUED_KEYWORD.exec(line);
  if (!found) return undefined;
  const repair = { title: 'End the line', edits: [lineBefore(source, span.start + found.index, '')] };
  const message = `${shown(line.slice(0, found.index))} runs into the next keyword. ${NEEDS_LINE_END}`;
  // VTK reads a count as far as its last digit.
  const isHarmless = /^(POINT|CELL)_DATA\s+\d+$/.test(line.slice(0, found.index));
  return error('missing-line', span, message, { repair, severity: isHarmless ? 'warning' : 'error' });
}

export function checkKeywords({ document, blamed }: LegacyExamination): Finding[] {
  const statements = document.statements.filter((statement) => !blamed.has(statement));
  return mergeAlike(statements.flatMap((each) => gluedKeyword(document, each) ?? misspelt(document, each) ?? []));
}

function tableFault(document: LegacyDocument, statement: Statement): Finding | undefined {
  const { source } = document;
  const { keyword, table, span } = statement;
  const line = `${lineEndOf(source)}LOOKUP_TABLE default`;
  if (keyword === 'SCALARS' && !table) {
    const repair = { title: 'Add "LOOKUP_TABLE default"', edits: [insertAt(span.end, line)] };
    const message = `${labelOf(statement)} has no LOOKUP_TABLE line, without which VTK drops it. ${repair.title} before its values.`;
    return error('missing-line', span, message, { repair });
  }
  if (table && table.first.text.toUpperCase() !== 'LOOKUP_TABLE') {
    const repair = { title: 'Correct the keyword', edits: [replace(table.first, 'LOOKUP_TABLE')] };
    return error('keyword', table.first, `VTK does not know the keyword ${shown(table.first)}. Write LOOKUP_TABLE.`, {
      repair,
    });
  }
  if (table && table.span.start === span.end) {
    const repair = { title: 'End the line', edits: [lineBefore(source, span.end, '')] };
    return error('missing-line', span, `${labelOf(statement)} runs into its LOOKUP_TABLE. ${NEEDS_LINE_END}`, {
      repair,
    });
  }
  if (table && !table.name) {
    const repair = { title: 'Name the table', edits: [insertAt(table.span.end, ' default')] };
    const message = 'LOOKUP_TABLE has no name, so VTK takes the first value for one. Write "LOOKUP_TABLE default".';
    return error('keyword', table.span, message, { repair });
  }
  if (!statement.hasValues || table || keyword === 'LOOKUP_TABLE' || statement.tuples === 0) return undefined;
  const [, lead, spare] =
    /^(\s*)(LOOKUP_TABLE[ \t]+\S+)[ \t]*\r?\n/i.exec(readByteText(source, span.end, span.end + 300)) ?? [];
  if (!spare) return undefined;
  const stray = spanAt(span.end + lead.length, spare.length);
  const repair = { title: 'Remove the LOOKUP_TABLE line', edits: [removeText(document, stray)] };
  const message = `Only SCALARS has a LOOKUP_TABLE line. After ${labelOf(statement)}, VTK takes it for values. Remove it.`;
  return error('keyword', stray, message, { repair });
}

export function checkTableLines({ document, blamed }: LegacyExamination): Finding[] {
  const { statements } = document;
  return mergeAlike(
    statements.flatMap((each) => {
      const isReady = !blamed.has(each) && (each.isSound || each.keyword !== 'SCALARS');
      return (isReady && tableFault(document, each)) || [];
    }),
  );
}

/** In text, VTK takes a spare word after a heading for a value, and a value that touches the heading for part of it. */
export async function checkHeadingEnds(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task, blamed } = examination;
  const { source, header } = document;
  const arrays = new Map(usableArrays(examination).map((array) => [array.statement, array]));
  const findings: Finding[] = [];
  for (const statement of document.statements) {
    const array = arrays.get(statement);
    if (!statement.isSound || blamed.has(statement) || (array && (header.isBinary || array.type === 'String')))
      continue;
    const surplus = array ? (await array.payload.count(task)) - (expectedValues(array) ?? NaN) : 1;
    const end = headEnd(statement);
    const [, blanks, spare] = /^([ \t]+)(\S+)\s*$/.exec(restOfLine(source, end)) ?? [];
    const span = spare ? spanAt(end + blanks.length, spare.length) : undefined;
    if (span && span.end <= statement.slot.end && (surplus === 1 || typeNameOf(spare))) {
      const repair = { title: 'Remove the spare word', edits: [replace({ start: end, end: span.end })] };
      const mistaken = array ? 'the first value' : 'a keyword';
      const message = `The line of ${labelOf(statement)} has no place for ${shown(spare)}, which VTK takes for ${mistaken}. Remove it.`;
      if (!array || !/^[-+.\d]/.test(spare) || Number(spare) === array.components)
        findings.push(error('keyword', span, message, { repair }));
    }
    const last = statement.table?.name ?? statement.fields.type;
    const known = statement.table ? /^default/.exec(last?.text ?? '')?.[0] : last && typeNameOf(last.text);
    if (last && known && surplus === -1 && /^[-+.\d]/.test(last.text.slice(known.length))) {
      const repair = { title: 'End the line', edits: [lineBefore(source, last.start + known.length, '')] };
      const message = `The line of ${labelOf(statement)} runs into its first value. ${NEEDS_LINE_END}`;
      if (!/^(8|16|32|64)$/.test(last.text.slice(known.length)))
        findings.push(error('missing-line', last, message, { repair }));
    }
  }
  return mergeAlike(findings);
}
