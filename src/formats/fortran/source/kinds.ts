import type { ElementType } from '../../arrays/element-types';
import { splitList } from './statements';

export type Family = 'real' | 'complex' | 'integer' | 'logical' | 'character';

/** Kinds that modules define, and the names that programs commonly give to theirs. */
const NAMED_KINDS: readonly (readonly [RegExp, number])[] = [
  [/^(real64|int64|c_double(_complex)?|c_int64_t|c_long_long|c_size_t|dp|r8|i8|dbl|double)$/, 8],
  [/^(real32|int32|c_float(_complex)?|c_int|c_int32_t|sp|r4|i4|sgl|single)$/, 4],
  [/^(int16|c_short|c_int16_t|i2)$/, 2],
  [/^(int8|c_int8_t|c_bool|i1)$/, 1],
  [/^(real128|qp)$/, 16],
];

/** The bytes of a kind, as gfortran and ifort number them. `definitionOf` gives a named constant's expression. */
export function kindOf(
  text: string,
  definitionOf: (name: string) => string | undefined,
  depth = 0,
): number | undefined {
  const kind = text.toLowerCase().replace(/\s|^\s*kind\s*=/g, '');
  if (/^\d+$/.test(kind)) return Number(kind);
  const [, name, inside] = /^(\w+)\((.*)\)$/.exec(kind) ?? [];
  const digits = Number(/\d+/.exec(splitList(inside ?? '')[0] ?? '')?.[0]);
  if (name === 'selected_real_kind' && digits >= 0) return digits <= 6 ? 4 : digits <= 15 ? 8 : 16;
  if (name === 'selected_int_kind' && digits >= 0) return digits <= 2 ? 1 : digits <= 4 ? 2 : digits <= 9 ? 4 : 8;
  if (name === 'kind' && /^[\d.]+([ed][+-]?\d+)?$/.test(inside)) return inside.includes('d') ? 8 : 4;
  const definition = depth < 8 ? definitionOf(kind) : undefined;
  return definition
    ? kindOf(definition, definitionOf, depth + 1)
    : NAMED_KINDS.find(([names]) => names.test(kind))?.[1];
}

/** Nothing for a kind that no typed array holds. */
export function elementTypeOf(family: Family, kind: number): ElementType | undefined {
  if (family === 'character') return 'String';
  const types: Partial<Record<number, ElementType>> =
    family === 'real'
      ? { 4: 'Float32', 8: 'Float64' }
      : family === 'complex'
        ? { 4: 'Complex64', 8: 'Complex128' }
        : { 1: 'Int8', 2: 'Int16', 4: 'Int32', 8: 'Int64' };
  return types[kind];
}
