import type { TextWindow } from '../../bytes/text-window';
import { FIELD_ARRAY_SYNTAX, keywordOf, LIST_KEYWORDS, SYNTAX, typeOf, type Field, type Keyword } from '../vocabulary';
import { guessFields } from './guess-fields';
import { ANY_TYPE, STARTS_PLAIN_ARRAY, COMMENT, REAL, STARTS_ARRAY_LINE } from './patterns';
import { integerOf, type Heading, type TableLine, type Word } from './statement';

export const LONGEST_LINE = 2048;
const MOST_WORDS = 24;
/** VTK reads "3float" as a count and a type. */
const WORD = new RegExp(`(?<=[ \\t])\\d+(?=${ANY_TYPE}[ \\t\\r]*\\n)|[^ \\t-\\r\\0]+`, 'gi');
const EXACT_TYPE = new RegExp(`^${ANY_TYPE}$`, 'i');

function wordsOf(text: string, position: number): Word[] {
  const words: Word[] = [];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    if (words.push({ text: word, start: position + index, end: position + index + word.length }) === MOST_WORDS) break;
  }
  return words;
}

/** For VTK, a sign starts a new number. */
function apartAtSigns(word: Word): Word[] {
  let start = word.start;
  return word.text.split(/(?<=[\d.])(?=[+-])/).map((text) => ({ text, start, end: (start += text.length) }));
}

function suits(field: Field, word: Word | undefined): boolean {
  if (!word) return false;
  if (field === 'name') return true;
  if (field === 'type') return typeOf(word.text) !== undefined;
  if (field === 'real') return REAL.test(word.text);
  return field === 'integer' ? /^[+-]?\d{1,10}$/.test(word.text) : integerOf(word) !== undefined;
}

export function syntaxOf(keyword: Heading['keyword']): readonly Field[] {
  return keyword === 'UNKNOWN' ? [] : keyword === 'ARRAY' ? FIELD_ARRAY_SYNTAX : SYNTAX[keyword];
}

/** The heading as VTK reads it, word by word and across lines, unless that is plainly not what was meant. */
function soundHeading(keyword: Keyword | 'ARRAY', words: Word[], text: string, isBinary: boolean): Heading | undefined {
  const [first] = words;
  const after = keyword === 'ARRAY' ? words : words.slice(1);
  const own = syntaxOf(keyword)[0] === 'real' ? after.flatMap(apartAtSigns) : after;
  const areOnOneLine = (a: Word, b: Word): boolean =>
    !text.slice(a.end - first.start, b.start - first.start).includes('\n');
  const syntax = [...syntaxOf(keyword)];
  if (keyword === 'SCALARS' && own[2] && areOnOneLine(own[1], own[2]) && /^\+?\d+(\.0*)?$/.test(own[2].text)) {
    const digits = /^\+?\d+/.exec(own[2].text)![0];
    own[2] = { ...own[2], text: digits };
    syntax.push('components');
  }
  if (!syntax.every((field, i) => suits(field, own[i]))) return undefined;
  const last = own[syntax.length - 1] ?? first;
  const rest = own.slice(syntax.length).filter((word) => areOnOneLine(last, word));
  const isSpread = !areOnOneLine(first, last);
  const isExact = keyword === 'ARRAY' || first.text.length === keyword.length;
  if (isSpread && (!isExact || (rest.length > 0 && syntax.at(-1) !== 'type'))) return undefined;
  if (rest.length > 0 && !keywordOf(rest[0].text) && !COMMENT.test(rest[0].text)) {
    const hasLaterType = syntax[0] === 'name' && rest.slice(0, 2).some((word) => EXACT_TYPE.test(word.text));
    const isPlace = syntax[0] === 'integer' || syntax[0] === 'real';
    const isScalars = keyword === 'SCALARS' && /^[a-z]+$/i.test(rest[0].text) && !/^look/i.test(rest[0].text);
    const isField = keyword === 'FIELD' && !STARTS_PLAIN_ARRAY.test(text.slice(rest[0].start - first.start));
    if (hasLaterType || isPlace || isScalars || isField) return undefined;
    if (!isBinary && keyword !== 'ARRAY' && /^(precision|char|short|int|long)$/i.test(rest[0].text)) return undefined;
  }
  return {
    keyword,
    first,
    fields: Object.fromEntries(syntax.map((field, i) => [field, own[i]])),
    numbers: own.filter((_, i) => syntax[i] === 'integer' || syntax[i] === 'real'),
    surplus: [],
    isSound: true,
    span: { start: first.start, end: last.end },
  };
}

/** Arrays in a FIELD may have any name, "Normals" among them. */
function keywordAt(text: string, first: Word, expectsArray: boolean): Heading['keyword'] {
  const keyword = keywordOf(first.text);
  const hasArrayShape =
    keyword === 'TEXTURE_COORDINATES' || (first.text === keyword && LIST_KEYWORDS.includes(keyword));
  if (STARTS_PLAIN_ARRAY.test(text) && (expectsArray || !hasArrayShape)) return 'ARRAY';
  if (expectsArray && first.text === 'NULL_ARRAY') return 'ARRAY';
  const isArrayLine = !COMMENT.test(text) && STARTS_ARRAY_LINE.test(text);
  if (keyword) return expectsArray && isArrayLine && first.text !== keyword ? 'ARRAY' : keyword;
  return isArrayLine || (expectsArray && /^[^#!]\S*\s+\d+\s+(\d+\s+)?[a-z]/i.test(text)) ? 'ARRAY' : 'UNKNOWN';
}

/** Reads the heading that starts at `position`, where there must be no white space. */
export function readHeading(window: TextWindow, position: number, expectsArray: boolean, isBinary: boolean): Heading {
  const text = window.slice(position, LONGEST_LINE);
  const line = /^[^\n]*/.exec(text)![0].replace(/(?<=.)[ \t\r]+$/s, '');
  const words = wordsOf(text, position);
  const first = words[0]?.start === position ? words[0] : { text: text[0], start: position, end: position + 1 };
  const keyword = first === words[0] ? keywordAt(text, first, expectsArray) : 'UNKNOWN';
  const bare = { keyword, first, fields: {}, numbers: [], surplus: [] };
  if (keyword === 'UNKNOWN') return { ...bare, isSound: false, span: { start: position, end: position + line.length } };
  if (first.text === 'NULL_ARRAY') return { ...bare, isSound: true, span: first };
  const onLine = words.filter(({ start }) => start < position + line.length);
  return soundHeading(keyword, words, text, isBinary) ?? guessFields(keyword, syntaxOf(keyword), onLine, line);
}

/** The LOOKUP_TABLE line that follows SCALARS at `position`, however it is spelt. */
export function readTableLine(window: TextWindow, position: number): TableLine | undefined {
  const found = /^([ \t-\r\0]*)(look.?up(?:.?tab[a-z]*)?:?)(?:([ \t]+|\s+(?=default))([^ \t-\r\0]+))?/i.exec(
    window.slice(position, LONGEST_LINE),
  );
  if (!found) return undefined;
  const [whole, lead, keyword, , name] = found;
  const [start, end] = [position + lead.length, position + whole.length];
  return {
    first: { text: keyword, start, end: start + keyword.length },
    name: name === undefined ? undefined : { text: name, start: end - name.length, end },
    span: { start, end },
  };
}
