import { listOf, printable, quoted } from './wording';

/** The part of JSON Schema that the schemas of layouts and pipelines use. */
export interface Schema {
  readonly $ref?: string;
  readonly definitions?: Readonly<Record<string, Schema>>;
  readonly description?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly minLength?: number;
  readonly pattern?: string;
  readonly if?: Schema;
  readonly then?: Schema;
  readonly else?: Schema;
}

const TYPES: Readonly<Record<string, readonly [noun: string, test: (value: unknown) => boolean]>> = {
  object: ['an object', (value): boolean => typeof value === 'object' && value !== null && !Array.isArray(value)],
  array: ['a list', Array.isArray],
  string: ['a string', (value): boolean => typeof value === 'string'],
  boolean: ['true or false', (value): boolean => typeof value === 'boolean'],
  number: ['a number', Number.isFinite],
  integer: ['a whole number', Number.isSafeInteger],
};

const DEEPEST_PATH = 400;

function ownFault(value: unknown, schema: Schema): string | undefined {
  const types = [schema.type ?? []].flat().map((type) => TYPES[type]);
  const shown = (): string => printable(JSON.stringify(value) ?? 'nothing', 40);
  if (types.length > 0 && !types.some(([, test]) => test(value)))
    return `must be ${listOf(
      types.map(([noun]) => noun),
      'or',
    )}, not ${shown()}`;
  if (schema.enum && !schema.enum.includes(value)) return `must be one of ${schema.enum.join(', ')}, not ${shown()}`;
  if (typeof value === 'number' && value < (schema.minimum ?? -Infinity)) return `must be at least ${schema.minimum}`;
  if (typeof value === 'number' && value > (schema.maximum ?? Infinity)) return `must be at most ${schema.maximum}`;
  if (Array.isArray(value) && value.length < (schema.minItems ?? 0)) return `needs ${schema.minItems} entries`;
  if (Array.isArray(value) && value.length > (schema.maxItems ?? Infinity))
    return `may have at most ${schema.maxItems} entries`;
  if (typeof value !== 'string') return undefined;
  if (value.length < (schema.minLength ?? 0)) return 'must not be empty';
  return schema.pattern && !new RegExp(schema.pattern).test(value)
    ? `cannot be ${shown()}. ${schema.description?.slice(0, -1)}`
    : undefined;
}

/** The first way in which a value departs from a schema. An object with `properties` may have no others. */
export function schemaFault(value: unknown, schema: Schema, root = schema, path = ''): string | undefined {
  const subject = path || 'the file';
  if (path.length > DEEPEST_PATH) return 'its loops are nested too deeply';
  if (schema.$ref) return schemaFault(value, root.definitions![schema.$ref.split('/')[2]], root, path);
  if (schema.if) return schemaFault(value, schemaFault(value, schema.if) ? schema.else! : schema.then!, root, path);
  const own = ownFault(value, schema);
  if (own) return `${subject} ${own}`;
  const { properties, additionalProperties, required = [] } = schema;
  const items = schema.items ?? (typeof additionalProperties === 'object' ? additionalProperties : undefined);
  const members = typeof value === 'object' && value !== null ? Object.entries(value as object) : [];
  for (const [key, member] of items || properties ? members : []) {
    if (properties && !Object.hasOwn(properties, key))
      return `${subject} has no property ${quoted(key)}; it takes ${Object.keys(properties).join(', ')}`;
    const place = schema.items ? `${path}[${key}]` : path ? `${path}.${key}` : key;
    const fault = schemaFault(member, items ?? properties![key], root, place);
    if (fault) return fault;
  }
  const absent = required.find((key) => !Object.hasOwn(value as object, key));
  return absent && `${subject} needs "${absent}"`;
}
