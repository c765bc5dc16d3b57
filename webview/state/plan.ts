import type { DataSummary, DrawRequest, Field, Part } from '../../src/protocol';
import { fieldToShow } from './fields';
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
}

export function planFor(view: ViewState, data: DataSummary): Plan {
  const { bounds, flatNormal } = data;
  const surface: Part = { time: view.time };
  const plane = view.isSliced && bounds && slicePlane(bounds, view.slice ?? defaultSlice(bounds, flatNormal));
  const part = plane ? { ...surface, plane } : surface;
  const field = fieldToShow(data, view.field);
  return {
    field,
    context: plane ? { kind: 'geometry', part: surface } : undefined,
    geometry: { kind: 'geometry', part },
    edges: view.style === 'edges' || view.style === 'wireframe' ? { kind: 'edges', part } : undefined,
    colours: field && { kind: 'colours', part, field },
  };
}

export function requestsOf({ context, geometry, edges, colours }: Plan): DrawRequest[] {
  return [context, geometry, edges, colours].filter((request) => request !== undefined);
}

/** Differs between two views when they need different data, the place of the slice apart. */
export function subjectOf({ time, field, isSliced, style }: ViewState): string {
  return JSON.stringify([time, field, isSliced, style === 'edges' || style === 'wireframe']);
}
