import { packed, type Block } from '../generator/script';
import { has, inBlock, inFile, isReal, isVaried, isWide, type Cause } from './cause';

const hasValues = ({ values }: Block) => values !== undefined;

/** Only such values show their byte order. */
const isTelltale = (block: Block) => block.role === 'list' || (isReal(block) && new Set(block.values).size > 8);

export const FRAMING_CAUSES: Cause[] = [
  {
    name: 'little-endian values',
    code: 'byte-order',
    changes: 'order',
    only: 'BINARY',
    plan: (script) => script.blocks.some(isTelltale) && (() => (script.isLittleEndian = true)),
  },
  {
    name: 'the other encoding declared',
    code: 'encoding',
    changes: 'head',
    plan: (script) =>
      script.blocks.some((block) => isWide(block) && isVaried(block)) &&
      (() => (script.head[2] = script.isBinary ? 'ASCII' : 'BINARY')),
  },
  {
    name: 'a count as raw bytes',
    code: 'encoding',
    changes: 'count',
    only: 'BINARY',
    plan: inBlock(
      has(/^(POINTS|CELL_TYPES|\w+_DATA)$/),
      ({ words }) => (words.count = packed([Number(words.count)], 'Int32', true)),
    ),
  },
  {
    name: 'text mode',
    code: 'text-mode',
    changes: 'frame lines',
    only: 'BINARY',
    plan(script, dice) {
      const hasFeeds = (block: Block) =>
        hasValues(block) && packed(block.values!, block.type!).slice(0, -8).includes('\n');
      return (
        script.lineEnd === '\n' &&
        inBlock(hasFeeds, () => script.damage.push({ step: 1, apply: (file) => file.replaceAll('\n', '\r\n') }))(
          script,
          dice,
        )
      );
    },
  },
  {
    name: 'record markers round the values',
    code: 'record-markers',
    changes: 'frame',
    only: 'BINARY',
    plan: (script) => () => {
      for (const block of script.blocks) {
        block.wrap = (bytes) =>
          [packed([bytes.length], 'Int32', script.isLittleEndian)].map((marker) => marker + bytes + marker)[0];
      }
    },
  },
  {
    name: 'an empty line before the bytes',
    code: 'appended-start',
    changes: 'frame',
    only: 'BINARY',
    plan: inBlock(
      (block) => isReal(block) && !/[\t-\r ]$/.test(packed(block.values!, block.type!)),
      (block, { lineEnd }) => (block.wrap = (bytes) => lineEnd + bytes),
    ),
  },
  {
    name: 'no line end before the bytes',
    code: 'appended-start',
    changes: 'frame',
    only: 'BINARY',
    plan: inBlock(has(/^POINTS$/), (block) => (block.reword = (text) => text.trimEnd())),
  },
  { name: 'a second copy', code: 'trailing-data', changes: 'end', plan: inFile(0, (file) => file + file) },
  {
    name: 'zero bytes at the end',
    code: 'trailing-data',
    changes: 'end',
    only: 'ASCII',
    plan: inFile(3, (file) => file + '\0'.repeat(40)),
  },
  {
    name: 'a cut within the last array',
    code: 'truncated',
    changes: 'end frame size',
    isLoss: true,
    plan(script, dice) {
      const isLast = (block: Block) =>
        block === script.blocks.at(-1) && isWide(block) && !block.metadata && block.values!.length > 12;
      const cut = (block: Block) => {
        const length = block.values!.length;
        const kept = dice.pick(
          [length - 1, length - 2, length - 3].filter((count) => count % script.points && count % script.cells),
        );
        block.values!.length = kept ?? 0;
        script.damage.push({ step: 0, apply: (file) => file.slice(0, -script.lineEnd.length) });
      };
      return script.endsValues && inBlock(isLast, cut)(script, dice);
    },
  },
];
