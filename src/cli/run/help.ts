import type { Parameter } from '../../data/parameters';
import type { Filter } from '../../filters/filter';
import { FILTERS } from '../../filters/registry';
import { complaintAbout } from '../../filters/value-checks';
import { didYouMean, UsageError } from '../command';
import { MEMORY_HELP } from '../memory-options';
import { RANK_HELP } from '../ranks/launcher';
import { READING_HELP } from '../reading-options';

const TYPE_WIDTH = Math.max(...FILTERS.map(({ type }) => type.length));

export const RUN_HELP = `  --pipeline JSON_OR_FILE  a list of steps, such as '[{"type": "slice", "normal": [1, 0, 0]}]', or a saved pipeline
  --step ID                the result of the step with this id or number, not of the last
  --time T                 read the step at time T, not the first
  -o, --output OUT         write the format that OUT's extension names: anything fits .vtu, .vtm keeps blocks,
                           .pvtu and .pvtp have pieces, .pvd takes every time step, and .csv a step's table
  --encoding ENCODING      raw (the default), base64 or ascii
  --compress               compress the arrays with zlib
  --rows points|cells      what the rows of a .csv file stand for
  --ghost-layers N         give each piece N layers of its neighbours' cells
  --rank-folders           put each rank's pieces in a folder of its own
  --json                   print the result as "info --json" does, with its tables

${READING_HELP}

${MEMORY_HELP}

${RANK_HELP}

Steps ("vtk-lens run --help TYPE" gives the parameters of one):
${FILTERS.map(({ type, description }) => `  ${type.padEnd(TYPE_WIDTH)}  ${description.replace(/\. .*/s, '.')}`).join('\n')}`;

function valuesOf(parameter: Parameter): string {
  if (parameter.kind === 'array') return `the name of ${parameter.on ? `a ${parameter.on}` : 'an'} array`;
  if (parameter.kind === 'expression') return 'an expression in quotes';
  if (parameter.kind === 'file') return 'a path in quotes';
  return complaintAbout(undefined, parameter)!;
}

function parameterLines(name: string, parameter: Parameter): string[] {
  const conditions = Object.entries(parameter.when ?? {}).map(
    ([other, values]) => `${other} is ${values.map((value) => JSON.stringify(value)).join(' or ')}`,
  );
  const fallback =
    parameter.default !== undefined
      ? `Default: ${JSON.stringify(parameter.default)}.`
      : parameter.isOptional
        ? 'Optional.'
        : 'If left out, it is chosen from the data where that is possible.';
  return [
    `  ${name}: ${valuesOf(parameter)}`,
    `      ${parameter.description}`,
    `      ${fallback}${conditions.length > 0 ? ` Only if ${conditions.join(' and ')}.` : ''}`,
  ];
}

function stepHelp({ type, description, parameters }: Filter): string {
  const lines = Object.entries(parameters).flatMap(([name, parameter]) => parameterLines(name, parameter));
  return [`{"type": "${type}"}`, '', description, ...(lines.length > 0 ? ['', ...lines] : [])].join('\n');
}

export function helpOnStep(topic: string): string | undefined {
  const filter = FILTERS.find(({ type }) => type.toLowerCase() === topic.toLowerCase());
  if (filter) return stepHelp(filter);
  const types = FILTERS.map(({ type }) => type);
  // The word may also be the file of a command that has had --help added.
  const suggestion = /^\w+$/.test(topic) && didYouMean(topic, types);
  if (suggestion) throw new UsageError(`There is no step "${topic}".${suggestion}`);
  return undefined;
}
