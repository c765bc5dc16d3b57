import { listOf, plural, quoted } from '../../data/wording';
import { fullMatrix, MATRIX_NAMES, SYMMETRIC_NAMES, type Terms } from './algebra';
import { likeliestName } from './likeliest-name';
import type { Term } from './terms';
import { mistake, textOf, type Span } from './tokens';

/** What a part of an expression stands for: a term for each component. */
export interface Value {
  readonly terms: Terms;
  readonly span: Span;
  readonly componentNames?: readonly (string | undefined)[];
}

export function wrongSize({ terms, span }: Value, advice: string): Error {
  return mistake(span, `${quoted(textOf(span))} has ${plural(terms.length, 'component')}, and ${advice}.`);
}

export function scalarOf(value: Value): Term {
  if (value.terms.length === 1) return value.terms[0];
  throw wrongSize(value, 'one number is needed here. Take mag(...) of it, or a component such as [0]');
}

export function vectorOf(value: Value): Terms {
  if (value.terms.length === 3) return value.terms;
  throw wrongSize(value, 'a vector of 3 is needed here');
}

export function matrixOf(value: Value): Terms {
  if (value.terms.length === 6 || value.terms.length === 9) return fullMatrix(value.terms);
  throw wrongSize(value, 'a matrix of 9, or a symmetric one of 6, is needed here');
}

/** The values with as many components each. A single number goes with any, and a symmetric matrix with a full one. */
export function matched(values: readonly Value[]): Terms[] {
  const widest = values.reduce((a, b) => (b.terms.length > a.terms.length ? b : a));
  const size = widest.terms.length;
  return values.map((value) => {
    const terms = size === 9 ? fullMatrix(value.terms) : value.terms;
    if (terms.length === size) return terms;
    if (terms.length === 1) return widest.terms.map(() => terms[0]);
    throw wrongSize(value, `${quoted(textOf(widest.span))} has ${size}`);
  });
}

export function componentNamed(value: Value, name: string, span: Span): Term {
  const { terms, componentNames = [] } = value;
  const own = terms[componentNames.indexOf(name)] as Term | undefined;
  if (own) return own;
  const isMatrix = terms.length === 6 || terms.length === 9;
  const usual = isMatrix ? MATRIX_NAMES : terms.length <= 4 ? [...'xyzw'].slice(0, terms.length) : [];
  if (usual.includes(name.toLowerCase())) return fullMatrix(terms)[usual.indexOf(name.toLowerCase())];
  const stated = componentNames.filter((each) => each !== undefined);
  const names = stated.length > 0 ? stated : terms.length === 6 ? SYMMETRIC_NAMES : usual;
  const meant = name.length > 2 ? likeliestName(name, names) : undefined;
  const held = names.length > 0 ? listOf(names) : `[0] to [${terms.length - 1}]`;
  const advice = meant ? `Did you mean ${quoted(meant)}?` : `It has ${held}.`;
  throw mistake(span, `${quoted(textOf(value.span))} has no component ${quoted(name)}. ${advice}`);
}

function indexBelow(limit: number, index: Value): number {
  const term = scalarOf(index);
  if (term.kind === 'constant' && Number.isInteger(term.value) && term.value >= 0 && term.value < limit)
    return term.value;
  throw mistake(index.span, `This index must be a whole number from 0 to ${limit - 1}.`);
}

export function componentAt([value, ...indices]: readonly Value[]): Term {
  if (indices.length === 1) return value.terms[indexBelow(value.terms.length, indices[0])];
  if (indices.length > 2) throw mistake(indices[2].span, 'A matrix has two indices: its row and its column.');
  return matrixOf(value)[3 * indexBelow(3, indices[0]) + indexBelow(3, indices[1])];
}

/** A list of numbers, or of the three rows of a matrix. */
export function listed(items: readonly Value[]): Terms {
  return items.length === 3 && items[0].terms.length === 3 ? items.flatMap(vectorOf) : items.map(scalarOf);
}
