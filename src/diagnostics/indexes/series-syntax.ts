import { printParseErrorCode, type ParseError } from 'jsonc-parser';
import { TOO_DEEP } from '../../data/json-depth';
import { quoted } from '../../data/wording';
import { insertAt, replace } from '../../formats/bytes/edits';
import { decodeByteText, lineEndOf } from '../../formats/bytes/text';
import { propertyOf, spanOfNode, type SeriesIndex } from '../../formats/indexes/series';
import { spanAt } from '../../platform/byte-source';
import { error, mergeAlike, type Examination, type Finding } from '../check';

type SeriesExamination = Examination<SeriesIndex>;

function cutShort({ text, list, source }: SeriesIndex): Finding {
  const whole = list?.children?.findLast(({ offset, length }) =>
    /^("[^]*"|\{[^]*\})$/.test(text.slice(offset, offset + length)),
  );
  const edits = whole && [
    replace({ start: spanOfNode(whole).end, end: source.size }, `${lineEndOf(source)}]}${lineEndOf(source)}`),
  ];
  const message = 'The file ends before its list is closed. Write the whole file again after each step.';
  const span = spanAt(Math.max(0, text.trimEnd().length - 1), 1);
  return error('truncated', span, message, { repair: edits && { title: 'Close the list', edits }, isFinal: true });
}

function syntaxFault(index: SeriesIndex, { error: code, offset, length }: ParseError): Finding {
  const { text } = index;
  const [kind, span, word] = [printParseErrorCode(code), spanAt(offset, length), text.slice(offset, offset + length)];
  const end = text.slice(0, offset).trimEnd().length;
  if (text[end - 1] === ',' && /^[\]}]$/.test(word)) {
    const repair = { title: 'Remove the comma', edits: [replace(spanAt(end - 1, 1))] };
    return error('json-syntax', spanAt(end - 1, 1), 'JSON allows no comma after the last entry. Leave it out.', {
      repair,
    });
  }
  if (kind === 'CommaExpected' && /^["{]/.test(word)) {
    const repair = { title: 'Add the comma', edits: [insertAt(end, ',')] };
    return error('json-syntax', span, 'A comma is missing before this.', { repair });
  }
  if (/^Invalid(EscapeCharacter|Unicode)$/.test(kind)) {
    const repair = { title: 'Use forward slashes', edits: [replace(span, decodeByteText(word).replace(/\\+/g, '/'))] };
    return error('json-syntax', span, 'In JSON a backslash starts an escape. Write paths with forward slashes.', {
      repair,
    });
  }
  const start = offset - /[\w.+-]*$/.exec(text.slice(Math.max(0, offset - 40), offset))![0].length;
  const written = /^[\w.+-]*/.exec(text.slice(start, start + 80))![0];
  const meant = Number(written.replace(/d/i, 'e') || NaN);
  if (Number.isFinite(meant) && String(meant) !== written) {
    const repair = { title: 'Respell the number', edits: [replace(spanAt(start, written.length), String(meant))] };
    const message = `JSON does not allow the number ${written}. Write ${meant}: a digit on each side of the point, and E before an exponent.`;
    return error('number-spelling', spanAt(start, written.length), message, { repair });
  }
  return error('json-syntax', span, `${quoted(decodeByteText(word))} does not belong here in JSON.`, { isFinal: true });
}

export function checkSeriesSyntax({ document: index }: SeriesExamination): Finding[] {
  const { syntaxErrors, text } = index;
  if (index.isTooDeep)
    return [error('json-syntax', spanAt(0, 1), `This is no series: ${TOO_DEEP}.`, { isFinal: true })];
  if (syntaxErrors.length === 0) return [];
  if (!/\]\s*(,[^[\]]*)?\}\s*$/.test(text)) return [cutShort(index)];
  const faults = syntaxErrors.slice(0, 10_000).map((fault) => syntaxFault(index, fault));
  // After a fault the parser may see others that are none.
  const alike = faults.filter(({ repair }) => repair && repair.title === faults[0].repair?.title);
  return alike.length > 0
    ? mergeAlike([...new Map(alike.map((fault) => [fault.span.start, fault])).values()])
    : [faults[0]];
}

export function checkSeriesEntries({ document: { root, list, source } }: SeriesExamination): Finding[] {
  const start = spanAt(root?.offset ?? 0, 1);
  if (!list) return [error('missing-line', start, 'A series needs a list named "files".', { isFinal: true })];
  if (!propertyOf(root, 'file-series-version')) {
    const repair = {
      title: 'Add the version',
      edits: [insertAt(start.end, `${lineEndOf(source)}  "file-series-version": "1.0",`)],
    };
    return [error('missing-line', start, 'ParaView needs "file-series-version": "1.0" before the list.', { repair })];
  }
  const faulty = list.children!.filter(
    (entry) =>
      entry.type !== 'string' &&
      (propertyOf(entry, 'name')?.type !== 'string' || propertyOf(entry, 'time')?.type !== 'number'),
  );
  const message = 'An entry is a file name alone, or has both a "name" in quotes and a "time" that is a number.';
  return mergeAlike(faulty.map((entry) => error('json-syntax', spanOfNode(entry), message)));
}
