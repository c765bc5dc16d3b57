import { isGrid, LISTS, type Draft } from '../generator/draft';
import { inLines, toBytes, toText } from '../generator/print';
import { DATA, inEach, inMarkup, isAppended, isRaw, isText, take, type Cause } from './cause';

function syntax(name: string, changes: string, change: (text: string) => string, isUndone = true): Cause {
  return { name, code: 'xml-syntax', changes, isUndone, plan: inMarkup(change) };
}

/** Gives an array a name that needs care, and then takes the care away. */
function inName(name: string, careful: string, careless: string): Cause['plan'] {
  return (draft, dice) => {
    const victim = take(draft, dice, DATA);
    for (const column of victim?.columns ?? []) column.name = name;
    return victim && inMarkup((text) => text.replaceAll(`Name="${careful}`, `Name="${careless}`))(draft, dice);
  };
}

function without(name: string, remove: (sections: Draft['pieces'][0]['sections']) => unknown, needs: string): Cause {
  return {
    ...{ name, code: 'missing-line', changes: 'parts', isLoss: true },
    plan: ({ pieces }) => needs in pieces[0].sections && (() => pieces.forEach(({ sections }) => remove(sections))),
  };
}

export const MARKUP_CAUSES: Cause[] = [
  {
    ...{ name: 'a type in another spelling', code: 'type-name', changes: 'type-name', isUndone: true },
    plan(draft, dice) {
      const respell = dice.pick([(type: string) => type.toLowerCase(), (type: string) => `${type} `]);
      return inEach(
        take(draft, dice, [...DATA, 'Points', ...LISTS]),
        ({ declared, type }) => (declared.type = respell(type)),
      );
    },
  },
  {
    ...{ name: 'the type of another dataset', code: 'type-name', changes: 'type-name', isUndone: true },
    plan: (draft) => () => (draft.root.type = isGrid(draft) ? 'PolyData' : 'StructuredGrid'),
  },
  syntax('a blank before the declaration', 'prolog', (text) => ` ${text}`),
  syntax('a comment before the declaration', 'prolog', (text) => `<!-- step 12 -->\n${text}`, false),
  syntax('a misspelt end tag', 'nesting', (text) => text.replace('</Piece>', '</piece>')),
  syntax('an end tag without its slash', 'nesting', (text) => text.replace('</Piece>', '<Piece>')),
  syntax('a section that is not closed', 'nesting', (text) => text.replace(/\s*<\/(PointData|CellData)>/, ''), false),
  syntax('a value without quotation marks', 'tag', (text) => text.replace(/ format="(\w+)"/, ' format=$1')),
  syntax('no blank between attributes', 'tag', (text) => text.replace('" version=', '"version=')),
  syntax('NUL bytes in a tag', 'tag', (text) => text.replace('<Piece', '<Piece\0\0\0')),
  syntax('an attribute in the wrong case', 'tag name', (text) => text.replaceAll(' Name=', ' name=')),
  {
    name: 'a bare ampersand',
    code: 'xml-syntax',
    changes: 'name',
    isUndone: true,
    plan: inName('R&D', 'R&amp;', 'R&'),
  },
  { name: 'a bare <', code: 'xml-syntax', changes: 'name', isUndone: true, plan: inName('T<300', 'T&lt;', 'T<') },
  {
    ...{ name: 'a bare >', code: 'xml-syntax', changes: 'name', isUndone: true, plan: inName('T>300', 'T&gt;', 'T>') },
    suits: (storage) => !isAppended(storage),
  },
  {
    ...{ name: 'a comment among values', code: 'xml-syntax', changes: 'spelling', suits: isText },
    plan: (draft, dice) =>
      inEach(take(draft, dice, [...DATA, 'Points']), (column) => {
        column.spell = ([first, ...rest]) => `${first} <!-- row 2 -->\n${inLines(rest, 3)}`;
      }),
  },
  without('no points', (sections) => delete sections.Points, 'Points'),
  without('no z coordinates', (sections) => sections.Coordinates.pop(), 'Coordinates'),
  without('no offsets of cells', (sections) => sections.Cells.splice(1, 1), 'Cells'),
  {
    ...{ name: 'a root in the wrong case', code: 'signature', changes: 'root end', isUndone: true },
    plan:
      ({ habits }) =>
      () =>
        habits.damage.push({ step: 0, apply: (file) => file.replaceAll('VTKFile', 'VTKfile') }),
  },
  {
    ...{ name: 'an array without a name', code: 'array-name', changes: 'name' },
    plan(draft, dice) {
      const victim = take(draft, dice, ['PointData'], (column, { sections }) => sections.PointData[0] === column);
      for (const column of victim?.columns ?? []) column.name = 'Array 0';
      return inEach(victim, ({ declared }) => (declared.Name = undefined));
    },
  },
  {
    ...{ name: 'a misnamed list of cells', code: 'array-name', changes: 'name', isUndone: true },
    plan: (draft, dice) =>
      inEach(
        take(draft, dice, LISTS, ({ name }) => !name.startsWith('face')),
        ({ declared, name }) => (declared.Name = name.toUpperCase()),
      ),
  },
  {
    ...{ name: 'a name in Latin-1', code: 'text-encoding', changes: 'name', isUndone: true },
    plan: inName('Température', toText(Buffer.from('Tempé')), 'Tempé'),
  },
  {
    ...{
      name: 'UTF-16',
      code: 'text-encoding',
      changes: 'stream name end',
      isUndone: true,
      suits: (storage) => !isRaw(storage),
    },
    plan:
      ({ habits }) =>
      () =>
        habits.damage.push({
          step: 4,
          apply: (file) => toText(Buffer.from(`\ufeff${toBytes(file).toString()}`, 'utf16le')),
        }),
  },
];
