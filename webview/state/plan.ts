import type { DrawRequest, Field, Part, Summary } from '../../src/protocol';
import { isPlotted } from '../arrays/array-view';
import { fieldKey, fieldToShow } from './fields';
import { defaultSlice, slicePlane } from './slice-plane';
import type { ViewState } from './view-state';

type RequestOf<K> = Extract<DrawRequest, { kind: K }>;

/** The requests that a view needs answered. */
export interface Plan {
  readonly field?: Field;
  /** The faint surface around a slice. */
  readonly context?: RequestOf<'geometry'>;
  readonly geometry: RequestOf<'geometry'>;
  readonly edges?: RequestOf<'edges'>;
  readonly colours?: RequestOf<'colours'>;
  readonly range?: RequestOf<'range'>;
}

export function summaryRequestFor({ time, followsLatest }: ViewState): RequestOf<'summary'> {
  return followsLatest ? { kind: 'summary', isLatest: true } : { kind: 'summary', time };
}

/** The summary must have data. */
export function planFor(view: ViewState, { data, time, times, version }: Summary): Plan {
  const { flatNormal, blocks, levels } = data!;
  const bounds = view.sliceBounds ?? data!.bounds;
  const surface: Part = {
    time,
    version,
    hidden: blocks && view.hiddenBlocks.length > 0 ? view.hiddenBlocks : undefined,
    ...(levels && view.depth !== undefined && { depth: view.depth }),
  };
  const plane = view.isSliced && bounds && slicePlane(bounds, view.slice ?? defaultSlice(bounds, flatNormal));
  const part = plane ? { ...surface, plane } : surface;
  const field = fieldToShow(data!, view.field);
  const isOverTime = field && times.length > 1 && view.ranges[fieldKey(field)]?.mode === 'time';
  return {
    field,
    context: plane ? { kind: 'geometry', part: surface } : undefined,
    geometry: { kind: 'geometry', part },
    edges: view.style === 'edges' || view.style === 'wireframe' ? { kind: 'edges', part } : undefined,
    colours: field && { kind: 'colours', part, field },
    range: isOverTime ? { kind: 'range', field } : undefined,
  };
}

export function requestsOf({ context, geometry, edges, colours, range }: Plan): DrawRequest[] {
  return [context, geometry, edges, colours, range].filter((request) => request !== undefined);
}

/** Differs between two views when they need different data, the place of the slice apart. */
export function subjectOf(view: ViewState): string {
  const { time, followsLatest, hiddenBlocks, depth, field, ranges, isSliced, style, arrays } = view;
  const overTime = Object.keys(ranges).filter((key) => ranges[key].mode === 'time');
  const hasEdges = style === 'edges' || style === 'wireframe';
  return JSON.stringify([
    time,
    followsLatest,
    hiddenBlocks,
    depth,
    field,
    overTime,
    isSliced,
    hasEdges,
    isPlotted(arrays),
  ]);
}
