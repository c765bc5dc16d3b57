import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Interval, LinePlot } from '../../src/array-protocol';
import { plural } from '../../src/data/wording';
import { axisOptions } from '../charts/axes';
import { Chart } from '../charts/chart';
import { lineOptions, readout, valueRange, withGaps } from '../charts/lines';
import type { ChartContent } from '../charts/use-plot';
import { useAnswer } from '../state/use-answer';
import type { Arrays } from './use-arrays';

function contentOf({ x, xLabel, series }: LinePlot): ChartContent {
  return {
    options: {
      scales: { x: { time: false }, y: { range: valueRange } },
      axes: [axisOptions(xLabel, false, x.every(Number.isInteger)), axisOptions(undefined, true)],
      series: [{ label: xLabel, value: readout }, ...series.map(({ label }, index) => lineOptions(label, index))],
      cursor: { y: false, drag: { x: true, y: false, setScale: false } },
    },
    data: [x, ...series.map(({ values }) => withGaps(values))],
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
    <figure class="plot" aria-busy={isBusy}>
      {content && !failure && (
        <Chart
          label={`Line plot of ${array}`}
          content={content}
          isZoomed={window !== undefined}
          zoom={(chosen) => setWindow(chosen?.[0])}
        />
      )}
      <figcaption class="quiet">{failure ?? (plot ? remarks.filter(Boolean).join(' ') : 'Reading…')}</figcaption>
    </figure>
  );
}
