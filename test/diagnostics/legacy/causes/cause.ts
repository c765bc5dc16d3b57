import type { Code } from '../../../../src/diagnostics/problem';
import type { Dice } from '../../generator/dice';
import type { Block, Script } from '../generator/script';

/** One way to break a file. */
export interface Cause {
  readonly name: string;
  readonly code: Code;
  /** What it changes. Two causes that change the same thing cannot be in one file. */
  readonly changes: string;
  readonly only?: 'ASCII' | 'BINARY';
  /** No repair can bring the data back. */
  readonly isLoss?: boolean;
  /** VTK reads some such files correctly, and those get a warning. */
  readonly mayBeHarmless?: boolean;
  /** Returns what breaks the script; nothing if the script does not suit. */
  readonly plan: (script: Script, dice: Dice) => (() => unknown) | undefined | false;
}

export const isData = ({ role }: Block) => role === 'point' || role === 'cell';
export const isReal = ({ type }: Block) => type?.startsWith('Float') ?? false;
/** Narrower values cannot be told from the line ends after them. */
export const isWide = ({ type }: Block) => /32|64/.test(type ?? '');
export const isVaried = ({ values }: Block) => new Set(values).size > 3;
export const has =
  (pattern: RegExp) =>
  ({ words }: Block) =>
    pattern.test(String(words.keyword));

/** A cause that changes one block, which no other cause has. */
export function inBlock(
  suits: (block: Block, script: Script) => unknown,
  change: (block: Block, script: Script, dice: Dice) => unknown,
): Cause['plan'] {
  return (script, dice) => {
    const block: Block | undefined = dice.pick(script.blocks.filter((each) => !each.isTaken && suits(each, script)));
    if (!block) return undefined;
    block.isTaken = true;
    return () => change(block, script, dice);
  };
}

export function inFile(step: number, apply: (file: string) => string): Cause['plan'] {
  return (script) => () => script.damage.push({ step, apply });
}

/** Whether an array's number of values can mean only one thing. */
export function isTelling({ points, cells }: Script, values: number): boolean {
  return values % points !== 0 && values % cells !== 0;
}

export function shift(block: Block, word: string, by: number): void {
  block.words[word] = Number(block.words[word]) + by;
}
