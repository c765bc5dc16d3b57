import { RANGE_MODES, STYLES } from '../data/display';
import type { Schema } from '../data/schema-check';

function record(description: string, properties: Record<string, Schema>, required?: string[]): Schema {
  return { description, type: 'object', properties, additionalProperties: false, required };
}

const FIELD = record(
  'The array that colours it.',
  {
    on: { enum: ['point', 'cell'] },
    name: { type: 'string' },
    component: { if: { type: 'string' }, then: { enum: ['magnitude'] }, else: { type: 'integer', minimum: 0 } },
  },
  ['on', 'name', 'component'],
);

export const DISPLAY_SCHEMA = record('How the viewer draws it. The command line has no use for this.', {
  hidden: { type: 'boolean' },
  colour: { if: { type: 'string' }, then: { enum: ['solid'] }, else: FIELD },
  style: { enum: STYLES },
  opacity: { type: 'number', minimum: 0, maximum: 1 },
  curve: {
    description: 'For a volume: pairs of a place along the colour range and the opacity there.',
    type: 'array',
    minItems: 2,
    items: { type: 'array', items: { type: 'number', minimum: 0, maximum: 1 }, minItems: 2, maxItems: 2 },
  },
});

const RANGE = record(
  'The values at the ends of the colour map.',
  {
    mode: { enum: RANGE_MODES },
    isLog: { type: 'boolean' },
    isDistinct: { description: 'A colour for each value, in place of the colour map.', type: 'boolean' },
    manual: { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
  },
  ['mode', 'isLog'],
);

export const COLOURING_SCHEMA = record('The colours of the viewer.', {
  map: { type: 'string' },
  reversed: { type: 'boolean' },
  ranges: {
    description: 'By place, component and name: "point/magnitude/p".',
    type: 'object',
    additionalProperties: RANGE,
  },
});
