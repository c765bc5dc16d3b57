import type { Task } from '../../../data/task';
import { bytesPerValue, type ValueType } from '../../../data/value-types';
import { spanAt, type Span } from '../../../platform/byte-source';
import { skipSpace, trimSpan } from '../../bytes/text';
import type { TextWindow } from '../../bytes/text-window';
import { walkStrings, type StringForm } from '../strings';
import { ATTRIBUTES, LIST_KEYWORDS, SECTION_KEYWORDS, typeNameOf, typeOf } from '../vocabulary';
import { BinaryBodies } from './binary-body';
import type { Header } from './header';
import { LONGEST_LINE, readHeading, readTableLine, syntaxOf } from './heading';
import { readMetadata } from './metadata';
import { COMMENT } from './patterns';
import { headEnd, integerOf, isOneOf, type Heading, type Statement } from './statement';
import { nextTextHeading } from './text-body';

/** Text that is no VTK file at all would give a statement for each of its lines. */
const MOST_UNKNOWN_LINES = 20_000;

/** The type of a heading's values in the file. Colours are fractions in text and bytes in binary. */
export function storedType({ keyword, fields }: Heading, isBinary: boolean): ValueType | undefined {
  if (keyword === 'COLOR_SCALARS' || keyword === 'LOOKUP_TABLE') return isBinary ? 'UInt8' : 'Float32';
  return syntaxOf(keyword).includes('type') ? fields.type && typeOf(fields.type.text) : 'Int32';
}

export function stringForm({ fields }: Heading, isBinary: boolean): StringForm {
  return typeNameOf(fields.type!.text) === 'variant' ? 'variants' : isBinary ? 'counted' : 'lines';
}

function componentsOf({ keyword, fields }: Heading): number {
  if (keyword === 'POINTS') return 3;
  if (keyword === 'LOOKUP_TABLE') return 4;
  return ATTRIBUTES[keyword]?.components ?? (integerOf(fields.components) || 1);
}

/** Cuts a file into statements. Each holds the bytes that are really there, whatever it declares. */
class Scanner {
  readonly statements: Statement[] = [];
  private readonly bodies: BinaryBodies;
  private section?: Heading;
  private list?: Heading;
  private field?: Heading;
  private arraysLeft = 0;

  constructor(
    private readonly window: TextWindow,
    private readonly isBinary: boolean,
  ) {
    this.bodies = new BinaryBodies(window);
  }

  /** Reads the statement at `position`, and returns where the next starts. */
  step(position: number): number {
    const { window, statements } = this;
    const heading = readHeading(window, position, this.arraysLeft > 0, this.isBinary);
    const previous = statements.at(-1);
    if (heading.keyword === 'METADATA' && previous) {
      const metadata = readMetadata(window, position, previous.components);
      statements[statements.length - 1] = { ...previous, metadata };
      return metadata.span.end;
    }
    this.enter(heading);
    const table = heading.keyword === 'SCALARS' ? readTableLine(window, heading.span.end) : undefined;
    const hasValues = this.hasValues(heading);
    const [tuples, components] = [hasValues ? this.tuplesOf(heading) : undefined, componentsOf(heading)];
    const end = headEnd({ ...heading, table });
    const place = hasValues
      ? this.values(heading, end, tuples === undefined ? undefined : tuples * components)
      : this.leftovers(heading, end);
    const owner = heading.keyword === 'ARRAY' ? this.field : undefined;
    statements.push({ ...heading, ...place, table, hasValues, tuples, components, owner, section: this.section });
    return place.slot.end;
  }

  private enter(heading: Heading): void {
    const { keyword, fields } = heading;
    if (keyword === 'ARRAY') this.arraysLeft--;
    else if (keyword === 'FIELD') [this.field, this.arraysLeft] = [heading, integerOf(fields.count) ?? Infinity];
    else if (keyword !== 'UNKNOWN') [this.field, this.arraysLeft] = [undefined, 0];
    if (isOneOf(heading, SECTION_KEYWORDS)) this.section = heading;
    if (isOneOf(heading, LIST_KEYWORDS)) this.list = heading;
  }

  private hasValues(heading: Heading): boolean {
    if (isOneOf(heading, LIST_KEYWORDS))
      return !/^\s*(offsets|connectivity|o[fset]*$)/i.test(this.window.slice(heading.span.end, 512));
    if (heading.keyword === 'ARRAY') return heading.first.text !== 'NULL_ARRAY';
    return (
      syntaxOf(heading.keyword).includes('type') || isOneOf(heading, ['CELL_TYPES', 'COLOR_SCALARS', 'LOOKUP_TABLE'])
    );
  }

  private tuplesOf(heading: Heading): number | undefined {
    const { keyword, fields } = heading;
    if (ATTRIBUTES[keyword]) return integerOf(this.section?.fields.count);
    if (keyword === 'OFFSETS') return integerOf(this.list?.fields.count);
    if (keyword === 'CONNECTIVITY') return integerOf(this.list?.fields.size);
    return integerOf(isOneOf(heading, LIST_KEYWORDS) ? fields.size : fields.count);
  }

  /** VTK passes over the rest of the line before it reads bytes or strings. */
  private nextLine(position: number): number {
    const rest = this.window.slice(position, LONGEST_LINE);
    const feed = rest.indexOf('\n');
    return position + (feed >= 0 ? feed + 1 : rest.trim() === '' ? rest.length : 0);
  }

  private values(heading: Heading, end: number, count: number | undefined): { slot: Span; body: Span } {
    const { window, isBinary } = this;
    const type = storedType(heading, isBinary);
    if (type === 'String' && count !== undefined) {
      const start = this.nextLine(end);
      const last = walkStrings(window, { start, end: window.source.size }, count, stringForm(heading, isBinary));
      const rest = isBinary ? this.bodies.measure(last, 0, 1) : this.text(Math.max(end, last - 1));
      return { slot: { start, end: Math.max(last, rest.slot.end) }, body: { start, end: last } };
    }
    if (!isBinary) return this.text(end);
    const width = type ? bytesPerValue(type) : 4;
    const bytes = type && count !== undefined ? (type === 'Bit' ? Math.ceil(count / 8) : count * width) : undefined;
    return this.bodies.measure(this.nextLine(end), bytes, width);
  }

  /** What follows a heading that has no values: nothing, in a sound file. */
  private leftovers(heading: Heading, end: number): { slot: Span; body: Span } {
    const { window } = this;
    const next = skipSpace(window.source, end);
    const text = window.slice(next, 64);
    const isHeading = this.arraysLeft > 0 || (this.isBinary && (COMMENT.test(text) || /^[a-z][ -~]{3}/i.test(text)));
    if (isHeading && heading.keyword !== 'UNKNOWN') return { slot: { start: end, end: next }, body: spanAt(end) };
    if (!this.isBinary) return this.text(end);
    const { slot } = isHeading ? { slot: { start: end, end: next } } : this.bodies.measure(end, 0, 1);
    return { slot, body: trimSpan(window.source, slot) };
  }

  private text(start: number): { slot: Span; body: Span } {
    const slot = { start, end: nextTextHeading(this.window, start) };
    const body = trimSpan(this.window.source, slot);
    return { slot, body: body.end > body.start ? body : spanAt(start) };
  }
}

export function scanStatements(window: TextWindow, header: Header, task: Task): Statement[] {
  const { source } = window;
  const scanner = new Scanner(window, header.isBinary);
  let unknown = 0;
  for (let at = skipSpace(source, header.end); at < source.size && unknown < MOST_UNKNOWN_LINES;) {
    task.report('Reading the layout', at / source.size);
    at = skipSpace(source, scanner.step(at));
    if (scanner.statements.at(-1)?.keyword === 'UNKNOWN') unknown++;
  }
  return scanner.statements;
}
