import { TYPE_NAMES } from '../generator/random-script';
import type { Block, Script } from '../generator/script';
import { has, inBlock, isData, isReal, isTelling, isWide, shift, type Cause } from './cause';

const miscount = (keywords: RegExp, word = 'count') =>
  inBlock(
    (block) => has(keywords)(block) && Number(block.words[word]) > 2,
    (block, _, dice) => shift(block, word, dice.pick([-1, 1, 2])),
  );
const isAttribute = (block: Block) => isData(block) && block.words.keyword !== undefined;
const isUneven = ({ points, cells }: Script) =>
  cells > 1 && [1, 2, 3, 4, 6, 9].every((a) => [1, 2, 3, 4, 6, 9].every((b) => a * points !== b * cells));
const dataArrays = ({ blocks }: Script) => blocks.filter(isData);

function moveToOtherSection(block: Block, { blocks }: Script): void {
  blocks.splice(blocks.indexOf(block), 1);
  blocks.splice(blocks.findIndex(has(block.role === 'point' ? /CELL_DATA/ : /POINT_DATA/)) + 1, 0, block);
}

export const SIZE_CAUSES: Cause[] = [
  { name: 'a wrong count of POINTS', code: 'count', changes: 'count size', plan: miscount(/^POINTS$/) },
  { name: 'a wrong count of coordinates', code: 'count', changes: 'count size', plan: miscount(/_COORDINATES$/) },
  {
    name: 'a wrong count of a section',
    code: 'count',
    changes: 'count sections',
    mayBeHarmless: true,
    plan: miscount(/_DATA$/),
  },
  { name: 'a wrong count of CELL_TYPES', code: 'count', changes: 'count', plan: miscount(/CELL_TYPES/) },
  {
    name: 'a wrong count of cells',
    code: 'count',
    changes: 'count list',
    mayBeHarmless: true,
    plan: miscount(/^(CELLS|POLYGONS|LINES)$/),
  },
  {
    name: 'a wrong size of a list',
    code: 'count',
    changes: 'count list',
    plan: miscount(/^(CELLS|POLYGONS|LINES)$/, 'size'),
  },
  {
    name: 'a wrong count of a FIELD',
    code: 'count',
    changes: 'count',
    plan: inBlock(has(/FIELD/), (block, _, dice) => shift(block, 'count', dice.pick([-1, 1]))),
  },
  {
    name: 'a wrong count of tuples in a FIELD',
    code: 'count',
    changes: 'count',
    plan: inBlock(
      (block) => isData(block) && !isAttribute(block) && isWide(block),
      (block) => shift(block, 'count', 1),
    ),
  },
  {
    name: 'DIMENSIONS in cells',
    code: 'extent',
    changes: 'size sections',
    plan: inBlock(
      (block, script) =>
        has(/DIMENSIONS/)(block) && dataArrays(script).some(({ role, type }) => role === 'point' && type !== 'Bit'),
      ({ words }) => ['x', 'y', 'z'].forEach((axis) => (words[axis] = Math.max(1, Number(words[axis]) - 1))),
    ),
  },
  {
    name: 'a flat axis of 0 points',
    code: 'extent',
    changes: 'size',
    plan: inBlock(
      ({ words }) => words.z === 1,
      ({ words }) => (words.z = 0),
    ),
  },
  {
    name: 'an array in the other section',
    code: 'wrong-section',
    changes: 'size sections',
    plan: inBlock(
      (block, script) =>
        isAttribute(block) &&
        block.type !== 'Bit' &&
        isUneven(script) &&
        script.blocks.filter(has(/_DATA/)).length === 2,
      moveToOtherSection,
    ),
  },
  {
    name: 'the other keyword for a section',
    code: 'wrong-section',
    changes: 'size sections',
    plan: inBlock(
      (block, script) => has(/_DATA/)(block) && isUneven(script),
      ({ words }) => (words.keyword = words.keyword === 'CELL_DATA' ? 'POINT_DATA' : 'CELL_DATA'),
    ),
  },
  {
    name: 'the other precision declared',
    code: 'value-type',
    changes: 'type',
    only: 'BINARY',
    plan: inBlock(
      (block) => isReal(block) && new Set(block.values).size > 8,
      ({ words, type }) => (words.type = TYPE_NAMES[type === 'Float32' ? 'Float64' : 'Float32']),
    ),
  },
  {
    name: '64-bit integers in a list',
    code: 'value-type',
    changes: 'type list',
    only: 'BINARY',
    plan: inBlock(
      (block) => (block.role === 'list' || block.role === 'types') && !block.words.type,
      (block) => (block.type = 'Int64'),
    ),
  },
  {
    name: 'SCALARS with no number of components',
    code: 'components',
    changes: 'size',
    plan: inBlock(
      (block, script) =>
        has(/SCALARS/)(block) &&
        block.components > 1 &&
        isUneven(script) &&
        (!script.isBinary || (isReal(block) && new Set(block.values).size > 16)),
      ({ words }) => (words.components = undefined),
    ),
  },
  {
    name: 'points with no z',
    code: 'components',
    changes: 'size',
    plan: inBlock(
      ({ role, values }) => role === 'points' && values!.every((value, i) => i % 3 < 2 || value === 0),
      (block) => (block.values = block.values!.filter((_, i) => i % 3 < 2)),
    ),
  },
  {
    name: 'a value too few',
    code: 'array-length',
    changes: 'size end',
    isLoss: true,
    plan: inBlock(
      (block, script) =>
        isAttribute(block) &&
        block.type !== 'Bit' &&
        block !== script.blocks.at(-1) &&
        isTelling(script, block.values!.length - 1) &&
        (!script.isBinary || isWide(block)),
      (block) => block.values!.pop(),
    ),
  },
];
