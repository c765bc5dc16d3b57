import { SOURCE } from '../../src/data/steps';
import { LARGE_SURFACE, type DrawRequest, type Part, type Summary } from '../../src/protocol';
import { isPlotted } from '../arrays/array-view';
import type { DrawnPart } from './drawing';
import { arrayOf, fieldKey } from './fields';
import { idsOf, leadsToShown, lookOf, type Look, type Results } from './looks';
import { chainOf, displayOf, lineOf, type LinkedStep } from './pipeline';
import { keyOf } from './replies';
import type { ViewState } from './view-state';

type RequestOf<K> = Extract<DrawRequest, { kind: K }>;

/** The requests that one part of a picture needs answered. */
export interface Plan extends Pick<DrawnPart, 'id' | 'part' | 'data' | 'style' | 'isFlat' | 'field'> {
  readonly geometry: RequestOf<'geometry' | 'volume'>;
  readonly edges?: RequestOf<'edges'>;
  readonly colours?: RequestOf<'colours'>;
  readonly range?: RequestOf<'range'>;
}

export function summaryRequestFor({ time, followsLatest }: ViewState): RequestOf<'summary'> {
  return followsLatest ? { kind: 'summary', isLatest: true } : { kind: 'summary', time };
}

/** The summary must have data. */
export function partOf(view: ViewState, { data, time, version }: Summary, id: string, results?: Results): Part {
  const { blocks, levels } = data!;
  return {
    time,
    version,
    hidden: blocks && view.hiddenBlocks.length > 0 ? view.hiddenBlocks : undefined,
    depth: levels && view.depth,
    steps: chainOf(view.pipeline, id),
    stamp: results?.get(id)?.stamp,
  };
}

/** A hidden step is not computed, unless it is selected or another needs it. */
export function neededSteps({ pipeline, selected }: ViewState): LinkedStep[] {
  const toSelected = lineOf(pipeline, selected);
  return pipeline.steps.filter((step) => leadsToShown(pipeline, step.id) || toSelected.includes(step));
}

export function planOf(view: ViewState, summary: Summary, results: Results, id: string): Plan {
  const { pipeline } = view;
  const look = lookOf(pipeline, results, id);
  const { style } = look;
  const [part, data] = [partOf(view, summary, id, results), results.get(id)!.data!];
  const field = style === 'faint' ? undefined : look.field;
  const isOverTime = field && summary.times.length > 1 && view.ranges[fieldKey(field)]?.mode === 'time';
  const line = [SOURCE, ...lineOf(pipeline, id).map((step) => step.id)];
  const origin = line.find((each) => arrayOf(results.get(each)!.data!, field)) ?? id;
  return {
    id,
    part,
    data,
    style,
    field,
    isFlat: id === SOURCE ? data.flatNormal !== undefined : data.isPlanar,
    geometry: style === 'volume' ? { kind: 'volume', part, field: field! } : { kind: 'geometry', part },
    edges: style === 'edges' || style === 'wireframe' ? { kind: 'edges', part } : undefined,
    colours: field && style !== 'volume' ? { kind: 'colours', part, field } : undefined,
    range: isOverTime ? { kind: 'range', field, steps: chainOf(pipeline, origin) } : undefined,
  };
}

/** The same plan for a first picture, if its surface may be large. */
export function coarsely(plan: Plan): Plan {
  const { cells, points } = plan.data;
  if ((cells || points) < LARGE_SURFACE / 6) return plan;
  const { geometry, edges, colours } = plan;
  const part = { ...plan.part, isCoarse: true };
  return {
    ...plan,
    part,
    geometry: { ...geometry, part },
    edges: edges && { ...edges, part },
    colours: colours && { ...colours, part },
  };
}

export function plansFor(view: ViewState, summary: Summary, results: Results): Plan[] {
  const shown = idsOf(view.pipeline).filter((id) => lookOf(view.pipeline, results, id).isShown);
  return shown.map((id) => planOf(view, summary, results, id));
}

export function requestsOf({ geometry, edges, colours, range }: Plan): DrawRequest[] {
  return [geometry, edges, colours, range].filter((request) => request !== undefined);
}

/** Differs between two views when they need different data, the values in their steps apart. */
export function needsKey(view: ViewState): string {
  const { time, followsLatest, hiddenBlocks, depth, ranges, arrays, pipeline } = view;
  const overTime = Object.keys(ranges).filter((key) => ranges[key].mode === 'time');
  const displays = idsOf(pipeline).map((id) => displayOf(pipeline, id));
  const looks = displays.map(({ hidden, colour, style }) => [hidden, colour, style]);
  const links = neededSteps(view).map(({ id, input }) => [id, input]);
  return JSON.stringify([time, followsLatest, hiddenBlocks, depth, overTime, isPlotted(arrays), looks, links]);
}

export function stepValuesKey({ pipeline }: ViewState): string {
  return JSON.stringify(pipeline.steps.map((step) => ({ ...step, show: undefined })));
}

/** Whether a request that is under way serves a view too, as far as can be told before the view's own replies. */
export function isStillNeeded(
  request: DrawRequest,
  view: ViewState,
  { summary, results }: { summary?: Summary; results?: Results },
): boolean {
  if (request.kind === 'summary') return keyOf(request) === keyOf(summaryRequestFor(view));
  if (request.kind === 'range') return view.ranges[fieldKey(request.field)]?.mode === 'time';
  if (!summary?.data || !('part' in request) || (view.time ?? summary.time) !== summary.time) return false;
  const id = request.part.steps?.at(-1)?.id ?? SOURCE;
  const isSamePart =
    JSON.stringify({ ...request.part, stamp: undefined, isCoarse: undefined }) ===
    JSON.stringify(partOf(view, summary, id));
  if (!isSamePart || (id !== SOURCE && !neededSteps(view).some((step) => step.id === id))) return false;
  if ((request.kind !== 'colours' && request.kind !== 'volume') || !results) return true;
  const { field, style } = results.get(id)?.data ? lookOf(view.pipeline, results, id) : ({} as Partial<Look>);
  const isSameKind = (style === 'volume') === (request.kind === 'volume');
  return isSameKind && !!field && fieldKey(field) === fieldKey(request.field);
}
