// Turns the syntax of an expression into terms over one dataset, and finds its mistakes before any value is read.
import type { DataArray } from '../../data/data-array';
import { cellCount, pointCount } from '../../data/dataset';
import { withPoints } from '../../data/trees/leaf-mesh';
import { plural, quoted } from '../../data/wording';
import { gradientOf } from '../gradient/gradient-array';
import { cellArrayOnPoints } from '../shared/cell-to-point';
import type { Place } from '../shared/named-arrays';
import { pointArrayOnCells } from '../shared/point-to-cell';
import { curl, fold, trace, type Terms } from './algebra';
import { conditionOnCells, type Quantifier } from './cell-conditions';
import { arrayOfTerms } from './evaluate';
import { FUNCTIONS, NORM_ADVICE } from './functions';
import { multiply } from './kernels';
import { likeliestName } from './likeliest-name';
import { onlyPlaceOf, valueOfName, type Scope } from './names';
import type { Syntax } from './parse';
import { columnsOf, compare, literal, type Term } from './terms';
import { mistake } from './tokens';
import { componentAt, componentNamed, listed, scalarOf, vectorOf, wrongSize, type Value } from './values';

type Call = Syntax & { kind: 'call' | 'member' };

const DERIVATIVES = ['grad', 'div', 'curl'];
/** The functions that decide where their result lies. */
const PLACES = new Map<string, Place>(
  Object.entries({ point: 'point', cell: 'cell', all: 'cell', any: 'cell' } as const),
);
/** Each gradient has three times the components of what it is taken of. */
const MOST_DERIVED_COMPONENTS = 81;

function fixedPlace(syntax: Syntax, scope: Scope): Place | undefined {
  if (syntax.kind === 'name' || syntax.kind === 'quoted') return onlyPlaceOf(syntax, scope);
  if (syntax.kind === 'call' && PLACES.has(syntax.name)) return PLACES.get(syntax.name);
  for (const part of syntax.parts) {
    const place = fixedPlace(part, scope);
    if (place) return place;
  }
  return undefined;
}

/** Where an expression has its values: with the first of its arrays that lies only on points or only on cells. */
export function placeOf(syntax: Syntax, scope: Scope): Place {
  return fixedPlace(syntax, scope) ?? (scope.dataset.kind === 'tree' ? 'cell' : 'point');
}

/** Whether no value depends on the cells around it, which a piece of a dataset may lack. */
export function isLocal(expression: string): boolean {
  return !new RegExp(`\\b(${[...DERIVATIVES, 'point'].join('|')})\\s*\\(`).test(expression);
}

export function arrayOf({ terms, componentNames }: Value, on: Place, { dataset }: Scope): DataArray {
  const tuples = on === 'point' ? pointCount(withPoints(dataset)) : cellCount(dataset);
  return { ...arrayOfTerms(terms, tuples), componentNames };
}

/** The comparisons of a chain. */
function linksOf({ parts, operators }: Syntax & { kind: 'comparison' }, on: Place, scope: Scope): Terms {
  const sides = parts.map((part) => scalarOf(bind(part, on, scope)));
  return operators.map((operator, i) => compare(operator, sides[i], sides[i + 1]));
}

/** A condition as a set of cells. */
export function bindOnCells(syntax: Syntax, quantifier: Quantifier, scope: Scope): Term {
  const on = fixedPlace(syntax, scope) ?? 'point';
  const links = syntax.kind === 'comparison' ? linksOf(syntax, on, scope) : [scalarOf(bind(syntax, on, scope))];
  return conditionOnCells(links, on, quantifier, scope.dataset);
}

function derivative({ name, parts: [part] }: Call, on: Place, scope: Scope): Terms {
  const value = bind(part, on, scope);
  if (name !== 'grad') vectorOf(value);
  if (value.terms.length > MOST_DERIVED_COMPONENTS)
    throw wrongSize(value, `grad takes ${MOST_DERIVED_COMPONENTS} at most`);
  const gradient = columnsOf(gradientOf(scope.dataset, arrayOf(value, on, scope), on));
  return name === 'grad' ? gradient : name === 'div' ? [trace(gradient)] : curl(gradient);
}

function placed({ name, nameSpan, parts: [part], span }: Call, on: Place, scope: Scope): Value {
  if (PLACES.get(name) !== on) {
    const found = `${name}(...) is on the ${PLACES.get(name)}s, and here it meets values on the ${on}s.`;
    throw mistake(nameSpan, `${found} Put ${on}(...) around it.`);
  }
  if (name === 'all' || name === 'any') return { terms: [bindOnCells(part, name, scope)], span };
  const from = fixedPlace(part, scope) ?? on;
  const value = { ...bind(part, from, scope), span };
  if (from === on) return value;
  const average = on === 'point' ? cellArrayOnPoints : pointArrayOnCells;
  return { ...value, terms: columnsOf(average(withPoints(scope.dataset), arrayOf(value, from, scope))) };
}

export function checkCall({ name, nameSpan, parts, span }: Call): void {
  const names = [...FUNCTIONS.keys(), ...DERIVATIVES, ...PLACES.keys()];
  if (!names.includes(name)) {
    const meant =
      likeliestName(
        name,
        names.filter((each) => /^\w/.test(each)),
      ) ?? names.find((each) => each.length > 2 && name.startsWith(each));
    const advice = name === 'norm' ? ` ${NORM_ADVICE}` : meant ? ` Did you mean ${quoted(meant)}?` : '';
    throw mistake(nameSpan, `No function is named ${quoted(name)}.${advice}`);
  }
  const { count } = FUNCTIONS.get(name) ?? { count: 1 };
  if (count ? parts.length === count : parts.length > 0) return;
  throw mistake(span, `${name} takes ${count ? plural(count, 'value') : 'one or more values'}, not ${parts.length}.`);
}

/** The value of an expression at each point, or at each cell. */
export function bind(syntax: Syntax, on: Place, scope: Scope): Value {
  const parts = (): Value[] => syntax.parts.map((part) => bind(part, on, scope));
  const value = (terms: Term | Terms): Value => ({ terms: [terms].flat(), span: syntax.span });
  switch (syntax.kind) {
    case 'number':
      return value(literal(syntax.digits));
    case 'name':
    case 'quoted':
      return valueOfName(syntax, on, scope);
    case 'member':
      return value(componentNamed(parts()[0], syntax.name, syntax.nameSpan));
    case 'index':
      return value(componentAt(parts()));
    case 'list':
      return value(listed(parts()));
    case 'comparison':
      return value(fold(multiply, linksOf(syntax, on, scope)));
    case 'call':
      checkCall(syntax);
      if (PLACES.has(syntax.name)) return placed(syntax, on, scope);
      if (DERIVATIVES.includes(syntax.name)) return value(derivative(syntax, on, scope));
      return value(FUNCTIONS.get(syntax.name)!.apply(parts()));
  }
}
