import type { Task } from '../data/task';
import { formatCount, listOf, plural, quoted } from '../data/wording';
import type { Edit } from '../formats/bytes/edits';
import type { StoredArray } from '../formats/stored-array';
import type { Span } from '../platform/byte-source';
import type { Code, Depth, Problem } from './problem';

export interface Repair {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The codes, kinds, or titles of repairs, of faults with this same cause. They are repaired but not listed. */
  readonly absorbs?: readonly string[];
}

/** A problem at its place in the bytes under examination, which earlier repairs may have changed. */
export interface Finding extends Omit<Problem, 'repairTitle'> {
  readonly repair?: Repair;
  /** Arrays or pieces that later checks pass over, because what they would find follows from this. */
  readonly blames?: readonly object[];
  /** Nothing more can be said about the file. */
  readonly isFinal?: boolean;
  /** Shared by findings that are alike, however their messages differ. */
  readonly kind?: string;
}

export interface Examination<D> {
  readonly document: D;
  readonly task: Task;
  readonly blamed: ReadonlySet<object>;
}

export interface Check<D> {
  readonly depth: Depth;
  /** Its repairs change nothing that is read, so they are written out but not read through. */
  readonly isCosmetic?: boolean;
  readonly run: (examination: Examination<D>) => Finding[] | Promise<Finding[]>;
}

export function atDepth<D>(depth: Depth, ...runs: Check<D>['run'][]): Check<D>[] {
  return runs.map((run) => ({ depth, run }));
}

type Details = Partial<Pick<Finding, 'repair' | 'blames' | 'isFinal' | 'related' | 'severity' | 'kind'>>;

/** The kind of wrong offsets that follow from no known slip, such as a repair that moves the data leaves. */
export const MOVED_OFFSETS = 'moved offsets';

export function error(code: Code, span: Span, message: string, details: Details = {}): Finding {
  return { code, span, message, ...details, severity: details.severity ?? 'error' };
}

export function warning(code: Code, span: Span, message: string, details: Details = {}): Finding {
  return { code, span, message, ...details, severity: 'warning' };
}

export function hint(code: Code, span: Span, message: string, details: Details = {}): Finding {
  return { code, span, message, ...details, severity: 'hint' };
}

export function andMore(count: number): string {
  return count > 1 ? ` (and ${formatCount(count - 1)} more)` : '';
}

function elsewhere(places: number): string {
  return ` The same holds in ${plural(places - 1, 'more place')}.`;
}

/** A closing sentence about the arrays after the first that share its fault. */
export function likewise(arrays: readonly StoredArray[]): string {
  const names = [...new Set(arrays.map(({ name }) => name))].slice(1);
  if (names.length > 0) return ` The same holds for ${listOf(names.map(quoted))}.`;
  return arrays.length > 1 ? elsewhere(arrays.length) : '';
}

export function groupsByKey<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[][] {
  return [...groupsByKey(items, keyOf).values()];
}

/** One finding for several with one cause: the first, with the repairs of all. */
export function merge(findings: readonly Finding[], ending = elsewhere(findings.length)): Finding {
  const [first, ...others] = findings;
  if (others.length === 0) return first;
  const isRepairable = findings.every(({ repair }) => repair);
  return {
    ...first,
    severity: findings.some(({ severity }) => severity === 'error') ? 'error' : first.severity,
    message: first.message + ending,
    related: others.map(({ span }) => span),
    repair: isRepairable ? { ...first.repair!, edits: findings.flatMap(({ repair }) => repair!.edits) } : undefined,
    blames: findings.flatMap(({ blames }) => blames ?? []),
  };
}

export interface ArrayFinding {
  readonly array: StoredArray;
  readonly finding: Finding;
}

/** One finding for arrays that share a fault, which names the others at its end. */
export function mergeForArrays(found: readonly ArrayFinding[]): Finding {
  return merge(
    found.map(({ finding }) => finding),
    likewise(found.map(({ array }) => array)),
  );
}

/** Merges the findings that have one code and one kind of repair. */
export function mergeAlike(findings: readonly Finding[]): Finding[] {
  const keyOf = (finding: Finding): string =>
    `${finding.code} ${finding.kind ?? finding.repair?.title.replace(/[\d,]+/g, '') ?? finding.message.replace(/"[^"]*"|[\d,]+/g, '')}`;
  return groupBy(findings, keyOf).map((group) => merge(group));
}
