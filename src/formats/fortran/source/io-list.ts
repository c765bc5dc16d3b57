import { LensError } from '../../../data/errors';
import { quoted } from '../../../data/wording';
import type { ElementType } from '../../arrays/element-types';
import type { Size } from '../layout/layout';
import { elementTypeOf, type Family } from './kinds';
import type { Scope } from './scope';
import { bracketed, reference, splitList } from './statements';

/** An item of a WRITE. Its type, its sizes and even its rank may be unknown. */
export interface Output {
  readonly name?: string;
  /** How later sizes refer to it, if it is one value. */
  readonly key?: string;
  readonly type?: ElementType;
  readonly shape?: readonly (Size | undefined)[];
  /** The names in its subscripts. A loop over one of them writes the planes of one array. */
  readonly indices: readonly string[];
}

const CONVERSIONS: Partial<Record<string, readonly [Family, string]>> = {
  real: ['real', '4'],
  sngl: ['real', '4'],
  float: ['real', '4'],
  dble: ['real', '8'],
  int: ['integer', '4'],
  nint: ['integer', '4'],
};
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(?:([ed])[+-]?\d+)?(?:_(\w+))?$/i;

/** Works out what each expression in the list of a WRITE puts in the file. */
export class OutputList {
  constructor(
    private readonly scope: Scope,
    private readonly strings: readonly string[],
  ) {}

  outputsOf(text: string): Output[] {
    const bracket = bracketed(text);
    if (!bracket || bracket.rest) return this.valueOf(text);
    const parts = splitList(bracket.inside);
    const control = parts.findIndex((part) => /^\w+\s*=/.test(part));
    if (control < 0) return this.valueOf(bracket.inside);
    const [variable, lower] = parts[control].split('=').map((part) => part.trim());
    const count = this.scope.countOf([lower, parts[control + 1]], parts[control + 2]);
    const inner = parts.slice(0, control).flatMap((part) => this.outputsOf(part));
    const [first] = inner;
    if (!first || inner.some(({ type, shape }) => type !== first.type || String(shape) !== String(first.shape)))
      throw new LensError(`the implied DO ${quoted(text)} mixes types or shapes, which a layout cannot say`);
    const indices = first.indices.filter((index) => index !== variable.toLowerCase());
    const shape = first.shape && [...first.shape, ...(inner.length > 1 ? [inner.length] : []), count];
    const name = inner.every((output) => output.name === first.name)
      ? first.name
      : inner.map((output) => output.name).join('_');
    return [{ name, type: first.type, shape, indices }];
  }

  private typeOf(family: Family | 'derived', kind: string, text: string): ElementType | undefined {
    if (family === 'derived') throw new LensError(`${quoted(text)} is of a derived type. List its components instead`);
    const bytes = this.scope.bytesOfKind(kind);
    const type = bytes === undefined ? undefined : elementTypeOf(family, bytes);
    if (bytes !== undefined && !type)
      throw new LensError(`${quoted(text)} is ${family}(${bytes}), which cannot be read`);
    return type;
  }

  private valueOf(text: string): Output[] {
    const literal = this.literal(text);
    if (literal) return [literal];
    const { name, list, rest } = reference(text) ?? {};
    if (!name || rest) throw new LensError(`${quoted(text)} is an expression. Put a variable of its type in its place`);
    const call = list && !this.scope.boundsOf(name) ? this.call(name.toLowerCase(), list, text) : undefined;
    return call ?? [this.variable(name, list, text)];
  }

  private literal(text: string): Output | undefined {
    const string = /^'(\d+)'$/.exec(text);
    if (string) return { type: 'String', shape: [this.strings[Number(string[1])].length], indices: [] };
    if (/^\.(true|false)\.$/i.test(text)) return { type: 'Int32', shape: [], indices: [] };
    const [, digits, exponent, kind = /d/i.test(exponent ?? '') ? '8' : '4'] = NUMBER.exec(text) ?? [];
    if (!digits) return undefined;
    const family = exponent || digits.includes('.') ? 'real' : 'integer';
    return { type: this.typeOf(family, kind, text), shape: [], indices: [] };
  }

  private call(name: string, list: readonly string[], text: string): Output[] | undefined {
    const conversion = Object.hasOwn(CONVERSIONS, name) ? CONVERSIONS[name] : undefined;
    if (list.length === 0 || !(Array.isArray(conversion) || name === 'size' || name === 'shape')) return undefined;
    if (conversion) {
      const type = this.typeOf(conversion[0], list[1] ?? conversion[1], text);
      return this.valueOf(list[0]).map((output) => ({ ...output, type }));
    }
    if (name === 'size') return [{ type: 'Int32', shape: [], indices: [] }];
    return [{ type: 'Int32', shape: [this.scope.boundsOf(list[0])?.length], indices: [] }];
  }

  private variable(name: string, subscripts: readonly string[] | undefined, text: string): Output {
    const { scope } = this;
    const bounds = scope.boundsOf(name);
    const declared = scope.typeOf(name);
    // A fragment often lacks its declarations. Only the rule for integers is safe to assume then.
    const { family, kind, length } = declared ?? { family: 'integer', kind: /^[i-n]/i.test(name) ? '4' : '?' };
    const type = this.typeOf(family, kind, text);
    const sizes = (subscripts ?? bounds?.map(() => ':') ?? []).flatMap((subscript, axis) => {
      const [lower, upper, stride] = splitList(subscript, ':');
      if (upper === undefined) return [];
      return [scope.countOf([lower || (bounds?.[axis]?.[0] ?? '1'), upper || bounds?.[axis]?.[1]], stride)];
    });
    const isSubstring = length !== undefined && !bounds && subscripts;
    const shape = length === undefined || isSubstring ? sizes : [scope.sizeOf(length), ...sizes];
    const indices = (subscripts ?? []).flatMap((subscript) => subscript.toLowerCase().match(/[a-z]\w*/g) ?? []);
    const isRankKnown = declared || bounds || subscripts || type;
    const key = text.toLowerCase().replace(/\s/g, '');
    return { name: name.split('%').at(-1), key, type, shape: isRankKnown ? shape : undefined, indices };
  }
}
