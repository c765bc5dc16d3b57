import type { Files } from '../../support/scratch';

/** What it is, its files with the one to open first, and the words of its error. */
export type Hostile = readonly [title: string, files: () => Files, error: RegExp];

export const HUGE = '1000000000000000';
export const HUGE_EXTENT = '0 99999 0 99999 0 99999';
export const SAID_HUGE = /[138],000,000,000,000,000/;
export const MANY = 200_000;

export function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer);
}
