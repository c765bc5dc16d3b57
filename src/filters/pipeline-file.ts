import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { LensError } from '../data/errors';
import { isTooDeep, TOO_DEEP } from '../data/json-depth';
import { schemaFault, type Schema } from '../data/schema-check';
import { PIPELINE_VERSION, type SavedPipeline } from '../data/steps';
import { COLOURING_SCHEMA, DISPLAY_SCHEMA } from './display-schema';
import { parsePipeline, type Stage } from './stages';

export const FILE_SCHEMA: Schema = {
  type: 'object',
  required: ['version', 'steps'],
  properties: {
    $schema: { type: 'string' },
    version: { description: 'The version of this format.', enum: [PIPELINE_VERSION] },
    source: DISPLAY_SCHEMA,
    steps: { type: 'array' },
    colours: COLOURING_SCHEMA,
  },
  additionalProperties: false,
};

function parseJson(text: string): unknown {
  if (isTooDeep(text)) throw new LensError(`This is not a valid pipeline: ${TOO_DEEP}.`);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return value;
  const lines = text.slice(0, errors[0].offset).split(/\r\n?|\n/);
  const cause = printParseErrorCode(errors[0].error).replace(/\B(?=[A-Z])/g, ' ');
  throw new LensError(
    `The pipeline is not valid JSON: ${cause.toLowerCase()} at line ${lines.length}, column ${lines.at(-1)!.length + 1}.`,
  );
}

function asSaved(value: unknown): SavedPipeline {
  if (Array.isArray(value)) return { version: PIPELINE_VERSION, steps: value };
  if (typeof value !== 'object' || value === null || !('steps' in value || 'version' in value))
    throw new LensError('A pipeline is a list of steps, such as [{"type": "surface"}].');
  const { version } = value as { version?: unknown };
  if (typeof version === 'number' && version > PIPELINE_VERSION)
    throw new LensError(`This pipeline has version ${version}, which needs a newer VTK Lens.`);
  const fault = schemaFault(value, FILE_SCHEMA);
  if (fault) throw new LensError(`This is not a valid pipeline: ${fault}.`);
  return value as SavedPipeline;
}

/** Reads a saved pipeline, or a bare list of steps. */
export function parsePipelineText(text: string): { saved: SavedPipeline; stages: Stage[] } {
  const saved = asSaved(parseJson(text.replace(/^\ufeff/, '')));
  const stages = parsePipeline(saved.steps);
  for (const [index, { show = {} }] of saved.steps.entries()) {
    const fault = schemaFault(show, DISPLAY_SCHEMA, DISPLAY_SCHEMA, 'show');
    if (fault) throw new LensError(`Step ${index + 1}: ${fault}.`);
  }
  return { saved, stages };
}
