import type { ParseArgsConfig } from 'node:util';
import { nearestName } from '../data/nearest-name';

/** The command line was used wrongly. */
export class UsageError extends Error {}

export type Options = Readonly<Record<string, string | boolean | (string | boolean)[] | undefined>>;

export interface Output {
  out(text: string): void;
  err(text: string): void;
}

export interface Command {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  readonly help: string;
  /** The help on a word that follows --help, if it has its own. */
  readonly helpOn?: (topic: string) => string | undefined;
  readonly options: NonNullable<ParseArgsConfig['options']>;
  /** Returns the exit status. */
  run(paths: readonly string[], options: Options, output: Output): Promise<number>;
}

/** A sentence to put after the refusal of a word, if the word is a slip for a known one. */
export function didYouMean(written: string, known: readonly string[]): string {
  const meant = nearestName(written, known, 1 + Math.floor(written.length / 5));
  return meant ? ` Did you mean "${meant}"?` : '';
}

export function onlyPath(paths: readonly string[]): string {
  if (paths.length !== 1) throw new UsageError(paths.length === 0 ? 'Name a file.' : 'Name one file only.');
  return paths[0];
}

export function timeOption({ time }: Options): number | undefined {
  if (time === undefined) return undefined;
  if (!String(time).trim() || !Number.isFinite(Number(time)))
    throw new UsageError(`--time needs a number, not "${String(time)}".`);
  return Number(time);
}

/** JSON leaves some control characters as they are, and a terminal would obey them. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
