import { COMPRESS, word } from './compress';
import { times } from './dice';
import { widthOf, type Attributes, type Column, type Draft } from './draft';

export const toBytes = (text: string) => Buffer.from(text, 'latin1');
export const toText = (bytes: Buffer) => bytes.toString('latin1');
export const base64 = (bytes: string) => toBytes(bytes).toString('base64');

export function chunks(text: string, size: number): string[] {
  return times(Math.ceil(text.length / size), (i) => text.slice(i * size, (i + 1) * size));
}

function packed({ type, values }: Column, isBig: boolean): string {
  if (type === 'Bit') {
    const bytes = chunks(values.join(''), 8).map((bits) => parseInt(bits.padEnd(8, '0'), 2));
    return toText(Buffer.from(bytes));
  }
  const parts = values.map((value) => {
    if (!type.startsWith('Float')) return word(value, widthOf(type), isBig);
    const bytes = Buffer.from((type === 'Float32' ? Float32Array : Float64Array).of(value).buffer);
    return isBig ? bytes.reverse() : bytes;
  });
  return toText(Buffer.concat(parts));
}

function frameOf(column: Column, { storage, style, habits }: Draft): { header: string; data: string; values: number } {
  const { method, wordBytes, isBig } = storage;
  const words = (...numbers: number[]) => numbers.map((number) => toText(word(number, wordBytes, isBig))).join('');
  const bytes = packed(column, isBig !== Boolean(habits.swapsValues));
  if (!method) {
    const length = habits.length ? habits.length(bytes.length, column) : bytes.length;
    return { header: length === undefined ? '' : words(length), data: bytes, values: bytes.length };
  }
  const compress = habits.compress ?? COMPRESS[method];
  const blocks = chunks(bytes, style.blockBytes).map((block) => toText(compress(toBytes(block))));
  const last = bytes.length % style.blockBytes || (style.givesFullLastBlock && bytes ? style.blockBytes : 0);
  const header = words(blocks.length, style.blockBytes, last, ...blocks.map(({ length }) => length));
  return { header, data: blocks.join(''), values: bytes.length };
}

function escaped(value: string): string {
  return toText(Buffer.from(value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')));
}

function tag(name: string, attributes: Attributes, end = '>'): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${given.map(([key, value]) => ` ${key}="${escaped(String(value))}"`).join('')}${end}`;
}

export function inLines(words: readonly unknown[], perLine: number, separator = ' '): string {
  const lines = times(Math.ceil(words.length / perLine), (i) => words.slice(i * perLine, (i + 1) * perLine));
  return lines.map((line) => line.join(separator)).join('\n');
}

class Printer {
  private appended = '';
  private offset = 0;

  constructor(private readonly draft: Draft) {}

  file(): string {
    const { kind, root, dataset, fields, pieces, appended, storage, style, habits } = this.draft;
    const parts = [
      ...(fields.length > 0 ? this.section('FieldData', fields) : []),
      ...pieces.flatMap(({ attributes, sections }) => {
        const content = Object.entries(sections).flatMap(([name, columns]) => this.section(name, columns));
        return this.element('Piece', attributes, content);
      }),
    ];
    const isAppended = storage.encoding === 'raw' || storage.encoding === 'base64';
    const body = [...this.element(kind, dataset, parts), ...(isAppended ? [tag('AppendedData', appended)] : [])];
    const lines = ['<?xml version="1.0"?>', tag('VTKFile', root), ...body.map((line) => style.indent + line), ''];
    const head = habits.markup.reduce((text, change) => change(text), lines.join(style.lineEnd));
    const data = [(habits.underscore ?? '_') + this.appended, `${style.indent}</AppendedData>`];
    const file = head + [...(isAppended ? data : []), '</VTKFile>', ''].join(style.lineEnd);
    return habits.damage.toSorted((a, b) => a.step - b.step).reduce((text, { apply }) => apply(text), file);
  }

  private element(name: string, attributes: Attributes, content: string[]): string[] {
    return [tag(name, attributes), ...content.map((line) => this.draft.style.indent + line), `</${name}>`];
  }

  private section(name: string, columns: Column[]): string[] {
    const arrays = columns.flatMap((column) => this.array(column, name === 'FieldData'));
    return this.element(name, {}, arrays);
  }

  private array(column: Column, isField: boolean): string[] {
    const { storage, style, habits } = this.draft;
    const { name, type, components, values, declared } = column;
    const element = type === 'String' ? 'Array' : 'DataArray';
    const tuples = type === 'String' ? values.filter((byte) => byte === 0).length : values.length / components;
    const attributes = {
      type,
      Name: name,
      NumberOfComponents: components > 1 ? components : undefined,
      NumberOfTuples: isField ? tuples : undefined,
    };
    if (column.isText) {
      const text = column.spell?.(values) ?? inLines(values, style.valuesInLine);
      return this.element(element, { ...attributes, format: 'ascii', ...declared }, text.split('\n'));
    }
    const { header, data, values: bytes } = frameOf(column, this.draft);
    const stored = this.stored(header, data);
    if (storage.encoding === 'inline')
      return this.element(element, { ...attributes, format: 'binary', ...declared }, [stored]);
    const offset = String(habits.offset?.(this.offset) ?? this.offset).padStart(style.offsetWidth);
    const sizes = { stored: stored.length, header: header.length, data: data.length, values: bytes };
    this.offset += habits.advance?.(sizes) ?? stored.length;
    if (!column.isUnwritten) this.appended += habits.wrap?.(header, data) ?? stored;
    return [tag(element, { ...attributes, format: 'appended', offset, ...declared }, '/>')];
  }

  private stored(header: string, data: string): string {
    const { storage, style, habits } = this.draft;
    if (storage.encoding === 'raw') return header + data;
    const isSplit = storage.method !== undefined || style.splitsHeader;
    const text = habits.encode?.(header, data) ?? (isSplit ? base64(header) + base64(data) : base64(header + data));
    return habits.decorate?.(text) ?? text;
  }
}

export function print(draft: Draft): Buffer {
  return toBytes(new Printer(draft).file());
}
