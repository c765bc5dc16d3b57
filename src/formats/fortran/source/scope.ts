import type { Size } from '../layout/layout';
import { formulaOf } from '../layout/sizes';
import { kindOf, type Family } from './kinds';
import { bracketed, reference, specifiers, splitList } from './statements';

export interface TypeSpec {
  readonly family: Family | 'derived';
  /** As it is written. */
  readonly kind: string;
  /** Of a string. */
  readonly length?: string;
}

/** The first and last index of a dimension, as they are written. The last may be unknown. */
export type Bounds = readonly [lower: string, upper: string | undefined];

const TYPE_START = /^(double\s*precision|double\s*complex|real|complex|integer|logical|character|type(?=\s*\())\b\s*/i;
const DEEPEST_DEFINITION = 16;

function boundsOf(text: string): Bounds {
  const [lower, upper] = text.includes(':') ? splitList(text, ':') : ['1', text];
  return [lower || '1', upper && upper !== '*' ? upper : undefined];
}

/** The type that a statement begins with, and what follows it. */
function typeSpecOf(text: string, hasLetters = false): { type: TypeSpec; rest: string } | undefined {
  const [start, keyword] = TYPE_START.exec(text) ?? [];
  if (!start) return undefined;
  const [word, after] = [keyword.toLowerCase(), text.slice(start.length)];
  if (word.startsWith('double'))
    return { type: { family: word.endsWith('x') ? 'complex' : 'real', kind: '8' }, rest: after };
  const family = word === 'type' ? 'derived' : (word as Family);
  const star = /^\*\s*(\d+)/.exec(after);
  const found = star ? undefined : bracketed(after.replace(/^\*/, ''));
  // In IMPLICIT REAL (A-H) the only bracket holds the letters.
  const bracket = hasLetters && !found?.rest.startsWith('(') ? undefined : found;
  const rest = star ? after.slice(star[0].length).trim() : (bracket?.rest ?? after);
  if (family === 'character') {
    const length = star?.[1] ?? specifiers(splitList(bracket?.inside ?? ''), ['len']).get('len') ?? '1';
    return { type: { family, kind: '1', length }, rest };
  }
  const kind = star ? String(Number(star[1]) / (family === 'complex' ? 2 : 1)) : (bracket?.inside ?? '4');
  return { type: { family, kind }, rest };
}

/** What the statements so far say of each name. */
export class Scope {
  /** Integers that are in the file by now, with their names in the layout. They win over values in the source. */
  readonly written = new Map<string, string>();
  private readonly types = new Map<string, TypeSpec>();
  private readonly bounds = new Map<string, readonly Bounds[]>();
  private readonly definitions = new Map<string, string>();
  private readonly implicit = new Map<string, TypeSpec>();

  typeOf(name: string): TypeSpec | undefined {
    return this.types.get(name.toLowerCase()) ?? this.implicit.get(name[0].toLowerCase());
  }

  boundsOf(name: string): readonly Bounds[] | undefined {
    return this.bounds.get(name.toLowerCase());
  }

  bytesOfKind(kind: string): number | undefined {
    return kindOf(kind, (name) => this.definitions.get(name));
  }

  forget(name: string): void {
    this.definitions.delete(name.toLowerCase());
  }

  /** An expression as a size in a layout. Nothing if it rests on what neither the source nor the file gives. */
  sizeOf(expression: string | undefined, depth = 0): Size | undefined {
    if (expression === undefined || depth > DEEPEST_DEFINITION || expression.length > 400) return undefined;
    let isKnown = true;
    const text = expression.replace(/\b(\d+)_\w+/g, '$1').replace(/\b[a-z][\w%]*(\s*\(\s*\d+\s*\))?/gi, (match) => {
      const name = match.toLowerCase().replace(/\s/g, '');
      const size = isKnown ? (this.written.get(name) ?? this.sizeOf(this.definitions.get(name), depth + 1)) : undefined;
      isKnown &&= size !== undefined;
      return /^\w+$/.test(String(size)) ? String(size) : `(${size})`;
    });
    try {
      const formula = isKnown ? formulaOf(text) : undefined;
      return formula && (formula.names.length > 0 ? text.trim() : formula.value(() => NaN));
    } catch {
      return undefined;
    }
  }

  /** How many indices there are from `lower` to `upper`. */
  countOf([lower, upper]: Bounds, stride = '1'): Size | undefined {
    const [first, last] = [this.sizeOf(lower), this.sizeOf(upper)];
    if (first === undefined || last === undefined) return undefined;
    if (stride !== '1') return this.sizeOf(`((${upper}) - (${lower})) / (${stride}) + 1`);
    if (typeof first === 'string') return `${last} - (${first}) + 1`;
    if (typeof last === 'number') return Math.max(0, last - first + 1);
    return first === 1 ? last : `${last} ${first < 1 ? '+' : '-'} ${Math.abs(1 - first)}`;
  }

  /** Takes in a declaration, an ALLOCATE or an assignment, and passes over anything else. */
  learn(text: string): void {
    const { name = '', list, rest = '' } = reference(text) ?? {};
    const keyword = name.toLowerCase();
    if (!list && /^=[^>]/.test(rest)) this.define(keyword, rest.slice(1));
    else if (keyword === 'parameter' || keyword === 'allocate') this.declare(list ?? []);
    else if (keyword === 'dimension') this.declare(splitList(rest.replace(/^::/, '')));
    else if (keyword === 'common') this.declare(splitList(rest.replace(/\/\s*\w*\s*\//g, ',')));
    else if (keyword === 'implicit') this.learnImplicit(rest);
    else this.learnDeclaration(text);
  }

  private define(name: string, expression: string): void {
    // After `n = n + 1` the value is no longer a constant.
    if (expression.toLowerCase().split(/\W+/).includes(name)) this.forget(name);
    else this.definitions.set(name, expression.trim());
  }

  private learnImplicit(text: string): void {
    for (const part of splitList(text)) {
      const spec = typeSpecOf(part, true);
      for (const range of splitList(bracketed(spec?.rest ?? '')?.inside.toLowerCase() ?? '')) {
        for (let code = range.charCodeAt(0); code <= range.charCodeAt(range.length - 1); code++)
          this.implicit.set(String.fromCharCode(code), spec!.type);
      }
    }
  }

  private learnDeclaration(text: string): void {
    const spec = typeSpecOf(text);
    if (!spec || /^function\b/i.test(spec.rest)) return;
    const colons = spec.rest.indexOf('::');
    const attributes = colons < 0 ? [] : splitList(spec.rest.slice(0, colons)).map(reference);
    const dimension = attributes.find((attribute) => attribute?.name.toLowerCase() === 'dimension')?.list;
    this.declare(splitList(spec.rest.slice(colons < 0 ? 0 : colons + 2)), spec.type, dimension);
  }

  private declare(entities: readonly string[], type?: TypeSpec, dimension?: readonly string[]): void {
    for (const entity of entities) {
      const { name, list = dimension, rest = '' } = reference(entity) ?? {};
      if (!name) continue;
      const key = name.toLowerCase();
      const length = /^\*\s*\(?(\w+)/.exec(rest)?.[1];
      if (type) this.types.set(key, length ? { ...type, length } : type);
      if (list) this.bounds.set(key, list.map(boundsOf));
      else if (/^=[^>]/.test(rest)) this.define(key, rest.slice(1));
    }
  }
}
