import { line } from '../generator/random-script';
import type { Block, Script } from '../generator/script';
import { has, inBlock, inFile, isData, isReal, isVaried, isWide, type Cause } from './cause';

const inHead =
  (change: (head: string[]) => unknown): Cause['plan'] =>
  (script) =>
  () =>
    change(script.head);
const remove = (block: Block, { blocks }: Script) => blocks.splice(blocks.indexOf(block), 1);
const isRealArray = (block: Block) => isReal(block) && isVaried(block);
const spelt = (suits: (block: Block) => boolean, spell: Block['spell']) =>
  inBlock(suits, (block) => (block.spell = spell));
const isCounted = ({ words }: Block) => words.keyword !== undefined && words.count !== undefined;
const MISSPELT: Record<string, string> = {
  SCALARS: 'SCALAR',
  VECTORS: 'VECTOR',
  CELL_TYPES: 'CELLS_TYPES',
  POINT_DATA: 'POINT DATA',
  CELL_DATA: 'CELLDATA',
  DIMENSIONS: 'DIMENSION',
};
const FOREIGN: Record<string, string> = {
  float: 'real*4',
  double: 'real*8',
  unsigned_char: 'uint8',
  unsigned_int: 'unsigned int',
};

export const TEXT_CAUSES: Cause[] = [
  { name: 'a byte-order mark', code: 'signature', changes: 'start', plan: inFile(2, (file) => `\xef\xbb\xbf${file}`) },
  { name: 'a blank before the signature', code: 'signature', changes: 'start', plan: inFile(2, (file) => ` ${file}`) },
  {
    name: 'a signature in other case',
    code: 'signature',
    changes: 'start',
    plan: inHead((head) => (head[0] = head[0].toUpperCase())),
  },
  {
    name: 'UTF-16',
    code: 'text-encoding',
    changes: 'start end lines',
    only: 'ASCII',
    plan: inFile(9, (file) => Buffer.from(`\ufeff${file}`, 'utf16le').toString('latin1')),
  },
  {
    name: 'carriage returns alone',
    code: 'text-encoding',
    changes: 'lines',
    only: 'ASCII',
    plan: (script) => () => (script.lineEnd = '\r'),
  },
  { name: 'no title', code: 'missing-line', changes: 'head', plan: inHead((head) => head.splice(1, 1)) },
  {
    name: 'a title of two lines',
    code: 'keyword',
    changes: 'head',
    plan: inHead((head) => head.splice(2, 0, 'by the solver')),
  },
  {
    name: 'no third line',
    code: 'missing-line',
    changes: 'head',
    plan: (script) => script.blocks.some(isWide) && (() => script.head.pop()),
  },
  { name: 'no DATASET', code: 'missing-line', changes: 'head dataset', plan: inBlock(has(/DATASET/), remove) },
  {
    name: 'another DATASET',
    code: 'type-name',
    changes: 'dataset',
    plan: inBlock(
      has(/DATASET/),
      ({ words }) => (words.name = words.name === 'POLYDATA' ? 'UNSTRUCTURED_GRID' : 'POLYDATA'),
    ),
  },
  {
    name: 'no LOOKUP_TABLE',
    code: 'missing-line',
    changes: 'table',
    plan: inBlock(has(/SCALARS/), (block) => (block.table = undefined)),
  },
  {
    name: 'a LOOKUP_TABLE after VECTORS',
    code: 'keyword',
    changes: 'table',
    plan: inBlock(has(/VECTORS/), (block) => (block.table = 'LOOKUP_TABLE default')),
  },
  {
    name: 'no line for the first section',
    code: 'missing-line',
    changes: 'sections',
    plan: inBlock(
      (block, { blocks, points, cells }) =>
        block === blocks.find(has(/_DATA/)) && points !== cells && isData(blocks[blocks.indexOf(block) + 1]),
      remove,
    ),
  },
  {
    name: 'a repeated section line',
    code: 'keyword',
    changes: 'sections',
    plan: inBlock(
      (block, { blocks }) => isData(block) && block.words.keyword && isData(blocks[blocks.indexOf(block) - 1]),
      (block, script) =>
        script.blocks.splice(
          script.blocks.indexOf(block),
          0,
          line({
            keyword: `${block.role.toUpperCase()}_DATA`,
            count: block.role === 'point' ? script.points : script.cells,
          }),
        ),
    ),
  },
  {
    name: 'a comment',
    code: 'keyword',
    changes: 'comment',
    plan: inBlock(
      has(/^(POINTS|DIMENSIONS|CELL_TYPES|\w+_DATA|SCALARS)$/),
      (block, { lineEnd }) => (block.reword = (text) => `# step 12 of the run${lineEnd}${text}`),
    ),
  },
  {
    name: 'a misspelt keyword',
    code: 'keyword',
    changes: 'keyword sections',
    plan: inBlock(
      ({ words }) => MISSPELT[String(words.keyword)],
      ({ words }) => (words.keyword = MISSPELT[String(words.keyword)]),
    ),
  },
  {
    name: 'a blank in a name',
    code: 'array-name',
    changes: 'name',
    plan: inBlock(
      ({ words }) => String(words.name).includes('%20'),
      ({ words }) => (words.name = decodeURIComponent(String(words.name))),
    ),
  },
  {
    name: 'a type of another language',
    code: 'type-name',
    changes: 'type',
    plan: inBlock(
      ({ words }) => FOREIGN[String(words.type)],
      ({ words }) => (words.type = FOREIGN[String(words.type)]),
    ),
  },
  {
    name: 'stars for a count',
    code: 'field-overflow',
    changes: 'count size',
    plan: inBlock(isCounted, ({ words }) => (words.count = '*****')),
  },
  {
    name: 'a count as a real',
    mayBeHarmless: true,
    code: 'number-spelling',
    changes: 'count',
    plan: inBlock(isCounted, ({ words }) => (words.count += '.0')),
  },
  {
    name: 'a count that touches its keyword',
    code: 'keyword',
    changes: 'keyword',
    plan: inBlock(
      has(/^(POINTS|CELLS|CELL_TYPES|\w+_DATA)$/),
      (block) => (block.reword = (text) => text.replace(' ', '')),
    ),
  },
  {
    name: 'the exponent letter D',
    code: 'number-spelling',
    changes: 'numbers',
    only: 'ASCII',
    plan: spelt(isRealArray, (value) => value.toExponential(17).replace('e', 'D')),
  },
  {
    name: 'decimal commas',
    code: 'number-spelling',
    changes: 'numbers',
    only: 'ASCII',
    plan: spelt(isRealArray, (value) => value.toExponential(17).replace('.', ',')),
  },
  {
    name: 'printed NumPy scalars',
    code: 'number-spelling',
    changes: 'numbers',
    only: 'ASCII',
    plan: spelt(isRealArray, (value) => `np.float64(${value})`),
  },
  {
    name: 'ids as reals',
    code: 'number-spelling',
    changes: 'numbers',
    only: 'ASCII',
    plan: spelt(
      ({ role }) => role === 'list',
      (value) => value.toExponential(6),
    ),
  },
  {
    name: 'stars for a value',
    code: 'field-overflow',
    changes: 'numbers',
    only: 'ASCII',
    isLoss: true,
    plan: spelt(
      (block) => isData(block) && isVaried(block),
      (value, i) => (i === 1 ? '********' : `${value}`),
    ),
  },
];
