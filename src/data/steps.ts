import type { Colouring, Display } from './display';

/** The `input` of a step that takes the file itself. */
export const SOURCE = 'source';

/** A filter's type with its arguments, as a pipeline lists it. */
export interface Step {
  readonly type: string;
  readonly id?: string;
  /** The id of an earlier step, or `SOURCE`. By default, the step before. */
  readonly input?: string;
  readonly show?: Display;
  readonly [parameter: string]: unknown;
}

export const PIPELINE_VERSION = 1;

/** What a pipeline file holds. */
export interface SavedPipeline {
  readonly version: typeof PIPELINE_VERSION;
  readonly source?: Display;
  readonly steps: readonly Step[];
  readonly colours?: Colouring;
}

/** The step at `index` and those that feed it, in the order in which they run. */
export function chainTo<S extends Pick<Step, 'id' | 'input'>>(steps: readonly S[], index: number): S[] {
  if (index < 0) return [];
  const { input } = steps[index];
  const from = input === undefined ? index - 1 : steps.slice(0, index).findIndex(({ id }) => id === input);
  return [...chainTo(steps, from), steps[index]];
}
