import jsep from 'jsep';
import { LensError } from '../../../data/errors';
import { quoted } from '../../../data/wording';
import type { Size } from './layout';

/** Gives the value of a name, which is in lower case. */
export type Lookup = (name: string) => number;

export interface Formula {
  readonly names: readonly string[];
  value(lookup: Lookup): number;
}

const OPERATORS: Partial<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  '**': (a, b) => Math.trunc(a ** b),
};

const LONGEST_FORMULA = 500;

function compile(expression: jsep.Expression, names: string[]): Formula['value'] {
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Literal' && Number.isInteger(node.value)) return () => node.value as number;
  if (node.type === 'Identifier') {
    const name = node.name.toLowerCase();
    names.push(name);
    return (lookup) => lookup(name);
  }
  if (node.type === 'UnaryExpression' && '+-'.includes(node.operator)) {
    const argument = compile(node.argument, names);
    return node.operator === '+' ? argument : (lookup): number => -argument(lookup);
  }
  const operator = node.type === 'BinaryExpression' && OPERATORS[node.operator];
  if (!operator) throw new SyntaxError();
  const [left, right] = [compile(node.left, names), compile(node.right, names)];
  return (lookup) => operator(left(lookup), right(lookup));
}

/** Fortran's integer arithmetic. */
export function formulaOf(size: Size): Formula {
  if (typeof size === 'number') return { names: [], value: () => size };
  const names: string[] = [];
  try {
    if (size.length > LONGEST_FORMULA || !/^[\w+\-*/() ]+$/.test(size)) throw new SyntaxError();
    return { names, value: compile(jsep(size), names) };
  } catch {
    throw new LensError(`${quoted(size)} is not a size. Use whole numbers, names, + - * / ** and brackets`);
  }
}
