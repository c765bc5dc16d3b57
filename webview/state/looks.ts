// How each result is drawn, where the user has not said.
import type { Field, Style } from '../../src/data/display';
import { SOURCE } from '../../src/data/steps';
import { BLOCK_ARRAY } from '../../src/data/viewer-arrays';
import type { Result } from '../../src/pipeline-protocol';
import type { DataSummary } from '../../src/protocol';
import { NO_VOLUME } from '../../src/volume-protocol';
import { fieldOn } from './fields';
import { childrenOf, displayOf, stepOf, type Pipeline } from './pipeline';

/** By step id. The file has one too, under `SOURCE`. */
export type Results = ReadonlyMap<string, Omit<Result, 'kind'>>;

export interface Look {
  readonly isShown: boolean;
  readonly style: Style;
  readonly field?: Field;
  /** Where a volume is asked for, and another style stands in. */
  readonly whyNoVolume?: string;
}

/** Whether a step, or one that depends on it, is not hidden. */
export function leadsToShown(pipeline: Pipeline, id: string): boolean {
  return !displayOf(pipeline, id).hidden || childrenOf(pipeline, id).some((step) => leadsToShown(pipeline, step.id));
}

/** A result keeps the colours of its input, unless its step made an array to be seen. */
function fieldOf(pipeline: Pipeline, results: Results, id: string): Field | undefined {
  const { colour } = displayOf(pipeline, id);
  const data = results.get(id)?.data;
  if (!data || colour === 'solid') return undefined;
  const chosen = colour && fieldOn(data, colour);
  const input = stepOf(pipeline, id)?.input;
  if (chosen || input === undefined) return chosen ?? data.defaultField;
  const made = madeField(results.get(id)!, results.get(input)!.data!);
  if (made) return made;
  // Named outputs could not be told apart in their input's colours.
  if (stepOf(pipeline, id)!.by === 'outputs' && data.blocks && !results.get(input)!.data!.blocks)
    return { on: 'cell', name: BLOCK_ARRAY, component: 'magnitude' };
  const inherited = fieldOf(pipeline, results, input);
  return inherited && (fieldOn(data, inherited) ?? data.defaultField);
}

function madeField({ data, keepsCells }: Omit<Result, 'kind'>, input: DataSummary): Field | undefined {
  const others = keepsCells ? data!.arrays.map(({ on, name }): Field => ({ on, name, component: 'magnitude' })) : [];
  return [data!.defaultField ?? [], others]
    .flat()
    .find((field) => !field.name.startsWith('vtk') && !fieldOn(input, field));
}

/** A volume stays one through the steps that only add arrays. */
function chosenStyle(pipeline: Pipeline, results: Results, id: string): Style | undefined {
  const [{ style }, { keepsCells, data } = {}] = [displayOf(pipeline, id), results.get(id)];
  const input = stepOf(pipeline, id)?.input;
  if (style || !keepsCells || !data?.isVolume || input === undefined) return style;
  return chosenStyle(pipeline, results, input) === 'volume' ? 'volume' : undefined;
}

function whyNoVolumeOf(data: DataSummary | undefined, field: Field | undefined): string | undefined {
  if (!data?.isVolume) return NO_VOLUME;
  return field ? undefined : 'A volume shows the values of an array. Choose one to colour by.';
}

/** What steps were made from steps back, so that they can be seen within it, or gives way to a copy of itself. */
export function lookOf(pipeline: Pipeline, results: Results, id: string): Look {
  const { hidden } = displayOf(pipeline, id);
  const data = results.get(id)?.data;
  const [chosen, field] = [chosenStyle(pipeline, results, id), fieldOf(pipeline, results, id)];
  const whyNoVolume = chosen === 'volume' ? whyNoVolumeOf(data, field) : undefined;
  const style = whyNoVolume ? undefined : chosen;
  const made = childrenOf(pipeline, id)
    .filter((step) => results.get(step.id)?.data && leadsToShown(pipeline, step.id))
    .map((step) => results.get(step.id)!);
  // The file's faint surface is outline enough for a part of a part.
  const isOutline = id === SOURCE || results.get(id)?.keepsCells;
  const isReplaced = made.some(
    (result) =>
      result.keepsCells || (!isOutline && !style && !result.marksInput && result.data!.dimension === data?.dimension),
  );
  // A probe lies on top of flat data, or of a surface.
  const isThin = data !== undefined && (data.isPlanar || data.dimension === 2);
  const isInTheWay = made.some(
    (result) => !result.keepsCells && !(isThin && result.tables && result.data!.dimension < 2),
  );
  return {
    isShown: data !== undefined && !(hidden ?? isReplaced),
    style: style ?? (isInTheWay ? 'faint' : 'surface'),
    field,
    ...(whyNoVolume && { whyNoVolume }),
  };
}

export function idsOf({ steps }: Pipeline): string[] {
  return [SOURCE, ...steps.map(({ id }) => id)];
}
