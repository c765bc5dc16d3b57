import { columnsOf, isGrid, isReal, LISTS, widthOf, type Column, type Draft } from '../generator/draft';
import { DATA, habit, inEach, isAppended, isBinary, isText, isVaried, take, type Cause } from './cause';

const GEOMETRY = ['Points', 'Coordinates', ...LISTS];
const OTHER_WIDTH: Record<string, string> = { Float32: 'Float64', Float64: 'Float32', Int32: 'Int64', Int64: 'Int32' };

const isPacked = ({ type, isText }: Column) => type === 'Bit' && !isText;
const hasEvidence = (column: Column) => isVaried(column) && !column.isText;

/** Without geometry, only the arrays show a grid's size: one on its points and one on its cells pin it down. */
function showsSize(draft: Draft): boolean {
  const hasIn = (section: string) => columnsOf(draft, [section]).some((column) => !isPacked(column));
  return draft.kind !== 'ImageData' || DATA.every(hasIn);
}

function shiftedExtent(name: string, change: number): Cause {
  const shift = (extent: unknown) =>
    String(extent).replace(
      /(\S+) (\S+)/g,
      (_, low, high) => `${low} ${+high + (low === high && change < 0 ? 0 : change)}`,
    );
  return {
    ...{ name, code: 'extent', changes: 'counts', isUndone: true },
    plan: (draft) =>
      isGrid(draft) &&
      showsSize(draft) &&
      (() => {
        draft.dataset.WholeExtent = shift(draft.dataset.WholeExtent);
        for (const { attributes } of draft.pieces) attributes.Extent = shift(attributes.Extent);
      }),
  };
}

function wrongCount(name: string, attributes: string[]): Cause {
  return {
    ...{ name, code: 'count', changes: 'counts', isUndone: true },
    plan(draft, dice) {
      const piece = dice.pick(draft.pieces);
      const attribute = dice.pick(attributes.filter((each) => each in piece.attributes));
      // A list of poly data with one cell more and a leading 0 is a valid one that starts with an empty cell.
      const change = dice.pick([-1, 2, 7, 1000, ...(draft.kind === 'PolyData' ? [] : [1])]);
      return (
        attribute !== undefined && (() => (piece.attributes[attribute] = Number(piece.attributes[attribute]) + change))
      );
    },
  };
}

function wrongLength(name: string, change: (values: number[], components: number) => unknown): Cause {
  return {
    ...{ name, code: 'array-length', changes: 'length', isLoss: true },
    plan(draft, dice) {
      // One tuple more or less must not make it fit the other section, or other components.
      const victim = take(
        draft,
        dice,
        DATA,
        (column, { points, cells }) => !isPacked(column) && cells > 9 && points > cells + 1,
      );
      return showsSize(draft) && inEach(victim, ({ values, components }) => change(values, components));
    },
  };
}

export const SIZE_CAUSES: Cause[] = [
  {
    ...{ name: 'lengths of the other width', code: 'header-type', changes: 'header_type', suits: isBinary },
    plan:
      ({ root, storage }, dice) =>
      () =>
        (root.header_type = storage.wordBytes === 4 ? 'UInt64' : dice.pick(['UInt32', undefined])),
  },
  {
    ...{ name: 'a misspelt header_type', code: 'header-type', changes: 'header_type' },
    plan:
      ({ root, storage }) =>
      () =>
        (root.header_type = `uint${8 * storage.wordBytes}`),
  },
  {
    ...{ name: 'the other byte order', code: 'byte-order', changes: 'order', suits: isBinary, isUndone: true },
    plan:
      ({ root, storage }) =>
      () =>
        (root.byte_order = storage.isBig ? 'LittleEndian' : 'BigEndian'),
  },
  {
    ...{ name: 'values swapped under sound lengths', code: 'byte-order', changes: 'order', suits: isBinary },
    plan: (draft, dice) => columnsOf(draft, GEOMETRY).length > 0 && habit(() => ({ swapsValues: true }))(draft, dice),
  },
  {
    ...{ name: 'an array in the other section', code: 'wrong-section', changes: 'section' },
    plan(draft, dice) {
      // A size that is a multiple of the right one has a second explanation.
      const victim = take(
        draft,
        dice,
        DATA,
        (column, { points, cells }) =>
          !isPacked(column) && (column.components * points) % cells > 0 && (column.components * cells) % points > 0,
      );
      const other = DATA.find((section) => section !== victim?.section)!;
      return (
        showsSize(draft) &&
        inEach(victim, (column, index) => {
          const { sections } = draft.pieces[index];
          sections[victim!.section] = sections[victim!.section].filter((each) => each !== column);
          (sections[other] ??= []).push(column);
        })
      );
    },
  },
  shiftedExtent('an extent that counts points', 1),
  shiftedExtent('an extent that is one short', -1),
  wrongCount('a wrong number of points', ['NumberOfPoints']),
  wrongCount(
    'a wrong number of cells',
    LISTS.map((list) => `NumberOf${list}`),
  ),
  {
    ...{ name: 'one array of the other width', code: 'value-type', changes: 'type', suits: isBinary, isUndone: true },
    plan: (draft, dice) =>
      inEach(
        take(draft, dice, [...DATA, ...GEOMETRY], (column) => column.type in OTHER_WIDTH && hasEvidence(column)),
        ({ declared, type }) => (declared.type = OTHER_WIDTH[type]),
      ),
  },
  {
    ...{ name: 'a build in the other precision', code: 'value-type', changes: 'type', suits: isBinary, isUndone: true },
    plan(draft, dice) {
      const type = dice.pick(['Float32', 'Float64']);
      const columns = columnsOf(draft).filter((column) => column.type === type && !column.isText);
      if (!columns.some(hasEvidence) || columns.some(({ isTaken }) => isTaken)) return undefined;
      for (const column of columns) column.isTaken = true;
      return () => columns.forEach(({ declared }) => (declared.type = OTHER_WIDTH[type]));
    },
  },
  {
    ...{ name: 'cell types written as 32-bit integers', code: 'value-type', changes: 'type', suits: isBinary },
    plan(draft, dice) {
      const victim = take(draft, dice, ['Cells'], ({ name, isText }) => name === 'types' && !isText);
      for (const column of victim?.columns ?? []) column.type = 'Int32';
      return inEach(victim, ({ declared }) => (declared.type = 'UInt8'));
    },
  },
  {
    ...{ name: 'text beyond the range of Float32', code: 'value-type', changes: 'type', suits: isText, isUndone: true },
    plan(draft, dice) {
      const victim = take(draft, dice, DATA, ({ type }) => type === 'Float64');
      for (const { values } of victim?.columns ?? []) values.fill(1e200);
      return inEach(victim, ({ declared }) => (declared.type = 'Float32'));
    },
  },
  {
    ...{
      name: 'reals in text under an integer type',
      code: 'value-type',
      changes: 'type',
      suits: isText,
      isUndone: true,
    },
    plan: (draft, dice) =>
      inEach(
        take(
          draft,
          dice,
          DATA,
          ({ type, values }) => type === 'Float64' && !values.slice(0, -1).every(Number.isInteger),
        ),
        ({ declared }) => (declared.type = 'Int32'),
      ),
  },
  {
    ...{ name: 'a wrong number of components', code: 'components', changes: 'components type' },
    plan(draft, dice) {
      // Half the components of twice the width fill the same bytes. Small integers side by side can pass for wider ones.
      const victim = take(
        draft,
        dice,
        [...DATA, 'Points'],
        (column, { points, cells }) =>
          isVaried(column) && (isReal(column) || widthOf(column.type) >= 4) && points % cells > 0,
      );
      return (
        showsSize(draft) &&
        inEach(victim, ({ declared, components }) => (declared.NumberOfComponents = components > 1 ? undefined : 3))
      );
    },
  },
  {
    ...{ name: 'points without z', code: 'components', changes: 'components' },
    plan(draft, dice) {
      const victim = take(draft, dice, ['Points'], ({ values }) => values.every((z, i) => i % 3 < 2 || z === 0));
      return inEach(victim, (column) =>
        Object.assign(column, { components: 2, values: column.values.filter((_, i) => i % 3 < 2) }),
      );
    },
  },
  wrongLength('an array that is a tuple short', (values, components) => values.splice(-components)),
  wrongLength('an array that is a tuple long', (values, components) => values.push(...values.slice(0, components))),
  {
    ...{ name: 'a file cut within its data', code: 'truncated', changes: 'end', isLoss: true },
    plan: (draft, dice) => () => {
      const apply = (file: string) => {
        const [start, end] = isAppended(draft.storage)
          ? [file.indexOf('>', file.indexOf('<AppendedData')) + 4, file.lastIndexOf('</AppendedData') - 12]
          : [file.lastIndexOf(' format='), file.lastIndexOf(' format=') + 18];
        return file.slice(0, dice.between(start, end));
      };
      draft.habits.damage.push({ step: 3, apply });
    },
  },
  {
    ...{ name: 'no closing tags', code: 'truncated', changes: 'end', mayBeHarmless: true },
    plan: (draft, dice) => () => {
      const tag = isAppended(draft.storage) ? 'AppendedData' : dice.pick(['VTKFile', draft.kind, 'Piece']);
      draft.habits.damage.push({ step: 3, apply: (file) => file.slice(0, file.lastIndexOf(`</${tag}>`)) });
    },
  },
];
