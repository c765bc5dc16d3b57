import { plural } from '../../../data/wording';
import { insertAt, replace } from '../../../formats/bytes/edits';
import { fromByteText, readByteText, skipSpace } from '../../../formats/bytes/text';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { FIRST_WITH_OFFSETS } from '../../../formats/legacy/read';
import { SIGNATURE } from '../../../formats/legacy/scan/header';
import { integerOf } from '../../../formats/legacy/scan/statement';
import { spanAt } from '../../../platform/byte-source';
import { error, warning, type Finding } from '../../check';
import { nearestName } from '../../../data/nearest-name';
import type { LegacyExamination } from '../evidence';
import { lineBefore, removeText, shown } from '../lines';

const BYTE_ORDER_MARK = '\xef\xbb\xbf';
const LINES = 'A legacy file opens with three lines: the signature, a title, and ASCII or BINARY';

function versionThatFits({ lists }: LegacyDocument): string {
  return lists.some(({ offsets }) => offsets) ? '5.1' : '3.0';
}

function describeLead(lead: string): string {
  if (lead === BYTE_ORDER_MARK) return 'A UTF-8 byte-order mark stands before "# vtk". Save the file without one.';
  if (lead.trim()) return `${shown(lead.trim())} stands before "# vtk". Write nothing else to this file.`;
  const remedy = lead.includes('\n') ? 'Remove it.' : `In Fortran, write(u,*) adds a blank: use the format '(A)'.`;
  return `White space stands before "# vtk", which must be the very first bytes of the file. ${remedy}`;
}

export function checkFirstLine({ document }: LegacyExamination): Finding[] {
  const { source, header } = document;
  const { signature } = header;
  const line = `${SIGNATURE} ${header.version ? header.version.toFixed(1) : versionThatFits(document)}`;
  if (!signature) {
    const [first] = header.titles;
    const isMangled = header.titles.length > 1;
    const edit = isMangled ? replace({ start: 0, end: first.end }, line) : lineBefore(source, 0, line);
    const message = `The file does not start with "${SIGNATURE}", so VTK does not know it. Write "${line}" as its first line.`;
    const repair = { title: 'Write the signature', edits: [edit], absorbs: ['Add a title'] };
    return [error('signature', first ?? spanAt(0), message, { repair })];
  }
  const indent = signature.text.indexOf(SIGNATURE);
  if (indent < 0) {
    const message = `The first line is ${shown(signature)}, but VTK needs "${SIGNATURE}" in just this spelling and case. Write "${line}".`;
    const repair = { title: 'Correct the signature', edits: [replace({ start: 0, end: signature.end }, line)] };
    return [error('signature', signature, message, { repair })];
  }
  const start = signature.start + indent;
  if (start === 0) return [];
  const lead = readByteText(source, 0, Math.min(start, 200));
  const repair = { title: 'Remove what stands before it', edits: [replace({ start: 0, end: start })] };
  return [error('signature', lead.trim() ? spanAt(0, lead.length) : signature, describeLead(lead), { repair })];
}

export function checkTitle({ document }: LegacyExamination): Finding[] {
  const { source, header, statements } = document;
  const { encoding, titles, signature } = header;
  if (!signature) return [];
  const word = header.isBinary ? 'BINARY' : 'ASCII';
  if (!encoding) {
    const last = titles.at(-1);
    const glued = last && /(?:ASCII|BINARY)\s*$/.exec(last.text);
    if (last && glued && titles.length === 1) {
      const repair = { title: 'End the title', edits: [lineBefore(source, last.start + glued.index, '')] };
      return [error('missing-line', last, `${LINES}. Here the title has no line end. Add one.`, { repair })];
    }
    if (last && titles.length > 1 && (titles.length === 2 || nearestName(last.text, ['ASCII', 'BINARY']))) {
      const repair = { title: `Write ${word}`, edits: [replace(last, word)] };
      const message = `${LINES}. Here the third is ${shown(last)}. ${repair.title}.`;
      if (last.text.trim()) return [error('encoding', last, message, { repair })];
    }
    const lines = titles.length > 0 ? [word] : ['untitled', word];
    const repair = {
      title: `Add the line ${word}`,
      edits: [lineBefore(source, header.end, ...lines)],
      absorbs: ['Declare ASCII', 'Declare BINARY'],
    };
    const message = `${LINES}. Here the ${titles.length > 0 ? 'third is' : 'last two are'} missing. ${repair.title}.`;
    return [error('missing-line', statements[0]?.span ?? signature, message, { repair })];
  }
  if (titles.length === 0) {
    const [next] = statements;
    const start = signature.end + readByteText(source, signature.end, encoding.start).indexOf('\n') + 1;
    const isLate = next?.keyword === 'UNKNOWN' && statements[1]?.keyword === 'DATASET';
    const edits = isLate
      ? [insertAt(start, next.span), lineBefore(source, start, ''), removeText(document, next.span)]
      : [lineBefore(source, start, 'untitled')];
    const message = `${LINES}. Here the title ${isLate ? 'comes last' : 'is missing'}, so VTK takes ${word} for it. Write it as the second line; it may be empty.`;
    return [error('missing-line', encoding, message, { repair: { title: 'Add a title', edits } })];
  }
  const spare = titles.slice(1).filter(({ text }) => text.trim() !== '');
  if (spare.length === 0) return [];
  const kept = titles.filter(({ text }) => text.trim() !== '');
  const joined = fromByteText(kept.map(({ text }) => text.trim()).join(' '));
  const edits = [replace({ start: titles[0].start, end: titles[titles.length - 1].end }, joined)];
  const message = `${LINES}. Here ${plural(titles.length, 'line')} stand where the title belongs. Write it as one.`;
  return [error('keyword', spare[0], message, { repair: { title: 'Join the lines of the title', edits } })];
}

/** The version chooses between the two layouts of cells. */
export function checkVersion({ document, blamed }: LegacyExamination): Finding[] {
  const { header, lists, source } = document;
  const { signature, version } = header;
  if (!signature) return [];
  const rest = { start: signature.start + SIGNATURE.length, end: signature.end };
  const span = { ...rest, start: Math.min(rest.end, skipSpace(source, rest.start)) };
  const isNew = version >= FIRST_WITH_OFFSETS;
  const misfit = lists.find(
    ({ statement, counted }) =>
      !blamed.has(statement) && integerOf(statement.fields.count) !== 0 && isNew === (counted !== undefined),
  );
  const meant = misfit && isNew ? '4.2' : versionThatFits(document);
  const repair = { title: `Set the version to ${meant}`, edits: [replace(rest, ` ${meant}`)] };
  if (misfit) {
    const layout = isNew
      ? 'gives a count before each cell, as versions before 5.0 do'
      : 'has OFFSETS and CONNECTIVITY, which came with version 5.0';
    const stated = version ? `the file has version ${version.toFixed(1)}` : 'VTK cannot read the version';
    return [
      error('file-version', span, `${misfit.statement.keyword} ${layout}, but ${stated}. ${repair.title}.`, { repair }),
    ];
  }
  const message = `VTK warns that it cannot read the version, which needs two numbers and a point. ${repair.title}.`;
  return /^\s*\d+\.\d/.test(signature.text.slice(SIGNATURE.length))
    ? []
    : [warning('file-version', signature, message, { repair })];
}
