import {
  activeParameters,
  withDefaults,
  type FilterSummary,
  type Given,
  type Parameter,
} from '../../src/data/parameters';
import type { Result } from '../../src/pipeline-protocol';
import type { DataSummary, Part } from '../../src/protocol';
import type { Viewer } from '../panels/viewer-context';
import { stepOf, type LinkedStep } from '../state/pipeline';
import { partOf } from '../state/plan';
import { presetOf } from './presets';

/** All that the controls of one step work from. */
export interface StepFacts {
  readonly step: LinkedStep;
  readonly filter: FilterSummary;
  /** Those that count, given the step's choices. */
  readonly parameters: ReadonlyMap<string, Parameter>;
  /** With the defaults. One that the data has yet to suggest is absent. */
  readonly values: Given;
  /** Absent until the step's input is computed. */
  readonly input?: { readonly data: DataSummary; readonly part: Part };
  readonly result?: Omit<Result, 'kind'>;
  set(values: Given): void;
}

/** Values that were chosen for one array mean nothing for another, so they are suggested afresh. */
function staleAfter(changed: string, { parameters }: FilterSummary): Given {
  if (!/^arrays?$/.test(parameters[changed].kind) || parameters[changed].isOptional) return {};
  const stale = Object.entries(parameters).filter(([, parameter]) => {
    if ('of' in parameter) return parameter.of === changed;
    const isSuggested = parameter.default === undefined && !parameter.isOptional && !parameter.when;
    return isSuggested && (parameter.kind === 'number' || parameter.kind === 'pairs');
  });
  return Object.fromEntries(stale.map(([name]) => [name, undefined]));
}

export function factsOf({ view, filters, loaded, editor }: Viewer, id = view.selected): StepFacts | undefined {
  const step = stepOf(view.pipeline, id);
  const filter = filters.find(({ type }) => type === step?.type);
  if (!step || !filter) return undefined;
  const { summary, results } = loaded;
  const data = summary?.data && results?.get(step.input)?.data;
  return {
    step,
    filter,
    result: results?.get(id),
    parameters: new Map(activeParameters(filter.parameters, step)),
    values: withDefaults(filter.parameters, step),
    input: data && { data, part: partOf(view, summary, step.input, results) },
    set(values): void {
      const stale = Object.keys(values).reduce((all, name) => ({ ...all, ...staleAfter(name, filter) }), {});
      editor.edit(id, { ...stale, ...values });
    },
  };
}

/** "cellToPoint" as "Cell to point". */
export function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  return words[0].toUpperCase() + words.slice(1);
}

export function labelOf(name: string, parameter: Parameter): string {
  return parameter.label ?? inWords(name);
}

/** The second slice is "Slice 2". An id that someone chose is shown as it is. */
export function titleOf(step: LinkedStep, filters: readonly FilterSummary[]): string {
  const { type, id } = step;
  const title = (presetOf(step) ?? filters.find((filter) => filter.type === type))?.title ?? inWords(type);
  const number = id.startsWith(type) ? id.slice(type.length) : id;
  return /^\d*$/.test(number) ? `${title} ${number}`.trim() : inWords(id);
}
