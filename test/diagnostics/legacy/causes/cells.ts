import { POLYHEDRON } from '../generator/random-script';
import type { Block, Script } from '../generator/script';
import { has, inBlock, shift, type Cause } from './cause';

const idLists = ({ blocks }: Script) => blocks.filter(({ isId }) => isId);
const idsOf = ({ values, isId }: Block) => values!.filter((_, i) => isId![i]);
const typesOf = ({ blocks }: Script) => blocks.find(({ role }) => role === 'types')?.values ?? [];
const hasFixedSizes = (script: Script) =>
  typesOf(script).length > 1 && !typesOf(script).some((type) => [4, 7, POLYHEDRON].includes(type));
const headingOf = (block: Block, { blocks }: Script) => blocks[blocks.indexOf(block) - 1];

function inOffsets(change: (offsets: number[]) => number[]): Cause['plan'] {
  return inBlock(
    (block) => has(/OFFSETS/)(block) && block.values!.length > 3,
    (block, script) => {
      const changed = change(block.values!);
      shift(headingOf(block, script), 'count', changed.length - block.values!.length);
      block.values = changed;
    },
  );
}

export const CELL_CAUSES: Cause[] = [
  {
    name: 'ids that count from 1',
    code: 'one-based',
    changes: 'ids',
    plan: (script) =>
      idLists(script)
        .flatMap(idsOf)
        .includes(script.points - 1) &&
      (() =>
        idLists(script).forEach(
          (block) => (block.values = block.values!.map((value, i) => value + Number(block.isId![i]))),
        )),
  },
  {
    name: 'an id beyond the points',
    code: 'point-id',
    changes: 'ids size',
    isLoss: true,
    plan: inBlock(
      ({ isId }, script) => isId && !typesOf(script).includes(POLYHEDRON),
      ({ values }, { points }) => (values![values!.length - 1] = points + 7),
    ),
  },
  {
    name: 'a type that does not exist',
    code: 'cell-type',
    changes: 'list ids',
    isLoss: true,
    plan: inBlock(has(/CELL_TYPES/), ({ values }) => (values![0] = 99)),
  },
  {
    name: 'a list with no counts',
    code: 'cell-counts',
    changes: 'list ids',
    plan: inBlock(
      (block, script) => has(/^CELLS$/)(block) && block.isId && hasFixedSizes(script),
      (block) => (block.words.size = (block.values = idsOf(block)).length),
    ),
  },
  {
    name: 'counts that include themselves',
    code: 'cell-counts',
    changes: 'list',
    plan: inBlock(
      (block, script) => has(/^CELLS$/)(block) && block.isId && hasFixedSizes(script),
      (block) => (block.values = block.values!.map((value, i) => value + Number(!block.isId![i]))),
    ),
  },
  {
    name: 'offsets with no leading 0',
    code: 'cell-offsets',
    changes: 'list count',
    plan: inOffsets((offsets) => offsets.slice(1)),
  },
  {
    name: 'offsets with no last end',
    code: 'cell-offsets',
    changes: 'list count',
    plan: inOffsets((offsets) => offsets.slice(0, -1)),
  },
  {
    name: 'offsets that count from 1',
    code: 'cell-offsets',
    changes: 'list count',
    plan: inOffsets((offsets) => offsets.map((offset) => offset + 1)),
  },
  {
    name: 'the version of the other layout',
    code: 'file-version',
    changes: 'start',
    plan: (script) =>
      idLists(script).length > 0 &&
      (() => (script.head[0] = script.head[0].replace(/\d\.\d/, script.hasOffsets ? '3.0' : '5.1'))),
  },
];
