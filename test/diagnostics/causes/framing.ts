import { deflateRawSync, gzipSync } from 'node:zlib';
import { lz4, word } from '../generator/compress';
import { columnsOf, widthOf, type Habits, type Method, type Storage } from '../generator/draft';
import { base64, chunks, print, toText } from '../generator/print';
import { DATA, habit, inEach, isAppended, isBase64, isBinary, isCompressed, isInline, isPlain } from './cause';
import { isRaw, isText, take, type Cause } from './cause';

function lengths(name: string, length: (bytes: number, width: number, storage: Storage) => number | undefined): Cause {
  return {
    ...{ name, code: 'length-header', changes: 'lengths', suits: isPlain, isUndone: true },
    plan: (draft, dice) =>
      columnsOf(draft).some(({ type, isText }) => widthOf(type) > 1 && !isText) &&
      habit(() => ({ length: (bytes, { type }) => length(bytes, widthOf(type), draft.storage) }))(draft, dice),
  };
}

function offsets(name: string, habits: Partial<Habits>, suits = isAppended): Cause {
  return {
    ...{ name, code: 'offset', changes: 'offsets', suits, isUndone: true },
    plan: (draft, dice) =>
      columnsOf(draft).filter(({ isText }) => !isText).length > 1 && habit(() => habits)(draft, dice),
  };
}

function container(name: string, method: Method, compress: (block: Buffer) => Buffer): Cause {
  const suits = (storage: Storage) => storage.method === method;
  return { name, code: 'compressor', changes: 'compressor', suits, plan: habit(() => ({ compress })) };
}

function base64Text(name: string, habits: Partial<Habits>, suits = isBase64): Cause {
  return {
    ...{ name, code: 'base64', changes: 'base64 places', suits },
    plan: (draft, dice) =>
      !print(draft).equals(print({ ...draft, habits: { ...draft.habits, ...habits } })) &&
      habit(() => habits)(draft, dice),
  };
}

function record(bytes: string, { isBig }: Storage, markerBytes = 4): string {
  const marker = toText(word(bytes.length, markerBytes, isBig));
  return marker + bytes + marker;
}

const records = (name: string) => ({ name, code: 'record-markers', changes: 'stream' }) as const;

export const FRAMING_CAUSES: Cause[] = [
  // Without lengths, the offsets and the declared sizes are the only record of where an array ends.
  {
    ...lengths('no lengths', () => undefined),
    changes: 'lengths offsets places end start encoding compressor counts type section',
    isUndone: false,
  },
  lengths('lengths that count values', (bytes, width) => bytes / width),
  // With these, the offsets are the only record of where an array ends.
  { ...lengths('lengths that give the size of one value', (_, width) => width), changes: 'lengths offsets places end' },
  { ...lengths('lengths of 0', () => 0), changes: 'lengths offsets places end order' },
  { ...lengths('lengths that count themselves', (bytes, _, { wordBytes }) => bytes + wordBytes), mayBeHarmless: true },
  { ...lengths('lengths in bits', (bytes) => 8 * bytes), mayBeHarmless: true },
  offsets('offsets that leave out the headers', { advance: ({ data }) => data }),
  offsets(
    'offsets in decoded bytes',
    { advance: ({ header, data }) => header + data },
    ({ encoding }) => encoding === 'base64',
  ),
  offsets(
    'offsets from before compression',
    { advance: ({ values }) => values + 4 },
    (storage) => isAppended(storage) && isCompressed(storage),
  ),
  // A byte more before the data would make these right.
  { ...offsets('offsets that count from 1', { offset: (offset) => offset + 1 }), changes: 'offsets start' },
  {
    ...offsets('a line end after each array', { wrap: (header, data) => `${header}${data}\n` }, isRaw),
    ...{ changes: 'offsets places stream', isUndone: false },
  },
  {
    ...{
      name: 'one length before a zlib stream',
      code: 'length-header',
      changes:
        'lengths offsets places end compressor order header_type encoding start counts type section components length',
    },
    suits: (storage) => isRaw(storage) && storage.method === 'ZLib',
    plan: (draft, dice) =>
      draft.style.blockBytes === 32768 &&
      habit(({ storage }) => ({
        wrap: (_, data) => toText(word(data.length, storage.wordBytes, storage.isBig)) + data,
        advance: ({ data }) => storage.wordBytes + data,
      }))(draft, dice),
  },
  offsets('offsets that are all 0', { offset: () => 0 }),
  {
    ...{ name: 'a tag whose data is not written', code: 'offset', changes: 'offsets', suits: isAppended, isLoss: true },
    plan: (draft, dice) =>
      draft.pieces.length === 1 &&
      columnsOf(draft).length > 2 &&
      inEach(take(draft, dice, DATA), (column) => (column.isUnwritten = true)),
  },
  {
    ...{
      name: 'appended data in the other encoding',
      code: 'encoding',
      changes: 'encoding',
      suits: isAppended,
      isUndone: true,
    },
    plan:
      ({ appended, storage }, dice) =>
      () =>
        (appended.encoding = isRaw(storage) ? dice.pick(['base64', 'binary', undefined]) : 'raw'),
  },
  {
    ...{ name: 'inline data in the other format', code: 'encoding', changes: 'encoding', isUndone: true },
    suits: (storage) => isText(storage) || isInline(storage),
    plan: (draft, dice) =>
      inEach(
        take(draft, dice, [...DATA, 'Points', 'Cells']),
        ({ declared, isText }) => (declared.format = isText ? 'binary' : 'ascii'),
      ),
  },
  {
    ...{
      name: 'a new line after the underscore',
      code: 'appended-start',
      changes: 'start',
      suits: isAppended,
      isUndone: true,
    },
    plan: habit(({ style }) => ({ underscore: `_${style.lineEnd}` })),
  },
  {
    ...{
      name: 'no underscore',
      code: 'appended-start',
      changes: 'start',
      suits: isAppended,
      isUndone: true,
      mayBeHarmless: true,
    },
    plan: habit(() => ({ underscore: '' })),
  },
  {
    ...{
      name: 'a compressor attribute that does not fit',
      code: 'compressor',
      changes: 'compressor',
      suits: isBinary,
      isUndone: true,
    },
    plan:
      ({ root }, dice) =>
      () => {
        const names = [undefined, ...['ZLib', 'LZ4', 'LZMA'].map((method) => `vtk${method}DataCompressor`), 'zlib'];
        root.compressor = dice.pick(names.filter((name) => name !== root.compressor));
      },
  },
  container('gzip blocks', 'ZLib', (block) => gzipSync(block)),
  container('bare deflate blocks', 'ZLib', (block) => deflateRawSync(block)),
  container('LZ4 blocks after their size', 'LZ4', (block) => Buffer.concat([word(block.length), lz4(block)])),
  container('LZ4 frames', 'LZ4', (block) =>
    Buffer.concat([Buffer.from('04224d18604082', 'hex'), word(lz4(block).length), lz4(block), word(0)]),
  ),
  base64Text('base64 in lines', { decorate: (text) => chunks(text, 76).join('\n') }),
  // Only the lengths tell the end of a chunk from the end of an array.
  {
    ...base64Text('base64 in chunks', { encode: (header, data) => [header, ...chunks(data, 32)].map(base64).join('') }),
    changes: 'base64 lengths',
  },
  base64Text('base64 without its padding', { decorate: (text) => text.replace(/=+$/, '') }, isInline),
  base64Text("base64 in b'…'", { decorate: (text) => `b'${text}'` }),
  base64Text('base64 for URLs', { decorate: (text) => text.replaceAll('+', '-').replaceAll('/', '_') }),
  base64Text(
    'a compression header in one run with its blocks',
    { encode: (header, data) => base64(header + data) },
    (storage) => isBase64(storage) && isCompressed(storage),
  ),
  {
    ...{ name: 'text mode', code: 'text-mode', changes: 'stream places', suits: isRaw },
    plan: (draft) =>
      draft.style.lineEnd === '\n' &&
      /_[^]*\n[^]+\n\s*<\/AppendedData/.test(toText(print(draft)).split('<AppendedData')[1]) &&
      (() => draft.habits.damage.push({ step: 1, apply: (file) => file.replaceAll('\n', '\r\n') })),
  },
  {
    ...records('a file of Fortran records'),
    isUndone: true,
    plan:
      ({ habits, storage }, dice) =>
      () => {
        const markerBytes = dice.pick([4, 4, 8]);
        const apply = (file: string) => file.replace(/[^\n]*\n|[^\n]+/g, (line) => record(line, storage, markerBytes));
        habits.damage.push({ step: 2, apply });
      },
  },
  {
    ...records('a Fortran record for each length and each array'),
    ...{ changes: 'stream lengths', suits: isRaw, isUndone: true },
    plan: habit(({ storage }, dice) => ({
      wrap: dice.pick<Habits['wrap']>([
        (header, data) => record(header + data, storage),
        (header, data) => record(header, storage) + record(data, storage),
      ]),
    })),
  },
  {
    ...records('record markers in place of lengths'),
    ...{ changes: 'stream lengths', isUndone: true },
    suits: (storage) => isRaw(storage) && isPlain(storage) && storage.wordBytes === 4,
    plan: (draft, dice) =>
      columnsOf(draft).filter(({ isText }) => !isText).length > 1 &&
      habit(({ storage }) => ({ wrap: (_, data) => record(data, storage) }))(draft, dice),
  },
  {
    ...{
      name: 'the tail of an older file',
      code: 'trailing-data',
      changes: 'end',
      isUndone: true,
      mayBeHarmless: true,
    },
    plan:
      ({ habits }, dice) =>
      () =>
        habits.damage.push({ step: 0, apply: (file) => file + file.slice(-dice.between(5, file.length)) }),
  },
];
