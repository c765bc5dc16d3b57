import type { Rules } from '../filters/compare/compare-blocks';
import type { Tolerance } from '../filters/compare/differences';
import { UsageError, type Options } from './command';

/** Rules that know which of their names no array had. */
export interface GivenRules extends Rules {
  unusedNames(): string[];
}

/** Whether a name fits a pattern in which `*` stands for any text. */
function fits(name: string, pattern: string): boolean {
  const [first, ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined) return name === pattern;
  let at = name.startsWith(first) ? first.length : Infinity;
  for (const part of parts)
    at = name.includes(part, at) && at <= name.length ? name.indexOf(part, at) + part.length : Infinity;
  return name.endsWith(last) && at <= name.length - last.length;
}

function tolerancesOf(option: string, given: readonly string[]): { pattern?: string; value: number }[] {
  return given.map((text) => {
    const split = text.lastIndexOf('=');
    const value = Number(text.slice(split + 1).trim() || NaN);
    if (!(value >= 0 && value < Infinity))
      throw new UsageError(`--${option} needs a number of 0 or more, or NAME=NUMBER, not "${text}".`);
    return { pattern: split < 0 ? undefined : text.slice(0, split), value };
  });
}

export function rulesOf(options: Options): GivenRules {
  const [atol, rtol, ignored] = ['atol', 'rtol', 'ignore'].map((name) => (options[name] ?? []) as string[]);
  const tolerances = [tolerancesOf('atol', atol), tolerancesOf('rtol', rtol)];
  const names = new Set<string>();
  return {
    toleranceFor(name): Tolerance {
      const [absolute, relative] = tolerances.map((list) => {
        const named = list.findLast(({ pattern }) => pattern !== undefined && fits(name, pattern));
        return (named ?? list.findLast(({ pattern }) => pattern === undefined))?.value ?? 0;
      });
      return { absolute, relative };
    },
    isIgnored(name): boolean {
      names.add(name);
      return ignored.some((pattern) => fits(name, pattern));
    },
    unusedNames: () =>
      [...new Set([...ignored, ...tolerances.flat().flatMap(({ pattern }) => pattern ?? [])])].filter(
        (pattern) => ![...names].some((name) => fits(name, pattern)),
      ),
  };
}
