import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Interval, PatternPlot } from '../../src/array-protocol';
import { formatNumber, plural } from '../../src/data/wording';
import { axisOptions, themeColour } from '../charts/axes';
import { Chart } from '../charts/chart';
import type { ChartContent } from '../charts/use-plot';
import { Dropdown } from '../controls/dropdown';
import { useAnswer } from '../state/use-answer';
import type { Arrays } from './use-arrays';

const SMALLEST_MARK = 2;

function drawBins(chart: uPlot, { axes: [rows, columns], bins }: PatternPlot): void {
  const { ctx, bbox } = chart;
  const [width, height] = [(bbox.width * columns.step) / columns.size, (bbox.height * rows.step) / rows.size];
  const gap = Math.min(width, height) > 6 ? 1 : 0;
  const least = SMALLEST_MARK * devicePixelRatio;
  ctx.fillStyle = themeColour('charts-blue')();
  for (let at = 0; at < bins.length; at += 4) {
    const [left, top] = [bbox.left + bins[at + 1] * width, bbox.top + bins[at] * height];
    ctx.fillRect(left + gap, top + gap, Math.max(least, width - 2 * gap), Math.max(least, height - 2 * gap));
  }
}

/** What lies under the cursor. */
function describePlace(chart: uPlot, { axes, bins }: PatternPlot): string | undefined {
  const { left = -1, top = -1 } = chart.cursor;
  if (left < 0) return undefined;
  const indices = [chart.posToVal(top, 'y'), chart.posToVal(left, 'x')].map(Math.round);
  const [row, column] = axes.map(({ begin, step }, side) => Math.floor((indices[side] - begin) / step));
  let at = 0;
  while (at < bins.length && (bins[at] !== row || bins[at + 1] !== column)) at += 4;
  const isExact = axes.every(({ step }) => step === 1);
  const place = `${isExact ? 'At' : 'Near'} (${indices.join(', ')})`;
  if (at >= bins.length) return `${place}: no entry`;
  return `${place}: ${bins[at + 2] === 1 && !Number.isNaN(bins[at + 3]) ? formatNumber(bins[at + 3]) : plural(bins[at + 2], 'entry', 'entries')}`;
}

function contentOf(
  plot: PatternPlot,
  labels: readonly (string | undefined)[],
  point: (text?: string) => void,
): ChartContent {
  const [rows, columns] = plot.axes.map(({ begin, size }): [number, number] => [begin - 0.5, begin + size - 0.5]);
  const options: ChartContent['options'] = {
    // As a matrix is written: its first row at the top.
    scales: { x: { time: false, range: columns }, y: { range: rows, dir: -1 } },
    axes: [axisOptions(labels[1], false, true), axisOptions(labels[0], true, true)],
    series: [{}, { paths: () => null, points: { show: false } }],
    legend: { show: false },
    cursor: { points: { show: false }, drag: { x: true, y: true, setScale: false } },
    hooks: {
      draw: [(chart): void => drawBins(chart, plot)],
      setCursor: [(chart): void => point(describePlace(chart, plot))],
    },
  };
  // uPlot draws nothing without data.
  const ends = [0, 1];
  return { options, data: [ends, ends] };
}

/** Where a sparse array has entries, seen along all but two of its dimensions. */
export function PatternView({
  arrays: { connection, revision, time },
  array,
  labels,
}: {
  arrays: Arrays;
  array: string;
  labels: readonly string[];
}): JSX.Element {
  const [{ axes, window }, setPart] = useState<{ axes: readonly [number, number]; window?: readonly Interval[] }>({
    axes: [0, 1],
  });
  const [pointed, setPointed] = useState<string>();
  const request = { array, time, axes, window };
  const {
    value: plot,
    failure,
    isBusy,
  } = useAnswer(JSON.stringify([revision, request]), () => connection.ask('pattern', request));
  const titles = axes.map((axis) => labels.at(axis));
  const content = useMemo(() => plot && contentOf(plot, titles, setPointed), [plot]);
  const choices = labels.map((label, value) => ({ label, value }));
  const binsAlong = (side: number): number => Math.ceil(plot!.axes[side].size / plot!.axes[side].step);
  const aspect = plot && Math.max(0.5, Math.min(3, plot.axes[1].size / plot.axes[0].size));
  return (
    <figure class="plot" aria-busy={isBusy}>
      {labels.length > 2 && (
        <div class="group quiet">
          Rows{' '}
          <Dropdown
            label="Rows"
            choices={choices}
            value={axes[0]}
            onChange={(axis) => setPart({ axes: [axis, axes[1]] })}
          />
          Columns{' '}
          <Dropdown
            label="Columns"
            choices={choices}
            value={axes[1]}
            onChange={(axis) => setPart({ axes: [axes[0], axis] })}
          />
        </div>
      )}
      {content && !failure && (
        <Chart
          key={axes.join()}
          label={`Pattern of ${array}`}
          content={content}
          grid={[binsAlong(1), binsAlong(0)]}
          isZoomed={window !== undefined}
          aspect={aspect}
          zoom={(chosen) => setPart({ axes, window: chosen && [chosen[1], chosen[0]] })}
        />
      )}
      <figcaption class="quiet" role="status">
        {failure ?? pointed ?? (window ? 'Double-click to see it all.' : 'Drag to zoom.')}
      </figcaption>
    </figure>
  );
}
