import uPlot from 'uplot';
import type { Interval } from '../../src/array-protocol';
import type { Curves, Trace } from '../../src/chart-protocol';
import { componentName } from '../state/fields';
import { axisOptions, themeColour } from './axes';
import { lineOptions, readout, valueRange, withGaps } from './lines';
import type { ChartContent } from './use-plot';

interface CurvesLook {
  readonly hasOwnAxes: boolean;
  readonly window?: Interval;
  /** Where a line across the plot marks the present. */
  readonly now?: number;
  readonly hooks: uPlot.Hooks.Arrays;
}

function traceTitle({ columns }: Curves, { name, component }: Trace): string {
  const column = columns.find((each) => each.name === name)!;
  return column.components > 1 ? `${name} · ${componentName(column, component)}` : name;
}

function drawUpright(chart: uPlot, x: number): void {
  const { ctx, bbox } = chart;
  const left = chart.valToPos(x, 'x', true);
  if (left < bbox.left - 1 || left > bbox.left + bbox.width + 1) return;
  ctx.save();
  ctx.fillStyle = themeColour('foreground')();
  ctx.fillRect(Math.round(left - uPlot.pxRatio), bbox.top, 2 * uPlot.pxRatio, bbox.height);
  ctx.restore();
}

/** A value between two gaps has no line, and would not show without a dot. */
function lonePoints(values: readonly (number | null)[]): number[] {
  return [...values.keys()].filter((i) => values[i] !== null && (values[i - 1] ?? values[i + 1] ?? null) === null);
}

export function curvesChart(curves: Curves, { hasOwnAxes, window, now, hooks }: CurvesLook): ChartContent {
  const { along, x, lines } = curves;
  const names = [...new Set(lines.map(({ trace }) => trace.name))];
  const values = lines.map((line) => withGaps(line.values));
  const series = lines.map(({ trace }, i): uPlot.Series => {
    const line = lineOptions(traceTitle(curves, trace), i);
    const filter = (_: uPlot, __: number, showsAll: boolean): number[] | null =>
      showsAll ? null : lonePoints(values[i]);
    return { ...line, scale: `y${hasOwnAxes ? names.indexOf(trace.name) : 0}`, points: { ...line.points, filter } };
  });
  const uprights = (hasOwnAxes ? names : names.slice(0, 1)).map((name, i): uPlot.Axis => {
    const axis = axisOptions(hasOwnAxes ? name : undefined, true);
    return { ...axis, scale: `y${i}`, side: i % 2 ? 1 : 3, grid: { ...axis.grid, show: i === 0 } };
  });
  return {
    options: {
      scales: {
        x: { time: false, ...(window && { range: [...window] }) },
        ...Object.fromEntries(uprights.map(({ scale }) => [scale!, { range: valueRange }])),
      },
      // The readout right under the axis names it.
      axes: [axisOptions(undefined, false), ...uprights],
      series: [{ label: along, value: readout }, ...series],
      cursor: { y: false, drag: { x: true, y: false, setScale: false } },
      hooks: { ...hooks, draw: now === undefined ? [] : [(chart): void => drawUpright(chart, now)] },
    },
    data: [x, ...values],
  };
}
