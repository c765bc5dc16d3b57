import type { Result } from '../../src/pipeline-protocol';
import type { DataSummary, Part } from '../../src/protocol';
import type { Viewer } from '../panels/viewer-context';
import { partOf } from '../state/plan';

/** The file, or the result of a step, as the worker knows it. */
export interface Subject {
  /** That of the step, or `SOURCE`. */
  readonly id: string;
  readonly part: Part;
  readonly data: DataSummary;
  readonly result: Omit<Result, 'kind'>;
}

/** Absent until it is computed. One that is drawn is as it is drawn, so that a drag asks for nothing ahead of the picture. */
export function subjectOf({ view, loaded }: Pick<Viewer, 'view' | 'loaded'>, id = view.selected): Subject | undefined {
  const { summary, results, drawing } = loaded;
  const result = results?.get(id);
  if (!summary?.data || !result?.data) return undefined;
  const drawn = drawing?.parts.find((each) => each.id === id);
  return { id, result, data: result.data, part: drawn?.part ?? partOf(view, summary, id, results) };
}
