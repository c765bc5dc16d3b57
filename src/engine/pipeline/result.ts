import { ParameterError } from '../../data/errors';
import type { Given } from '../../data/parameters';
import type { Task } from '../../data/task';
import { FILTERS } from '../../filters/registry';
import type { Filters, Result } from '../../pipeline-protocol';
import type { Part } from '../../protocol';
import type { Scenes } from '../drawing/scenes';
import { summariseData } from '../drawing/summary';

export function describeFilters(): Filters {
  const filters = FILTERS.map(({ type, title, icon, description, parameters }) => {
    return { type, title, icon, description, parameters };
  });
  return { kind: 'filters', filters };
}

export async function describeResult(scenes: Scenes, part: Part, task: Task): Promise<Result> {
  let suggested: Given | undefined;
  try {
    const { scene, outcome, stages, stamp } = await scenes.node(part, task, (values) => {
      if (Object.keys(values).length > 0) suggested = values;
    });
    const { notes, regions, isReduced } = outcome;
    const tables = outcome.tables?.map(({ name, columns, plotAlong, selectsBy }) => {
      return { name, rows: columns.at(0)?.tuples ?? 0, plotAlong, selectsBy };
    });
    const { keepsCells, marksInput } = stages.at(-1)?.filter ?? {};
    const data = summariseData(scene);
    return { kind: 'result', suggested, data, notes, tables, regions, isReduced, keepsCells, marksInput, stamp };
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error;
    const { message, parameter, place } = error;
    return { kind: 'result', suggested, fault: { message, parameter, place } };
  }
}
