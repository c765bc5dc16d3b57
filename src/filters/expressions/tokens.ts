import { ParameterError } from '../../data/errors';
import { OPERATOR_WORDS, PLAIN_NAME } from '../../data/quote-name';
import { quoted } from '../../data/wording';

/** Some characters of the expression that a parameter holds. */
export interface Span {
  readonly parameter: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface Token {
  readonly kind: 'number' | 'name' | 'quoted' | 'symbol' | 'end';
  readonly value: string;
  readonly span: Span;
}

export function mistake({ parameter, ...place }: Span, message: string, Kind = ParameterError): ParameterError {
  return new Kind(message, parameter, place);
}

export function textOf({ text, start, end }: Span): string {
  return text.slice(start, end);
}

const PATTERNS: readonly [Token['kind'], RegExp][] = [
  ['number', /(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?/y],
  ['name', new RegExp(PLAIN_NAME, 'uy')],
  ['quoted', /(["'`])(\\[^]|(?!\1)[^\\])*\1/y],
  ['symbol', /\*\*|&&|\|\||[<>=!]=|[-+*/%^@<>!?:.,()[\]]/y],
];

const ADVICE = new Map([
  ['=', 'Write == to compare.'],
  ['&', 'Write && or "and".'],
  ['|', 'Write || or "or", and abs(a) for a magnitude.'],
]);

function tokenAt(rest: Span): Token {
  const { text, start } = rest;
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const value = pattern.exec(text)?.[0];
    if (!value) continue;
    const span = { ...rest, end: start + value.length };
    if (kind === 'quoted') return { kind, span, value: value.slice(1, -1).replace(/\\(["'`\\])/g, '$1') };
    return { kind: OPERATOR_WORDS.includes(value) ? 'symbol' : kind, span, value };
  }
  const character = String.fromCodePoint(text.codePointAt(start)!);
  if ('"\'`'.includes(character)) throw mistake(rest, 'This quote is never closed.');
  const advice = ADVICE.get(character) ?? 'If it is part of a name, put the name in quotes.';
  throw mistake({ ...rest, end: start + character.length }, `${quoted(character)} has no meaning here. ${advice}`);
}

/** The last token is the end of the text. */
export function tokensOf(whole: Span): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < whole.end;) {
    if (/\s/.test(whole.text[start])) start++;
    else start = tokens[tokens.push(tokenAt({ ...whole, start })) - 1].span.end;
  }
  return [...tokens, { kind: 'end', value: '', span: { ...whole, start: whole.end } }];
}
