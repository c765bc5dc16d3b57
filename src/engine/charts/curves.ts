import type { Curves, CurvesRequest, Trace } from '../../chart-protocol';
import type { DataArray } from '../../data/data-array';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import type { ResultTable } from '../../filters/filter';
import { isBookkeeping, loadNumbers } from '../../filters/shared/named-arrays';
import { indexAtOrBelow } from '../../platform/byte-source';
import { linePlot } from '../arrays/line-plot';
import { componentOf } from '../drawing/field-values';

/** The data's own arrays come before the position, which every such table has. */
function plottable({ columns, plotAlong }: ResultTable, position: DataArray): DataArray[] {
  const others = columns.filter((column) => column !== position && column.name !== plotAlong);
  return [...others.filter(({ name, type }) => type !== 'String' && !isBookkeeping(name)), position];
}

function tracesAmong(columns: readonly DataArray[], wanted: readonly Trace[]): Trace[] {
  const held = wanted.filter(({ name, component }) =>
    columns.some((column) => column.name === name && (component === 'magnitude' || component < column.components)),
  );
  return held.length > 0 ? held : [{ name: columns[0].name, component: 'magnitude' }];
}

export async function curvesOf(table: ResultTable | undefined, request: CurvesRequest, task: Task): Promise<Curves> {
  const [along, position] = [table?.plotAlong, 'position'].map((wanted) =>
    table?.columns.find(({ name }) => name === wanted),
  );
  if (!table || !along || !position) throw new LensError('This result has nothing to plot.');
  const columns = plottable(table, position);
  const all = Array.from(await loadNumbers(along, task));
  const plots = [];
  for (const trace of tracesAmong(columns, request.traces)) {
    const column = columns.find(({ name }) => name === trace.name)!;
    const values = componentOf(await loadNumbers(column, task), column, trace.component);
    const curve = { name: trace.name, xLabel: along.name, x: all, values, components: 1 };
    plots.push({ trace, ...linePlot(curve, request.window) });
  }
  const [{ x, isReduced }] = plots;
  const [positions, places] = [await loadNumbers(position, task), new Float64Array(3 * x.length)];
  x.forEach((at, i) => {
    const row = indexAtOrBelow(all, at);
    places.set(positions.subarray(3 * row, 3 * row + 3), 3 * i);
  });
  return {
    ...{ kind: 'curves', along: along.name, x, places, isReduced },
    columns: columns.map(({ name, components, componentNames = [] }) => {
      return { name, components, componentNames: Array.from(componentNames, (label) => label ?? '') };
    }),
    lines: plots.map(({ trace, series }) => ({ trace, values: series[0].values })),
  };
}
