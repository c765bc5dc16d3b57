import type { Task } from '../../data/task';
import { bytesPerValue } from '../../data/value-types';
import { readBytes, type ByteSource, type Span } from '../../platform/byte-source';
import type { SparseAxis } from '../arrays/sparse';
import { CARRIAGE_RETURN, decodeByteText, LINE_FEED, lineEndOf, readByteText, skipSpace } from '../bytes/text';
import { skipRuns } from './delimited';

export type StoredType = 'Float64' | 'Int64' | 'Int32' | 'String';

/** One array of a file that vtkArrayWriter or vtkArrayDataWriter wrote. */
export interface Section {
  /** The byte that ends each value in text, and each string. */
  readonly delimiter: number;
  readonly isSparse: boolean;
  readonly isBinary: boolean;
  readonly isLittleEndian: boolean;
  /** Of the writer's vtkIdType, which binary coordinates and integers have. */
  readonly idType: 'Int64' | 'Int32';
  readonly type: StoredType;
  readonly name: string;
  readonly axes: readonly SparseAxis[];
  /** How many values it says that it stores. */
  readonly count: number;
  readonly heading: Span;
  readonly sizesLine: Span;
  /** Empty in a dense array. */
  readonly nullValue: Span;
  /** Empty except in a binary sparse array. In text, coordinates share their lines with the values. */
  readonly coordinates: Span;
  readonly values: Span;
  /** How many of its values the file holds. */
  readonly held: number;
}

/** The first line that is not what belongs there. */
export interface HeaderFault {
  readonly span: Span;
  readonly expected: string;
}

export const ARRAY_START = /^(?:\xef\xbb\xbf)?(vtk-(sparse|dense)-array\s|vtkArrayData\s+\d)/;
const TYPES: Partial<Record<string, StoredType>> = {
  double: 'Float64',
  integer: 'Int64',
  string: 'String',
  'unicode-string': 'String',
};
const LONGEST_LINE = 4096;

class Scanner {
  at = 0;
  fault?: HeaderFault;
  private line: Span = { start: 0, end: 0 };

  constructor(
    private readonly source: ByteSource,
    private readonly task: Task,
  ) {}

  /** The next line, if it matches. */
  expect(pattern: RegExp, expected: string): RegExpExecArray | undefined {
    if (this.fault) return undefined;
    const [whole, text] = /^([^\r\n]*)\r?\n?/.exec(readByteText(this.source, this.at, this.at + LONGEST_LINE))!;
    this.line = { start: this.at, end: this.at + text.length };
    const match = whole !== text ? pattern.exec(decodeByteText(text)) : null;
    if (match) this.at += whole.length;
    else this.fault = { span: this.line, expected };
    return match ?? undefined;
  }

  section(): Section | undefined {
    const start = this.at;
    const kind = this.expect(
      /^vtk-(sparse|dense)-array\s+(double|integer|string|unicode-string)\s*$/,
      '"vtk-sparse-array" or "vtk-dense-array", then double, integer or string',
    );
    const isBinary = this.expect(/^(ascii|binary)\s*$/, '"ascii" or "binary"')?.[1] === 'binary';
    const name = this.expect(/.*/s, "the array's name")?.[0].trimEnd() ?? '';
    const sizes = this.expect(
      /^\s*(-?\d{1,15}\s+-?\d{1,15}\s+){1,64}\d{1,16}\s*$/,
      'the begin and end of each dimension, then the number of values',
    );
    const [numbers, sizesLine] = [sizes?.[0].trim().split(/\s+/).map(Number) ?? [], this.line];
    const axes = Array.from({ length: numbers.length >> 1 }, (_, axis) => ({
      label: this.expect(/.*/s, `the label of dimension ${axis + 1}`)?.[0] ?? '',
      begin: numbers[2 * axis],
      end: Math.max(numbers[2 * axis], numbers[2 * axis + 1]),
    }));
    const mark = isBinary && !this.fault ? readBytes(this.source, this.at, this.at + 4).join() : undefined;
    if (mark !== undefined && mark !== '120,86,52,18' && mark !== '18,52,86,120')
      this.fault = {
        span: { start: this.at, end: Math.min(this.source.size, this.at + 4) },
        expected: 'the 32-bit mark 0x12345678',
      };
    if (this.fault) return undefined;
    const head = {
      ...{ isBinary, name, axes, sizesLine },
      isSparse: kind![1] === 'sparse',
      isLittleEndian: mark !== '18,52,86,120',
      count: numbers[numbers.length - 1],
      heading: { start, end: this.at },
      delimiter: isBinary ? 0 : lineEndOf(this.source) === '\r' ? CARRIAGE_RETURN : LINE_FEED,
    };
    // The width of an id is not recorded, so the narrow one is taken where only it makes the array end properly.
    const bodies = (isBinary ? (['Int64', 'Int32'] as const) : (['Int64'] as const)).map((idType) =>
      this.withBody(head, TYPES[kind![2]] === 'Int64' ? idType : TYPES[kind![2]]!, idType),
    );
    const section =
      bodies.find(({ held, count, values }) => held === count && this.isBoundary(values.end)) ?? bodies[0];
    this.at = section.values.end;
    return section;
  }

  private isBoundary(position: number): boolean {
    return position === this.source.size || ARRAY_START.test(readByteText(this.source, position, position + 32));
  }

  private withBody(
    head: Omit<Section, 'type' | 'idType' | 'nullValue' | 'coordinates' | 'values' | 'held'>,
    type: StoredType,
    idType: Section['idType'],
  ): Section {
    const { source, task } = this;
    const { isBinary, isSparse, count, axes } = head;
    const take = (from: number, wanted: number, as: StoredType): Span & { found: number } => {
      const start = Math.min(from, source.size);
      if (!isBinary || as === 'String') return { start, ...skipRuns(source, start, wanted, head.delimiter, task) };
      const end = Math.min(source.size, start + wanted * bytesPerValue(as));
      return { start, end, found: Math.floor((end - start) / bytesPerValue(as)) };
    };
    const nullValue = take(head.heading.end + (isBinary ? 4 : 0), Number(isSparse), type);
    const coordinates = take(nullValue.end, isSparse && isBinary ? count * axes.length : 0, idType);
    const values = take(coordinates.end, count, type);
    return { ...head, type, idType, nullValue, coordinates, values, held: values.found };
  }
}

export interface ArrayScan {
  readonly sections: readonly Section[];
  readonly fault?: HeaderFault;
  /** Where whatever follows the last array starts. */
  readonly end: number;
}

export function scanArrays(source: ByteSource, task: Task): ArrayScan {
  const scanner = new Scanner(source, task);
  if (readByteText(source, 0, 3) === '\xef\xbb\xbf') scanner.at = 3;
  const isList = readByteText(source, scanner.at, scanner.at + 12) === 'vtkArrayData';
  const count = isList ? Number(scanner.expect(/^vtkArrayData\s+(\d+)\s*$/, 'the number of arrays')?.[1]) : 1;
  const sections: Section[] = [];
  while (sections.length < count) {
    const section = scanner.section();
    if (section) sections.push(section);
    if (!section || section.held < section.count) break;
  }
  return { sections, fault: scanner.fault, end: skipSpace(source, scanner.at) };
}
