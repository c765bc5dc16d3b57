import { LensError } from '../../../data/errors';
import { quoted } from '../../../data/wording';
import { isInteger } from '../../arrays/element-types';
import { identifierNamer, type Entry, type Item, type Layout, type Size } from '../layout/layout';
import { checkLayout } from '../layout/layout-file';
import { OutputList, type Output } from './io-list';
import { Scope } from './scope';
import { bracketed, reference, specifiers, splitList, statementsOf, type Statement } from './statements';

interface OpenLoop {
  readonly label?: string;
  readonly variable?: string;
  readonly repeat?: Size;
  readonly entries: Entry[];
  /** Whether each item so far is a part of an array that the loop's variable picks. */
  isPlanes: boolean;
}

/** A short list of integers is often the sizes of what follows, so each gets a name. */
const MOST_NAMED_ELEMENTS = 7;

class SourceReader {
  readonly notes = new Set<string>();
  private readonly scope = new Scope();
  private readonly loops: OpenLoop[] = [{ entries: [], isPlanes: false }];
  private readonly opened = new Map<string, Layout>();
  private readonly namer = identifierNamer();
  private unit?: string;

  constructor(private readonly transfer: 'read' | 'write') {}

  take(statement: Statement): void {
    const { label } = statement;
    const condition = /^if\b/i.test(statement.text) ? bracketed(statement.text.slice(2)) : undefined;
    const text = condition?.rest ?? statement.text;
    const { name = '', list, rest = '' } = reference(text) ?? {};
    const keyword = rest.startsWith('=') ? '' : name.toLowerCase();
    if (keyword === 'do') this.beginLoop(rest);
    else if (/^end\s*do\b/i.test(text) && !this.loops.some((loop) => label && loop.label === label)) this.endLoop();
    else if (keyword === 'open' && list) this.open(list, statement.strings);
    else if (keyword === this.transfer && list) this.write(list, rest, statement.strings, condition !== undefined);
    else this.scope.learn(text);
    while (label && this.loops.at(-1)!.label === label) this.endLoop();
  }

  finish(): Layout {
    while (this.loops.length > 1) this.endLoop();
    if (this.unit === undefined) throw new LensError('it has no unformatted WRITE or READ, such as "write(21) nx, ny"');
    return { ...this.opened.get(this.unit), records: this.loops[0].entries };
  }

  private beginLoop(text: string): void {
    const [, label, variable, range] = /^(?:(\d+)\s*,?\s*)?(?:(\w+)\s*=(.*))?/s.exec(text)!;
    const [lower, upper, stride] = splitList(range ?? '');
    if (variable) this.scope.forget(variable);
    const repeat = variable ? this.scope.countOf([lower, upper], stride) : undefined;
    this.loops.push({ label, variable: variable?.toLowerCase(), repeat, entries: [], isPlanes: true });
  }

  private endLoop(): void {
    if (this.loops.length === 1) return;
    const { repeat = '*', entries, isPlanes } = this.loops.pop()!;
    if (entries.length > 0)
      this.loops.at(-1)!.entries.push({ repeat, as: isPlanes ? 'planes' : undefined, records: entries });
  }

  private open(list: readonly string[], strings: readonly string[]): void {
    const given = specifiers(list, ['unit']);
    const textOf = (keyword: string): string => strings[Number(given.get(keyword)?.slice(1, -1))]?.toLowerCase() ?? '';
    const byteOrder = (['big', 'little'] as const).find((order) => textOf('convert').startsWith(order));
    const recordBytes = textOf('access') === 'direct' ? this.scope.sizeOf(given.get('recl')) : undefined;
    if (textOf('access') === 'direct' && typeof recordBytes !== 'number')
      throw new LensError('RECL is not a known number. Put the length of a record in bytes in its place');
    if (recordBytes) this.notes.add('RECL is taken in bytes. ifort counts words of 4 bytes by default.');
    const isStream = textOf('access') === 'stream' || textOf('form') === 'binary';
    const access = recordBytes ? 'direct' : isStream ? 'stream' : undefined;
    const unit = (given.get('unit') ?? given.get('newunit') ?? '').toLowerCase();
    this.opened.set(unit, { access, byteOrder, recordBytes: recordBytes as number | undefined });
  }

  private write(list: readonly string[], rest: string, strings: readonly string[], isConditional: boolean): void {
    const given = specifiers(list, ['unit', 'fmt']);
    const unit = given.get('unit')?.toLowerCase();
    if (!unit || unit === '*' || given.has('fmt') || given.has('nml')) return;
    if ((this.unit ??= unit) !== unit) return void this.notes.add(`Only unit ${this.unit} is read, not unit ${unit}.`);
    if (given.has('pos')) this.notes.add('POS= is not followed: items are taken to lie end to end.');
    const outputList = new OutputList(this.scope, strings);
    const texts = splitList(rest.replace(/^,/, ''));
    const items = texts.flatMap((text, index) =>
      outputList.outputsOf(text).flatMap((output) => {
        for (const loop of this.loops) loop.isPlanes &&= output.indices.includes(loop.variable ?? '');
        return this.itemsOf(output, texts.length === 1, index === texts.length - 1);
      }),
    );
    if (isConditional) this.notes.add('An IF is not followed: its WRITE is taken to happen each time.');
    this.loops.at(-1)!.entries.push(items.length === 1 ? items[0] : items);
  }

  private itemsOf(output: Output, isAlone: boolean, isLast: boolean): Item[] {
    const { type, key, shape } = output;
    const subject = quoted(output.name ?? 'an item');
    if (!type && !isAlone)
      throw new LensError(`the type or kind of ${subject} is not known. Paste its declaration too`);
    if (!type) this.notes.add(`The type or kind of ${subject} is not declared, so it is guessed.`);
    const unknown = shape?.filter((size) => size === undefined).length ?? 0;
    if (unknown > 0 && !isLast) throw new LensError(`the size of ${subject} is not known. Add a line such as "n = 64"`);
    if (unknown > 0) this.notes.add(`The size of ${subject} is neither given nor written, so it comes from the file.`);
    const sizes = unknown > 1 ? (isAlone ? undefined : ['*']) : shape?.map((size) => size ?? '*');
    const isCount = type !== undefined && isInteger(type) && key !== undefined;
    const [length] = sizes ?? [];
    if (isCount && sizes?.length === 1 && typeof length === 'number' && length <= MOST_NAMED_ELEMENTS && length > 0)
      return Array.from({ length }, (_, i) => this.count(`${output.name}_${i + 1}`, `${key}(${i + 1})`, type));
    if (isCount && sizes?.length === 0)
      return [{ ...this.count(output.name!, key, type), shape: isAlone ? [] : undefined }];
    return [
      {
        name: output.name && this.unique(output.name),
        type,
        shape: sizes?.length === 0 && !isAlone ? undefined : sizes,
      },
    ];
  }

  private count(wanted: string, key: string, type: Item['type']): Item {
    const name = this.unique(wanted);
    this.scope.written.set(key, name);
    return { name, type };
  }

  private unique(wanted: string): string {
    return this.namer(wanted.replace(/^[^a-z]*/i, '').slice(0, 50) || 'item');
  }
}

/** The layout that some Fortran writes or, if it writes none, reads. Throws a `LensError` whose message is a clause. */
export function layoutFromSource(source: string): { layout: Layout; notes: string[] } {
  const statements = statementsOf(source);
  const writes = statements.some(({ text }) =>
    /\bwrite\s*\(\s*(unit\s*=\s*)?\w+\s*(\)|,\s*(?!fmt|nml)\w+\s*=)/i.test(text),
  );
  const reader = new SourceReader(writes ? 'write' : 'read');
  for (const statement of statements) {
    try {
      reader.take(statement);
    } catch (error) {
      throw error instanceof LensError ? new LensError(`in line ${statement.line}, ${error.message}`) : error;
    }
  }
  const layout = reader.finish();
  checkLayout(layout);
  return { layout, notes: [...reader.notes] };
}
