// The loops that expressions are made of. Each common one is written out, so that it compiles to plain arithmetic.

/** Fills `out` from operands of the same length. A condition holds where it is neither 0 nor NaN. */
export type Kernel = (out: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array) => void;

export const add: Kernel = (out, a, b) => {
  for (let i = 0; i < out.length; i++) out[i] = a[i] + b[i];
};

export const subtract: Kernel = (out, a, b) => {
  for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
};

export const multiply: Kernel = (out, a, b) => {
  for (let i = 0; i < out.length; i++) out[i] = a[i] * b[i];
};

export const divide: Kernel = (out, a, b) => {
  for (let i = 0; i < out.length; i++) out[i] = a[i] / b[i];
};

export const power: Kernel = (out, a, b) => {
  for (let i = 0; i < out.length; i++) out[i] = b[i] === 2 ? a[i] * a[i] : a[i] ** b[i];
};

export const squareRoot: Kernel = (out, a) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(a[i]);
};

export const absolute: Kernel = (out, a) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.abs(a[i]);
};

export const least: Kernel = (out, a, b) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.min(a[i], b[i]);
};

export const greatest: Kernel = (out, a, b) => {
  for (let i = 0; i < out.length; i++) out[i] = Math.max(a[i], b[i]);
};

export const less: Kernel = (out, a, b) => {
  for (let i = 0; i < out.length; i++) out[i] = +(a[i] < b[i]);
};

export const atMost: Kernel = (out, a, b) => {
  for (let i = 0; i < out.length; i++) out[i] = +(a[i] <= b[i]);
};

export const equal: Kernel = (out, a, b) => {
  for (let i = 0; i < out.length; i++) out[i] = +(a[i] === b[i]);
};

export const holds: Kernel = (out, a) => {
  for (let i = 0; i < out.length; i++) out[i] = +(Math.abs(a[i]) > 0);
};

export const choose: Kernel = (out, a, b, c) => {
  for (let i = 0; i < out.length; i++) out[i] = a[i] ? b[i] : c[i];
};

/** For functions that take much longer than a call does. */
export function kernelOf(compute: (a: number, b: number) => number): Kernel {
  return (out, a, b) => {
    for (let i = 0; i < out.length; i++) out[i] = compute(a[i], b[i]);
  };
}
