import { formatCount, quoted } from '../../data/wording';
import { mistake, textOf, tokensOf, type Span, type Token } from './tokens';

/** An operator is a call of the function that has its symbol or its word as a name. */
export type Syntax = { readonly span: Span; readonly parts: readonly Syntax[] } & (
  | { readonly kind: 'number'; readonly digits: string }
  | { readonly kind: 'name' | 'quoted'; readonly name: string }
  | { readonly kind: 'call' | 'member'; readonly name: string; readonly nameSpan: Span }
  /** A chain such as `a < b <= c` has the parts a, b and c. */
  | { readonly kind: 'comparison'; readonly operators: readonly string[] }
  | { readonly kind: 'list' | 'index' }
);

/** These keep the recursion over an expression within the stack. */
const MOST_CHARACTERS = 2000;
const MOST_DEPTH = 100;

const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
/** From the loosest binding to the tightest. */
const LEVELS = [['||', 'or'], ['xor'], ['&&', 'and'], COMPARISONS, ['+', '-'], ['*', '/', '%', '@'], ['^', '**']];
const [COMPARISON_LEVEL, POWER_LEVEL] = [3, 6];
const FUNCTION_NAMES = new Map(Object.entries({ '||': 'or', '&&': 'and', '!': 'not', '**': '^', '?': 'if' }));

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Syntax {
    const syntax = this.expression();
    if (this.next.kind !== 'end') throw this.unexpected();
    return syntax;
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private take(...symbols: string[]): Token | undefined {
    return this.next.kind === 'symbol' && symbols.includes(this.next.value) ? this.tokens[this.at++] : undefined;
  }

  private from({ span }: Token): Span {
    return { ...span, end: this.tokens[this.at - 1].span.end };
  }

  private call(first: Token, { value, span }: Token, parts: Syntax[]): Syntax {
    return { kind: 'call', name: FUNCTION_NAMES.get(value) ?? value, nameSpan: span, parts, span: this.from(first) };
  }

  private expression(): Syntax {
    const first = this.next;
    const condition = this.operation(0);
    const mark = this.take('?');
    if (!mark) return condition;
    const [chosen] = this.listUntil(':', mark, false);
    return this.call(first, mark, [condition, chosen, this.expression()]);
  }

  /** Operands joined by operators that bind at least as tightly as those of a level. */
  private operation(lowest: number): Syntax {
    const first = this.next;
    if (++this.depth > MOST_DEPTH) throw mistake(first.span, 'The expression is nested too deeply.');
    let left = this.operand();
    for (let operator; (operator = this.take(...LEVELS.slice(lowest).flat()));) {
      const { value } = operator;
      const level = LEVELS.findIndex((symbols) => symbols.includes(value));
      const parts = [left, this.operation(level === POWER_LEVEL ? level : level + 1)];
      const operators = [value];
      for (let link; level === COMPARISON_LEVEL && (link = this.take(...COMPARISONS));) {
        operators.push(link.value);
        parts.push(this.operation(level + 1));
      }
      left =
        level === COMPARISON_LEVEL
          ? { kind: 'comparison', operators, parts, span: this.from(first) }
          : this.call(first, operator, parts);
    }
    this.depth--;
    return left;
  }

  private operand(): Syntax {
    const first = this.next;
    if (this.take('+')) return this.operation(POWER_LEVEL);
    if (this.take('-')) return this.call(first, { ...first, value: 'negate' }, [this.operation(POWER_LEVEL)]);
    if (this.take('!')) return this.call(first, first, [this.operation(POWER_LEVEL)]);
    if (this.take('not')) return this.call(first, first, [this.operation(COMPARISON_LEVEL)]);
    let syntax = this.atom();
    for (let mark; (mark = this.take('.', '['));) {
      if (mark.value === '[') {
        syntax = { kind: 'index', parts: [syntax, ...this.listUntil(']', mark)], span: this.from(first) };
        continue;
      }
      const { kind, value: name, span: nameSpan } = this.tokens[this.at++];
      if (kind !== 'name' && kind !== 'quoted') throw mistake(mark.span, 'A component must follow the dot, as in U.x.');
      syntax = { kind: 'member', name, nameSpan, parts: [syntax], span: this.from(first) };
    }
    return syntax;
  }

  private atom(): Syntax {
    const token = this.tokens[this.at++];
    const { kind, value, span } = token;
    if (kind === 'end') throw mistake(this.tokens[this.at - 2].span, 'A value must follow this.');
    if (kind === 'number') return { kind, digits: value.replace(/d/i, 'e'), parts: [], span };
    const open = kind === 'name' || (kind === 'symbol' && /^[a-z]/.test(value)) ? this.take('(') : undefined;
    if (open) return this.call(token, token, this.take(')') ? [] : this.listUntil(')', open));
    if (kind !== 'symbol') return { kind, name: value, parts: [], span };
    if (value === '(') return this.listUntil(')', token, false)[0];
    if (value === '[') return { kind: 'list', parts: this.listUntil(']', token), span: this.from(token) };
    throw mistake(span, `A value is missing before ${quoted(value)}.`);
  }

  private listUntil(close: string, open: Token, takesSeveral = true): Syntax[] {
    const parts = [this.expression()];
    while (takesSeveral && this.take(',')) parts.push(this.expression());
    if (this.take(close)) return parts;
    if (this.next.kind !== 'end') throw this.unexpected();
    throw mistake(open.span, `This ${quoted(open.value)} has no ${quoted(close)}.`);
  }

  private unexpected(): Error {
    const { kind, value, span } = this.next;
    const shown = quoted(textOf(span));
    if (kind === 'symbol' && value !== '(') return mistake(span, `${shown} does not belong here.`);
    const isInName = kind === 'name' && this.tokens[this.at - 1].kind === 'name';
    const advice = isInName ? " A name with spaces needs quotes, as in 'wall stress'." : '';
    return mistake(span, `An operator is missing before ${shown}.${advice}`);
  }
}

export function parseExpression(text: string, parameter: string): Syntax {
  const whole = { parameter, text, start: 0, end: text.length };
  if (text.trim() === '') throw mistake(whole, 'The expression is empty.');
  if (text.length > MOST_CHARACTERS) {
    const rest = { ...whole, start: MOST_CHARACTERS };
    throw mistake(rest, `An expression has ${formatCount(MOST_CHARACTERS)} characters at most.`);
  }
  return new Parser(tokensOf(whole)).whole();
}
