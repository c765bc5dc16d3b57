import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Interval, LinePlot } from '../../src/array-protocol';
import { formatNumber, plural } from '../../src/data/wording';
import { axisOptions, Chart, themeColour, type ChartOptions } from './chart';
import { useAnswer } from '../state/use-answer';
import type { Arrays } from './use-arrays';

const COLOURS = ['blue', 'red', 'green', 'purple', 'yellow', 'foreground'];

function contentOf({ x, xLabel, series }: LinePlot): { options: ChartOptions; data: uPlot.AlignedData } {
  const value = (_: uPlot, shown: number | null): string => (shown === null ? '–' : formatNumber(shown));
  const lines = series.map(({ label }, index) => ({
    ...{ label, value, width: 1.5 },
    stroke: themeColour(`charts-${COLOURS[index % COLOURS.length]}`),
    dash: index < COLOURS.length ? undefined : [6, 4],
    points: { fill: themeColour(`charts-${COLOURS[index % COLOURS.length]}`) },
  }));
  return {
    options: {
      scales: { x: { time: false } },
      axes: [axisOptions(xLabel, false, x.every(Number.isInteger)), axisOptions(undefined, true)],
      series: [{ label: xLabel, value }, ...lines],
      cursor: { y: false, drag: { x: true, y: false, setScale: false } },
    },
    // A gap in a line is null.
    data: [x, ...series.map(({ values }) => Array.from(values, (one) => (Number.isFinite(one) ? one : null)))],
  };
}

export function LineView({
  arrays: { connection, revision, time },
  array,
}: {
  arrays: Arrays;
  array: string;
}): JSX.Element {
  const [window, setWindow] = useState<Interval>();
  const request = { array, time, window };
  const {
    value: plot,
    failure,
    isBusy,
  } = useAnswer(JSON.stringify([revision, request]), () => connection.ask('line', request));
  const content = useMemo(() => plot && contentOf(plot), [plot]);
  const remarks = [
    window ? 'Double-click to see it all.' : 'Drag to zoom.',
    plot?.isReduced && 'The line joins the extremes of each short stretch.',
    plot &&
      plot.omittedSeries > 0 &&
      `${plural(plot.omittedSeries, 'more component is', 'more components are')} not drawn.`,
  ];
  return (
    <figure class="plot" aria-busy={isBusy} aria-label={`Line plot of ${array}`}>
      {content && !failure && <Chart content={content} zoom={(chosen) => setWindow(chosen?.[0])} />}
      <figcaption class="quiet">{failure ?? (plot ? remarks.filter(Boolean).join(' ') : 'Reading…')}</figcaption>
    </figure>
  );
}
