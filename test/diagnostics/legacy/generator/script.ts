// A legacy file before it is printed. It shares no code with the product, so that each tests the other.
// Bytes are held as strings, with one character for each.
import { widthOf, type Kind } from '../../generator/draft';

export type Word = string | number | undefined;

/** A keyword line, with the values that follow it. */
export interface Block {
  /** In the order in which they are printed. An array in a FIELD has no keyword. */
  readonly words: Record<string, Word>;
  readonly role: 'line' | 'points' | 'axis' | 'list' | 'types' | 'point' | 'cell' | 'field';
  /** The values' real type, by its XML name. */
  type?: string;
  values?: number[];
  readonly components: number;
  /** Of a list: whether each value is a point id, and not a count. */
  readonly isId?: boolean[];
  /** Between the keyword line and the values. */
  table?: string;
  metadata?: string[];
  /** Replaces the way in which a value is printed as text. */
  spell?: (value: number, index: number) => string;
  /** Changes the bytes or the text of the values. */
  wrap?: (stored: string) => string;
  /** Changes the keyword line, with its line end. */
  reword?: (line: string) => string;
  /** A cause has chosen it. */
  isTaken?: boolean;
}

export interface Script {
  readonly kind: Kind;
  readonly isBinary: boolean;
  readonly hasOffsets: boolean;
  readonly points: number;
  readonly cells: number;
  readonly head: string[];
  readonly blocks: Block[];
  lineEnd: string;
  /** Binary values need none. */
  endsValues: boolean;
  readonly valuesInLine: number;
  readonly hasEmptyLines: boolean;
  isLittleEndian?: boolean;
  /** Change the whole file, the lowest step first. */
  readonly damage: { step: number; apply: (file: string) => string }[];
}

export function packed(values: readonly number[], type: string, isLittleEndian = false): string {
  if (type === 'Bit') {
    const bytes = Buffer.alloc(Math.ceil(values.length / 8));
    values.forEach((bit, i) => (bytes[i >> 3] |= bit << (7 - (i & 7))));
    return bytes.toString('latin1');
  }
  const width = widthOf(type);
  const view = new DataView(new ArrayBuffer(values.length * width));
  values.forEach((value, i) => {
    if (type.endsWith('Int64')) view.setBigInt64(i * width, BigInt(value), isLittleEndian);
    else view[`set${type.replace('UInt', 'Uint')}` as 'setInt32'](i * width, value, isLittleEndian);
  });
  return Buffer.from(view.buffer).toString('latin1');
}

function printValues({ isBinary, isLittleEndian, lineEnd, valuesInLine, endsValues }: Script, block: Block): string {
  const { values, type, spell, wrap = (stored) => stored } = block;
  if (!values?.length) return '';
  if (isBinary) return wrap(packed(values, type!, isLittleEndian)) + (endsValues ? lineEnd : '');
  const words = values.map((value, i) => spell?.(value, i) ?? String(value));
  return wrap(words.map((word, i) => (i === 0 ? '' : i % valuesInLine ? ' ' : lineEnd) + word).join('')) + lineEnd;
}

export function print(script: Script): Buffer {
  const { head, blocks, lineEnd, hasEmptyLines } = script;
  const lines = (texts: readonly string[] = []) => texts.map((text) => text + lineEnd).join('');
  const printBlock = (block: Block) => {
    const words = Object.values(block.words).filter((word) => word !== undefined);
    const line = lines([words.join(' ')]);
    const table = block.table ? lines([block.table]) : '';
    return (block.reword?.(line) ?? line) + table + printValues(script, block) + lines(block.metadata);
  };
  const whole = lines(head) + blocks.map(printBlock).join(hasEmptyLines ? lineEnd : '');
  const damage = script.damage.toSorted((a, b) => a.step - b.step);
  return Buffer.from(
    damage.reduce((file, { apply }) => apply(file), whole),
    'latin1',
  );
}
