import { readWords, WORD_FORMATS, type WordFormat } from '../../../formats/bytes/byte-order';
import { replace } from '../../../formats/bytes/edits';
import { readByteText } from '../../../formats/bytes/text';
import { syntaxOf } from '../../../formats/legacy/scan/heading';
import { spanAt, type ByteSource } from '../../../platform/byte-source';
import { error, mergeAlike, type Finding } from '../../check';
import type { LegacyExamination } from '../evidence';

/** What may stand before each count, the likeliest first. A byte 20 may also be the first of the count. */
const BLANKS = [' ', '', ' *'];

interface Reading {
  readonly values: number[];
  readonly end: number;
}

function readCounts(
  source: ByteSource,
  start: number,
  counts: number,
  blanks: string,
  format: WordFormat,
): Reading | undefined {
  const { wordBytes } = format;
  const pattern = new RegExp(`^${`(${blanks})[^]{${wordBytes}}`.repeat(counts)}(?= *(?:\\r?\\n|[a-zA-Z]{3}))`);
  const found = pattern.exec(readByteText(source, start, start + 64));
  if (!found?.[0].includes('\0')) return undefined;
  let end = start;
  const values = found
    .slice(1)
    .map((lead) => readWords(source, (end += lead.length + wordBytes) - wordBytes, 1, format)[0]);
  return values.every((value) => value <= 8 * source.size) ? { values, end } : undefined;
}

/** An unformatted WRITE puts a count out as the bytes of an integer. */
export function checkRawCounts({ document: { source, statements } }: LegacyExamination): Finding[] {
  const findings = statements.flatMap(({ keyword, first, isSound, span }): Finding[] => {
    const syntax = syntaxOf(keyword);
    if (syntax[0] !== 'count' && syntax[0] !== 'integer') return [];
    // The first byte of a count may be that of a digit.
    if (isSound && !/^[^\n]*\0/.test(readByteText(source, span.start, span.end + 2))) return [];
    const [start, counts] = [first.start + keyword.length, syntax.filter((field) => field !== 'type').length];
    const best = BLANKS.flatMap((blanks) =>
      WORD_FORMATS.flatMap((format) => readCounts(source, start, counts, blanks, format) ?? []).sort(
        (a, b) => a.values[0] - b.values[0],
      ),
    ).at(0);
    if (!best) return [];
    const digits = best.values.join(' ');
    const isTouching = /[a-z]/i.test(readByteText(source, best.end, best.end + 1));
    const edits = [replace({ start, end: best.end }, ` ${digits}${isTouching ? ' ' : ''}`)];
    const message = `${keyword} gives ${digits} as raw bytes, but a keyword's line is text even in a BINARY file. Format the line into a string, and write that.`;
    return [
      error('encoding', spanAt(first.start, keyword.length), message, {
        repair: { title: 'Write the counts as digits', edits },
      }),
    ];
  });
  return mergeAlike(findings);
}
