import { FIELD_ARRAY_SYNTAX, KEYWORDS, SYNTAX, TYPE_NAMES, type Field } from '../vocabulary';

export const ANY_TYPE = `(?:${TYPE_NAMES.toSorted((a, b) => b.length - a.length).join('|')})`;
/** With the names of other languages, which the checks correct. */
export const TYPE_LIKE = `(?:${ANY_TYPE}|real|single|u?int|uchar|unsigned|vtktype|byte|bool)`;

const COUNT = '[ \\t]*(?:\\d[\\d.]*|\\*+)';
/** The count that follows a keyword may touch it, or be the bytes of an integer. */
const FIRST_COUNT = `(?:${COUNT}| ?[^]{0,3}\\0[^]{0,3}?)`;
const FIELD_PATTERNS: Record<Field, string> = {
  name: '[ \\t]+[ -~\\x80-\\xff]{1,256}?',
  count: `[ \\t]${COUNT}`,
  size: `[ \\t]${COUNT}`,
  components: `[ \\t]${COUNT}`,
  integer: '[ \\t]+-?\\d+',
  real: '[ \\t]+[-+.\\d][-+.,\\w]*',
  type: `[ \\t]+${TYPE_LIKE}`,
};

const patternOf = (fields: readonly Field[]): string =>
  fields.map((field, i) => (field === 'count' && i === 0 ? FIRST_COUNT : FIELD_PATTERNS[field])).join('');

const LINES = KEYWORDS.map((keyword) => keyword + (patternOf(SYNTAX[keyword]) || '[ \\t]*\\r?\\n'));
/** A whole keyword line, which values are most unlikely to spell by chance. It is slow to compile, so try `ANY_KEYWORD` first. */
export const KEYWORD_LINE = LINES.join('|');
export const ANY_KEYWORD = new RegExp(KEYWORDS.join('|'), 'i');

/** What follows the name on the line of an array in a FIELD. */
export const ARRAY_SHAPE = patternOf(FIELD_ARRAY_SYNTAX.slice(1));
export const ARRAY_LINE = `[!-~\\x80-\\xff][ -~\\x80-\\xff]{0,255}?${ARRAY_SHAPE}`;

const LINE_STARTS = LINES.map((line) => new RegExp(`^${line}`, 'i'));

/** Only the patterns of the keywords that occur are ever compiled. */
export function startsKeywordLine(text: string): boolean {
  const line = text.replace(/^[ \t]+/, '');
  const head = line.slice(0, 32).toUpperCase();
  return KEYWORDS.some((keyword, i) => head.startsWith(keyword) && LINE_STARTS[i].test(line));
}

/** An array whose name is one word. */
export const STARTS_PLAIN_ARRAY = new RegExp(`^[^ \\t-\\r]+${ARRAY_SHAPE}`, 'i');
export const STARTS_ARRAY_LINE = new RegExp(`^[ \\t]*${ARRAY_LINE}`, 'i');

export const REAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
export const COMMENT = /^(#|!|%|\/\/)/;
/** Bytes that no text has. */
export const CONTROL = /[\0-\x08\x0e-\x19\x1b-\x1f]/; // eslint-disable-line no-control-regex
