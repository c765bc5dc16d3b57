import type { Content } from '../../data/dataset';
import type { Problem } from '../../diagnostics/problem';

/** An error, and the file that has it. */
export interface Fault {
  readonly name: string;
  /** Absent for text that has no place in a folder. */
  readonly path?: string;
  readonly problem: Problem;
}

/** A file that lacks something, which its writer may yet supply. */
export interface Unfinished {
  readonly name: string;
  /** The file whose recent change would show that the writer is at work: itself or, if it is missing, its index. */
  readonly witness: string;
}

/** What came of reading one file at one time, with all the files that it lists. */
export interface Reading {
  readonly content?: Content;
  /** Why there is no content. */
  readonly failure?: string;
  readonly faults: readonly Fault[];
  readonly unfinished: readonly Unfinished[];
  /** The same for as long as the content is. */
  readonly version: string;
}

/** Whether a file that is only half written could have this problem. */
export function mayBeUnfinished({
  severity,
  code,
  repairTitle,
}: Pick<Problem, 'severity' | 'code' | 'repairTitle'>): boolean {
  return severity === 'error' && (code === 'truncated' || repairTitle === undefined);
}

export const NOTHING_READ: Reading = { faults: [], unfinished: [], version: '' };

/** A short stand-in for a long text: two 32-bit multiplicative hashes. */
export function digestOf(parts: Iterable<string>): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (const part of parts) {
    for (let i = 0; i <= part.length; i++) {
      const code = part.charCodeAt(i) | 0;
      a = Math.imul(a ^ code, 0x01000193);
      b = Math.imul(b ^ code, 0x85ebca6b) ^ (b >>> 15);
    }
  }
  return `${(a >>> 0).toString(36)}.${(b >>> 0).toString(36)}`;
}
