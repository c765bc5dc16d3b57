import { activeParameters, type FilterSummary } from '../../src/data/parameters';
import { PIPELINE_VERSION, SOURCE, type SavedPipeline, type Step } from '../../src/data/steps';
import { COLOUR_MAPS, type ColourMapName } from '../colour/colour-maps';
import { linked, type LinkedStep } from '../state/pipeline';
import type { ViewState } from '../state/view-state';

/** Without the values of choices that the user has left. */
function savedStep(step: LinkedStep, filters: readonly FilterSummary[]): Step {
  const { type, id, input, show } = step;
  const filter = filters.find((each) => each.type === type);
  if (!filter) return step;
  const values = activeParameters(filter.parameters, step).map(([name]) => [name, step[name]] as const);
  return { type, id, input, ...Object.fromEntries(values), show };
}

export function toSaved(view: ViewState, filters: readonly FilterSummary[]): SavedPipeline {
  const { pipeline, colourMap, isReversed, ranges } = view;
  return {
    version: PIPELINE_VERSION,
    source: pipeline.source,
    colours: { map: colourMap, reversed: isReversed, ranges },
    steps: pipeline.steps.map((step) => savedStep(step, filters)),
  };
}

/** What the file leaves out stays as it is in the view. */
export function fromSaved({ source, steps, colours = {} }: SavedPipeline, view: ViewState): Partial<ViewState> {
  const pipeline = linked(source ?? view.pipeline.source, steps);
  const { map = '', reversed = view.isReversed, ranges } = colours;
  return {
    pipeline,
    selected: pipeline.steps.at(-1)?.id ?? SOURCE,
    colourMap: Object.hasOwn(COLOUR_MAPS, map) ? (map as ColourMapName) : view.colourMap,
    isReversed: reversed,
    ranges: { ...view.ranges, ...ranges },
  };
}
