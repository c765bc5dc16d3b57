import type { Parameter, ParameterKind } from '../../src/data/parameters';
import { SOURCE } from '../../src/data/steps';
import { DISPLAY_SCHEMA } from '../../src/filters/display-schema';
import type { Filter } from '../../src/filters/filter';
import { FILE_SCHEMA } from '../../src/filters/pipeline-file';
import { FILTERS } from '../../src/filters/registry';

const TEXT = { type: 'string' };
const listOf = (items: object, count?: number): object => ({ type: 'array', items, minItems: count, maxItems: count });
const numbers = (count?: number): object => listOf({ type: 'number' }, count);
const reference = (name: string): object => ({ $ref: `#/definitions/${name}` });

const PLAIN_KINDS: Record<Exclude<ParameterKind, 'number' | 'integer' | 'choice' | 'arrays'>, object> = {
  boolean: { type: 'boolean' },
  numbers: numbers(),
  text: TEXT,
  expression: TEXT,
  expressions: { type: 'object', additionalProperties: TEXT },
  file: TEXT,
  array: TEXT,
  point: numbers(3),
  points: listOf(numbers(3)),
  direction: { ...numbers(3), not: { const: [0, 0, 0] } },
  vector: numbers(3),
  bounds: numbers(6),
  pairs: listOf(numbers(2)),
};

function valueSchema(parameter: Parameter): object {
  switch (parameter.kind) {
    case 'number':
    case 'integer':
      return { type: parameter.kind, minimum: parameter.min, maximum: parameter.max };
    case 'choice':
      return { enum: parameter.options };
    case 'arrays':
      return parameter.count ? listOf(TEXT, parameter.count) : { anyOf: [TEXT, listOf(TEXT)] };
    default:
      return PLAIN_KINDS[parameter.kind];
  }
}

function stepSchema({ type, description, parameters }: Filter): object {
  const own = Object.entries(parameters).map(([name, parameter]) => [
    name,
    { description: parameter.description, ...valueSchema(parameter), default: parameter.default },
  ]);
  const properties = { type: { description }, id: true, input: true, show: true, ...Object.fromEntries(own) };
  return { if: { properties: { type: { const: type } } }, then: { properties, additionalProperties: false } };
}

export function pipelineSchemaText(): string {
  const step = {
    type: 'object',
    required: ['type'],
    properties: {
      type: { enum: FILTERS.map(({ type }) => type) },
      id: { description: 'A name by which later steps, and --step, can ask for this result.', ...TEXT },
      input: { description: `The id of an earlier step, or "${SOURCE}". By default, the step before.`, ...TEXT },
      show: reference('display'),
    },
    allOf: FILTERS.map(stepSchema),
  };
  const saved = {
    ...FILE_SCHEMA,
    properties: { ...FILE_SCHEMA.properties, source: reference('display'), steps: reference('steps') },
  };
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'VTK Lens pipeline',
    if: { type: 'array' },
    then: reference('steps'),
    else: saved,
    definitions: { display: DISPLAY_SCHEMA, steps: listOf(step) },
  };
  return `${JSON.stringify(schema, null, 1)}\n`;
}
