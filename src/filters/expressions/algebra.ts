// Vectors, and 3 x 3 matrices by rows, as lists of terms.
import { AXES } from '../../data/extent';
import * as kernels from './kernels';
import { ONE, operation, type Term } from './terms';

export type Terms = readonly Term[];

/** VTK's order for the six components of a symmetric tensor. */
export const SYMMETRIC_NAMES = ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'];
export const MATRIX_NAMES = [...'xyz'].flatMap((row) => [...'xyz'].map((column) => row + column));

const times = (a: Term, b: Term): Term => operation(kernels.multiply, a, b);
const minus = (a: Term, b: Term): Term => operation(kernels.subtract, a, b);
const rowOf = (matrix: Terms, row: number): Terms => matrix.slice(3 * (row % 3), 3 * (row % 3) + 3);

export function fold(kernel: kernels.Kernel, terms: Terms): Term {
  return terms.reduce((a, b) => operation(kernel, a, b));
}

export function sum(terms: Terms): Term {
  return fold(kernels.add, terms);
}

export function dot(a: Terms, b: Terms): Term {
  return sum(a.map((term, i) => times(term, b[i])));
}

export function cross(a: Terms, b: Terms): Terms {
  return AXES.map((i) => minus(times(a[(i + 1) % 3], b[(i + 2) % 3]), times(a[(i + 2) % 3], b[(i + 1) % 3])));
}

export function magnitude(terms: Terms): Term {
  if (terms.length === 1) return operation(kernels.absolute, terms[0]);
  return operation(kernels.squareRoot, dot(terms, terms));
}

/** A vector of no length stays as it is. */
export function normalize(terms: Terms): Terms {
  const length = magnitude(terms);
  const divisor = operation(kernels.choose, length, length, ONE);
  return terms.map((term) => operation(kernels.divide, term, divisor));
}

export function fullMatrix(terms: Terms): Terms {
  if (terms.length !== 6) return terms;
  return MATRIX_NAMES.map((name) => terms[SYMMETRIC_NAMES.indexOf([...name].sort().join(''))]);
}

export function transpose(matrix: Terms): Terms {
  return AXES.flatMap((row) => AXES.map((column) => matrix[3 * column + row]));
}

export function trace(matrix: Terms): Term {
  return sum(AXES.map((i) => matrix[4 * i]));
}

export function determinant(matrix: Terms): Term {
  return dot(rowOf(matrix, 0), cross(rowOf(matrix, 1), rowOf(matrix, 2)));
}

export function inverse(matrix: Terms): Terms {
  const cofactors = AXES.flatMap((row) => cross(rowOf(matrix, row + 1), rowOf(matrix, row + 2)));
  const divisor = dot(rowOf(matrix, 0), cofactors);
  return transpose(cofactors).map((term) => operation(kernels.divide, term, divisor));
}

/** Of matrices and vectors. A vector is a row on the left and a column on the right. */
export function product(a: Terms, b: Terms): Terms {
  const rows = (terms: Terms): Terms[] => (terms.length === 3 ? [terms] : AXES.map((row) => rowOf(terms, row)));
  const columns = rows(b.length === 3 ? b : transpose(b));
  return rows(a).flatMap((row) => columns.map((column) => dot(row, column)));
}

/** The curl of the vector whose gradient this is. */
export function curl(gradient: Terms): Terms {
  return AXES.map((i) => {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    return minus(gradient[3 * k + j], gradient[3 * j + k]);
  });
}
