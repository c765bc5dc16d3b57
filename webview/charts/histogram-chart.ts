import uPlot from 'uplot';
import type { Interval } from '../../src/array-protocol';
import type { Bins } from '../../src/chart-protocol';
import { formatCount, formatNumber } from '../../src/data/wording';
import { digitsFor } from '../colour/legend-ticks';
import { axisOptions, roundTicks, themeColour, tickLabels } from './axes';
import { shareOf, valueAt } from './grain';
import type { ChartContent } from './use-plot';

interface HistogramLook {
  readonly title: string;
  readonly isWhole: boolean;
  readonly isLog: boolean;
  readonly window?: Interval;
}

function binText({ start, end, counts }: Bins, bin: number, isWhole: boolean): string {
  const edges = [bin, bin + 1].map((edge) => valueAt([start, end], edge / counts.length));
  const [low, high] = isWhole
    ? [Math.round(edges[0] + 0.5), Math.round(edges[1] - 0.5)].map(String)
    : edges.map((edge) => formatNumber(edge, digitsFor(start, end)));
  return low === high ? low : `${low} to ${high}`;
}

export function histogramChart(bins: Bins, { title, isWhole, isLog, window }: HistogramLook): ChartContent {
  const { start, end, counts } = bins;
  const margin = start < end ? 0 : Math.abs(start) / 2 || 0.5;
  // The chart runs from 0 to 1 over this, as uPlot cannot draw a span below 1e-16.
  const span: Interval = [start - margin, end + margin];
  const ticksOf = ({ bbox, scales: { x } }: uPlot): number[] =>
    roundTicks([valueAt(span, x.min!), valueAt(span, x.max!)], bbox.width, false, isWhole);
  const most = Math.max(...counts);
  const middles = counts.map((_, bin) => (bin + 0.5) / counts.length);
  const atCursor =
    (text: (bin: number) => string) =>
    (_: uPlot, __: number, ___: number, bin: number | null): string =>
      bin === null ? '–' : text(bin);
  const decades = Array.from({ length: Math.floor(Math.log10(most)) + 1 }, (_, power) => 10 ** power);
  return {
    options: {
      scales: {
        x: { time: false, range: [...(window ?? [0, 1])] },
        y: isLog ? { distr: 3, range: [0.5, 1.5 * most] } : { range: [0, 1.05 * most] },
      },
      axes: [
        {
          ...axisOptions(undefined, false),
          splits: (chart) => ticksOf(chart).map((tick) => shareOf(span, tick)),
          values: (chart) => tickLabels(ticksOf(chart)),
        },
        { ...axisOptions(undefined, true, true), ...(isLog && { splits: decades, filter: (_, all) => all }) },
      ],
      series: [
        { label: title, value: atCursor((bin) => binText(bins, bin, isWhole)) },
        {
          label: 'Count',
          value: atCursor((bin) => formatCount(counts[bin])),
          fill: themeColour('charts-blue'),
          width: 0,
          paths: uPlot.paths.bars!({ size: [counts.length > 64 ? 1 : 0.9, counts.length > 1 ? Infinity : 60] }),
          points: { show: false },
        },
      ],
      cursor: { y: false, drag: { x: true, y: false, setScale: false } },
    },
    data: [middles, Array.from(counts, (count) => count || null)],
  };
}
