// Fortran's syntax below the level of a statement: comments, continuations, strings and brackets.

export interface Statement {
  /** Counted from 1. */
  readonly line: number;
  readonly label?: string;
  /** Each string in it is `'n'`, where n is its index in `strings`. */
  readonly text: string;
  readonly strings: readonly string[];
}

const STRING_OR_COMMENT = /'(?:[^']|'')*'|"(?:[^"]|"")*"|!.*/g;
/** In fixed form. `call`, `character`, `close`, `complex` and the like may begin a line of free form. */
const FIXED_COMMENT = /^(\*|#|c(?![a-z0-9_]|\s*[=(%]))/i;
const FIXED_CONTINUATION = /^ {5}[&$+*.>#1-9](?!\d*\s+continue)/i;

function joinedLines(source: string): { line: number; text: string }[] {
  const lines: { line: number; text: string }[] = [];
  for (const [index, raw] of source.split(/\r\n|\r|\n/).entries()) {
    const text = raw.replace(STRING_OR_COMMENT, (match) => (match.startsWith('!') ? '' : match)).trimEnd();
    const last = lines.at(-1);
    if (!text) continue;
    if (last?.text.endsWith('&')) last.text = last.text.slice(0, -1) + text.replace(/^\s*&/, '');
    else if (last && FIXED_CONTINUATION.test(text)) last.text += text.slice(6);
    else if (!FIXED_COMMENT.test(text)) lines.push({ line: index + 1, text });
  }
  return lines;
}

export function statementsOf(source: string): Statement[] {
  return joinedLines(source).flatMap(({ line, text }) => {
    const strings: string[] = [];
    const bare = text.replace(STRING_OR_COMMENT, (match) => {
      return `'${strings.push(match.slice(1, -1).replaceAll(match[0] + match[0], match[0])) - 1}'`;
    });
    return bare.split(';').map((part) => {
      const [, label, rest] = /^\s*(?:(\d+)\s+)?(?:\w+\s*:(?!:)\s*)?(.*)$/s.exec(part)!;
      return { line, label, text: rest.trim(), strings };
    });
  });
}

/** Splits at each separator that is outside all brackets. */
export function splitList(text: string, separator = ','): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number('(['.includes(character)) - Number(')]'.includes(character));
    if (character === separator && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return text.trim() ? parts.map((part) => part.trim()) : [];
}

/** What is inside the bracket that a text begins with, and what follows it. */
export function bracketed(text: string): { inside: string; rest: string } | undefined {
  const trimmed = text.trimStart();
  if (!trimmed.startsWith('(')) return undefined;
  for (let at = 0, depth = 0; at < trimmed.length; at++) {
    depth += Number(trimmed[at] === '(') - Number(trimmed[at] === ')');
    if (depth === 0) return { inside: trimmed.slice(1, at).trim(), rest: trimmed.slice(at + 1).trim() };
  }
  return undefined;
}

/** Takes `name(a, b) rest` apart. */
export function reference(text: string): { name: string; list?: string[]; rest: string } | undefined {
  const [, name, after] = /^([a-z][\w%]*)\s*(.*)$/is.exec(text) ?? [];
  if (!name) return undefined;
  const bracket = bracketed(after);
  return { name, list: bracket && splitList(bracket.inside), rest: bracket?.rest ?? after };
}

/** The arguments of OPEN or WRITE by keyword. Those without one are named by `positional`. */
export function specifiers(list: readonly string[], positional: readonly string[]): Map<string, string> {
  return new Map(
    list.map((argument, index) => {
      const [, keyword, value] = /^(\w+)\s*=\s*(.*)$/s.exec(argument) ?? [];
      return keyword ? [keyword.toLowerCase(), value] : [positional[index], argument];
    }),
  );
}
