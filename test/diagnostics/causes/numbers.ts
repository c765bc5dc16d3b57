import { columnsOf, isGrid, isReal, LISTS, type Column } from '../generator/draft';
import { inLines } from '../generator/print';
import { DATA, habit, inEach, isAppended, isText, isVaried, take, type Cause } from './cause';

const ANYWHERE = [...DATA, 'Points', 'Coordinates', ...LISTS];

const isInteger = ({ type }: Column) => type.includes('Int');
const isLong = ({ values }: Column) => values.length > 3;

function spelling(
  name: string,
  suits: (column: Column) => boolean,
  spell: (values: readonly number[]) => string,
): Cause {
  return {
    ...{ name, code: 'number-spelling', changes: 'spelling', suits: isText },
    plan: (draft, dice) =>
      inEach(
        take(draft, dice, ANYWHERE, (column) => isLong(column) && suits(column)),
        (column) => (column.spell = spell),
      ),
  };
}

const each =
  (word: (value: number) => string, separator = ' ') =>
  (values: readonly number[]) =>
    inLines(values.map(word), 4, separator);

/** A cause that needs certain values, which it writes into an array of doubles. */
function withValues(cause: Cause, values: readonly number[], spell: (values: readonly number[]) => string): Cause {
  return {
    ...cause,
    plan(draft, dice) {
      const victim = take(draft, dice, DATA, (column) => column.type === 'Float64' && isLong(column));
      for (const column of victim?.columns ?? [])
        column.values = column.values.map((_, i) => values[i % values.length]);
      return draft.pieces.length === 1 && inEach(victim, (column) => (column.spell = spell));
    },
  };
}

function special(name: string, values: readonly number[], spell: (values: readonly number[]) => string): Cause {
  return withValues(spelling(name, isReal, spell), values, spell);
}

const overflow = (name: string) => ({ name, code: 'field-overflow', changes: 'counts' }) as const;

export const NUMBER_CAUSES: Cause[] = [
  spelling(
    'exponents with D',
    isReal,
    each((value) => value.toExponential().replace('e', 'D')),
  ),
  spelling(
    'decimal commas',
    isReal,
    each((value) => value.toExponential(17).replace('.', ',')),
  ),
  spelling(
    'NumPy scalars',
    isReal,
    each((value) => `np.float64(${value})`),
  ),
  spelling(
    'a Python list',
    () => true,
    (values) => `[${values.join(', ')}]`,
  ),
  spelling(
    'commas between numbers',
    () => true,
    (values) => values.join(','),
  ),
  spelling(
    'integers in a real format',
    isInteger,
    each((value) => value.toExponential(8)),
  ),
  spelling(
    'integers that fill their fields',
    (column) =>
      isInteger(column) &&
      isVaried(column) &&
      column.values[1] > 9 &&
      column.values.every((value) => value >= 0 && value < 100),
    each((value) => String(value).padStart(2), ''),
  ),
  special(
    'exponents without E',
    [1.5, 2.5e-120, -3, 4e101],
    each((value) => value.toExponential(3).replace(/e(?=.\d{3})/, '')),
  ),
  special(
    'reals that fill their fields',
    [12.25, 3.5, 10.75],
    each((value) => value.toFixed(2).padStart(5), ''),
  ),
  special('repeat counts', [1.5], (values) => `${values.length}*1.5`),
  special(
    "Windows' words for infinity",
    [1, Infinity, 2],
    each((value) => (value === Infinity ? '1.#INF00' : `${value}`)),
  ),
  {
    ...{ name: 'decimal commas in the spacing', code: 'number-spelling', changes: 'spelling', isUndone: true },
    plan: ({ kind, dataset }) =>
      kind === 'ImageData' && (() => (dataset.Spacing = String(dataset.Spacing).replaceAll('.', ','))),
  },
  {
    ...{ name: 'cell types as characters', code: 'number-spelling', changes: 'spelling cells', suits: isText },
    plan: (draft, dice) =>
      draft.style.lineEnd === '\n' &&
      draft.style.indent === '' &&
      inEach(
        take(draft, dice, ['Cells'], ({ name }) => name === 'types'),
        (column) => (column.spell = (values) => values.map((type) => String.fromCharCode(type)).join(' ')),
      ),
  },
  {
    ...overflow('stars for a count'),
    isUndone: true,
    plan(draft, dice) {
      const { attributes } = dice.pick(draft.pieces);
      return !isGrid(draft) && (() => (attributes[dice.pick(Object.keys(attributes))] = '***'));
    },
  },
  {
    ...overflow('stars in an extent'),
    isUndone: true,
    plan({ kind, pieces, dataset }) {
      const starred = String(dataset.WholeExtent).replace(/ \S+/, ' **');
      const isShown = kind === 'RectilinearGrid' || kind === 'StructuredGrid';
      return isShown && pieces.length === 1 && (() => (pieces[0].attributes.Extent = dataset.WholeExtent = starred));
    },
  },
  {
    ...overflow('stars for offsets'),
    ...{ changes: 'offsets', suits: isAppended },
    plan: (draft, dice) =>
      columnsOf(draft).filter(({ isText }) => !isText).length > 1 &&
      habit(() => ({ offset: (offset) => (offset > 0 ? '**' : 0) }))(draft, dice),
  },
  {
    ...withValues(
      spelling('stars for values', isReal, String),
      [1.5, 1e9],
      each((value) => (value > 2 ? '******' : `${value}`)),
    ),
    ...{ code: 'field-overflow', isLoss: true },
  },
];
