import type { Field, Keyword } from '../vocabulary';
import { COMMENT, TYPE_LIKE } from './patterns';
import type { Heading, Word } from './statement';

const LIKE_COUNT = /^[-+*.,;\d]+(e[+-]?\d+)?$/i;
const LIKE_TYPE = new RegExp(`^["'(]?(np\\.)?${TYPE_LIKE}`, 'i');
const TWO_WORD_TYPE = /^((un)?signed (char|short|int|long)|double precision|long (long|int))$/i;

function cut({ text, start }: Word, from: number, to = text.length): Word {
  return { text: text.slice(from, to), start: start + from, end: start + to };
}

/** Stars fill their field, so they touch the words on either side. */
function apartFromStars(word: Word): Word[] {
  if (!word.text.includes('**')) return [word];
  return [...word.text.matchAll(/\*+|[^*]+/g)].map(({ 0: part, index }) => cut(word, index, index + part.length));
}

/** Shares out the words of a line that VTK cannot read among the fields that they seem to be meant for. */
export function guessFields(keyword: Keyword | 'ARRAY', syntax: readonly Field[], all: Word[], line: string): Heading {
  const [written] = all;
  const joined = (parts: readonly Word[]): Word | undefined =>
    parts.length === 0
      ? undefined
      : cut({ ...written, text: line }, parts[0].start - written.start, parts[parts.length - 1].end - written.start);
  const comment = all.findIndex(({ text }, i) => i > 1 && COMMENT.test(text) && !all.slice(i).some(isType));
  const used = comment < 0 ? all : all.slice(0, comment);
  const isGlued = keyword !== 'ARRAY' && /^[-*\d]/.test(written.text.slice(keyword.length));
  const first = isGlued ? cut(written, 0, keyword.length) : written;
  const after = keyword === 'ARRAY' ? used : [...(isGlued ? [cut(written, keyword.length)] : []), ...used.slice(1)];
  const words = after.flatMap(apartFromStars);
  const pair = words.findIndex((word, i) => TWO_WORD_TYPE.test(`${word.text} ${words[i + 1]?.text}`));
  if (pair >= 0 && syntax.includes('type')) words.splice(pair, 2, joined(words.slice(pair, pair + 2))!);
  const heading = { keyword, first, isSound: false, span: joined(used)! };
  if (syntax[0] === 'integer' || syntax[0] === 'real') return { ...heading, fields: {}, numbers: words, surplus: [] };

  const fields: Partial<Record<Field, Word>> = {};
  const isNamed = syntax[0] === 'name';
  let surplus: Word[] = [];
  if (syntax.includes('type')) {
    const known = words.findLastIndex(isType);
    const at =
      known >= 0 ? known : words.findLastIndex(({ text }, i) => i >= Number(isNamed) && !LIKE_COUNT.test(text));
    if (at >= 0) [fields.type, ...surplus] = words.splice(at);
    else if (keyword === 'SCALARS') surplus = words.splice(1);
    if (keyword === 'SCALARS' && LIKE_COUNT.test(surplus[0]?.text ?? '')) fields.components = surplus.shift();
  }
  const counts = syntax.filter((field) => field !== 'name' && field !== 'type');
  if (!isNamed) {
    const given = words.filter(({ text }) => text !== '=' && text !== ':');
    counts.forEach((field, i) => (fields[field] = given[i]));
    surplus.push(...words.filter((word) => !given.slice(0, counts.length).includes(word)));
  } else {
    for (const field of counts.toReversed()) {
      const isLeft = words.length > Number(keyword === 'ARRAY');
      if (isLeft && LIKE_COUNT.test(words[words.length - 1].text)) fields[field] = words.pop();
    }
    fields.name = joined(words);
  }
  return { ...heading, fields, numbers: [], surplus };
}

function isType({ text }: Word): boolean {
  return LIKE_TYPE.test(text);
}
