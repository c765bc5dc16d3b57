import type { Code } from '../../../src/diagnostics/problem';
import type { Dice } from '../generator/dice';
import { columnsOf, type Column, type Draft, type Piece, type Storage } from '../generator/draft';

/** One way to break a file. */
export interface Cause {
  readonly name: string;
  readonly code: Code;
  /** What it changes, or needs whole to be proved. Two causes that share a word are not put in one file. */
  readonly changes: string;
  readonly suits?: (storage: Storage) => boolean;
  /** No repair can bring the data back. */
  readonly isLoss?: boolean;
  /** VTK reads some or all such files correctly, and those get a warning. */
  readonly mayBeHarmless?: boolean;
  /** Its repair gives back the very bytes of the valid file. */
  readonly isUndone?: boolean;
  /** Fits the draft for the cause, keeping it valid, and returns what breaks it; nothing if the draft does not suit. */
  readonly plan: (draft: Draft, dice: Dice) => (() => unknown) | undefined | false;
}

export const isText = ({ encoding }: Storage) => encoding === 'ascii';
export const isBinary = ({ encoding }: Storage) => encoding !== 'ascii';
export const isInline = ({ encoding }: Storage) => encoding === 'inline';
export const isRaw = ({ encoding }: Storage) => encoding === 'raw';
export const isBase64 = ({ encoding }: Storage) => encoding === 'inline' || encoding === 'base64';
export const isAppended = ({ encoding }: Storage) => encoding === 'raw' || encoding === 'base64';
export const isPlain = (storage: Storage) => isBinary(storage) && !storage.method;
export const isCompressed = ({ method }: Storage) => method !== undefined;

export const DATA = ['PointData', 'CellData'];

export interface Victim {
  readonly section: string;
  /** Its column in each piece. */
  readonly columns: Column[];
}

/** Chooses an array that no other cause has. */
export function take(
  draft: Draft,
  dice: Dice,
  sections: readonly string[],
  suits: (column: Column, piece: Piece, section: string) => boolean = () => true,
): Victim | undefined {
  const victims = sections.flatMap((section) =>
    (draft.pieces[0].sections[section] ?? []).map(({ name }) => ({
      section,
      columns: columnsOf(draft, [section]).filter((column) => column.name === name),
    })),
  );
  const victim: Victim | undefined = dice.pick(
    victims.filter(
      ({ section, columns }) =>
        columns.length === draft.pieces.length &&
        columns.every((column, i) => !column.isTaken && suits(column, draft.pieces[i], section)),
    ),
  );
  for (const column of victim?.columns ?? []) column.isTaken = true;
  return victim;
}

/** Breaks a victim's column in each piece. */
export function inEach(victim: Victim | undefined, change: (column: Column, piece: number) => unknown) {
  return victim && (() => victim.columns.forEach(change));
}

export function isVaried({ values }: Column): boolean {
  return new Set(values).size > 2;
}

/** A cause that changes the text before the appended data. */
export function inMarkup(change: (text: string) => string): Cause['plan'] {
  return (draft) => () => draft.habits.markup.push(change);
}

/** A cause that changes how the program writes. */
export function habit(habits: (draft: Draft, dice: Dice) => Partial<Draft['habits']>): Cause['plan'] {
  return (draft, dice) => () => Object.assign(draft.habits, habits(draft, dice));
}
