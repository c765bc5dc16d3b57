import * as algebra from './algebra';
import { fold, sum, type Terms } from './algebra';
import * as kernels from './kernels';
import { kernelOf, type Kernel } from './kernels';
import { compare, constant, negative, ONE, operation, ZERO, type Term } from './terms';
import { matched, matrixOf, scalarOf, vectorOf, wrongSize, type Value } from './values';

export interface Definition {
  /** Without a count, it takes one or more values. */
  readonly count?: number;
  apply(values: readonly Value[]): Term | Terms;
}

function eachComponent(count: number | undefined, combine: (...terms: Term[]) => Term): Definition {
  return {
    count,
    apply(values): Terms {
      const lists = matched(values);
      return lists[0].map((_, component) => combine(...lists.map((terms) => terms[component])));
    },
  };
}

const byKernel = (count: number, kernel: Kernel): Definition =>
  eachComponent(count, (...terms) => operation(kernel, ...terms));
const byFunction = (compute: (a: number, b: number) => number): Definition =>
  byKernel(compute.length, kernelOf(compute));
const ofOne = (apply: (value: Value) => Term | Terms): Definition => ({ count: 1, apply: ([value]) => apply(value) });
const absolutes = ({ terms }: Value): Terms => terms.map((term) => operation(kernels.absolute, term));

/** Of several values, or of the components of one. */
function extreme(kernel: Kernel): Definition {
  return {
    apply(values): Term | Terms {
      if (values.length > 1) return eachComponent(undefined, (...terms) => fold(kernel, terms)).apply(values);
      if (values[0].terms.length > 1) return fold(kernel, values[0].terms);
      throw wrongSize(values[0], 'this compares several values at each place, not the values of a whole array');
    },
  };
}

/** Decides by how many of its conditions hold. */
function logic(decide: (held: Term, all: Term) => Term, count?: number): Definition {
  const held = (values: readonly Value[]): Term => sum(values.map((each) => operation(kernels.holds, scalarOf(each))));
  return { count, apply: (values) => decide(held(values), constant(values.length)) };
}

const remainder = kernelOf((a, b) => a % b);

const product: Definition = {
  count: 2,
  apply([a, b]) {
    const [left, right] = [a, b].map((value) => (value.terms.length === 3 ? value.terms : matrixOf(value)));
    return algebra.product(left, right);
  },
};

const dot: Definition = {
  count: 2,
  apply(values) {
    const [a, b] = values.map(({ terms }) => terms);
    if ([a, b].some(({ length }) => length === 6 || length === 9)) return product.apply(values);
    if (a.length !== b.length) throw wrongSize(values[1], `the other vector has ${a.length}`);
    return algebra.dot(a, b);
  },
};

/** They work on single conditions, which in a threshold are sets of cells. */
export const LOGIC = new Map<string, Definition>(
  Object.entries({
    and: logic((held, all) => compare('==', held, all)),
    or: logic((held) => compare('>', held, ZERO)),
    xor: logic((held) => operation(remainder, held, constant(2))),
    one: logic((held) => compare('==', held, ONE)),
    nand: logic((held, all) => compare('<', held, all)),
    not: logic((held) => compare('==', held, ZERO), 1),
  }),
);

const { sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh } = Math;
const { exp, log, log2, log10, cbrt, floor, ceil, trunc, sign } = Math;
const ANGLES = { sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh };
const OTHERS = { exp, log, log2, log10, cbrt, floor, ceil, trunc, sign };

/** A name with spaces lists several spellings. */
const DEFINITIONS: Record<string, Definition> = {
  ...Object.fromEntries(Object.entries({ ...ANGLES, ...OTHERS }).map(([name, each]) => [name, byFunction(each)])),
  '+': byKernel(2, kernels.add),
  '-': byKernel(2, kernels.subtract),
  '*': byKernel(2, kernels.multiply),
  '/': byKernel(2, kernels.divide),
  '% mod': byKernel(2, remainder),
  '^ pow': byKernel(2, kernels.power),
  negate: eachComponent(1, negative),
  sqrt: byKernel(1, kernels.squareRoot),
  abs: byKernel(1, kernels.absolute),
  ln: byFunction(log),
  round: byFunction((a) => sign(a) * Math.round(Math.abs(a))),
  hypot: byFunction((a, b) => Math.hypot(a, b)),
  degrees: byFunction((a) => (a * 180) / Math.PI),
  radians: byFunction((a) => (a * Math.PI) / 180),
  isnan: eachComponent(1, (term) => compare('!=', term, term)),
  isfinite: eachComponent(1, (term) => compare('==', operation(kernels.subtract, term, term), ZERO)),
  if: byKernel(3, kernels.choose),
  min: extreme(kernels.least),
  max: extreme(kernels.greatest),
  clamp: eachComponent(3, (a, low, high) => operation(kernels.least, operation(kernels.greatest, a, low), high)),
  dot,
  cross: { count: 2, apply: ([a, b]) => algebra.cross(vectorOf(a), vectorOf(b)) },
  outer: {
    count: 2,
    apply: ([a, b]) => vectorOf(a).flatMap((row) => vectorOf(b).map((term) => operation(kernels.multiply, row, term))),
  },
  'mag norm2': ofOne(({ terms }) => algebra.magnitude(terms)),
  norm1: ofOne((value) => sum(absolutes(value))),
  'normInf normMax': ofOne((value) => fold(kernels.greatest, absolutes(value))),
  'normalize normalise': ofOne(({ terms }) => algebra.normalize(terms)),
  '@ matmul': product,
  transpose: ofOne((value) => algebra.transpose(matrixOf(value))),
  'det determinant': ofOne((value) => algebra.determinant(matrixOf(value))),
  trace: ofOne((value) => algebra.trace(matrixOf(value))),
  'inverse inv': ofOne((value) => algebra.inverse(matrixOf(value))),
};

/** The functions whose result at a place depends on that place alone. */
export const FUNCTIONS = new Map<string, Definition>([
  ...LOGIC,
  ...Object.entries(DEFINITIONS).flatMap(([names, each]) => names.split(' ').map((name) => [name, each] as const)),
]);

/** It is a length in NumPy and a unit vector in VTK, so either meaning would mislead someone. */
export const NORM_ADVICE = 'Write mag for the length of a vector, or normalize for its direction.';
