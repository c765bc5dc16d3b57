import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Interval } from '../../src/array-protocol';

export interface ChartContent {
  readonly options: Omit<uPlot.Options, 'width' | 'height'>;
  readonly data: uPlot.AlignedData;
}

interface ChartProps {
  /** A new chart is made whenever this changes. */
  readonly content: ChartContent;
  /** Width over height. Without one the chart fills its place. */
  readonly aspect?: number;
  /** Given the ranges of x and y that were dragged over, or nothing on a double click. */
  readonly zoom: (window?: readonly [Interval, Interval]) => void;
}

export function Chart({ content, aspect, zoom }: ChartProps): JSX.Element {
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = place.current!;
    const size = (): { width: number; height: number } => {
      const room = element.clientHeight - (element.querySelector('.u-legend')?.clientHeight ?? 0);
      const [width, height] = [Math.max(120, element.clientWidth), Math.max(120, room)];
      return aspect
        ? { width: Math.min(width, height * aspect), height: Math.min(height, width / aspect) }
        : { width, height };
    };
    const selected = (chart: uPlot): void => {
      const { left, top, width, height } = chart.select;
      const along = (from: number, length: number, scale: string): Interval =>
        [chart.posToVal(from, scale), chart.posToVal(from + length, scale)].sort((a, b) => a - b) as [number, number];
      if (width > 3 && height > 3) zoom([along(left, width, 'x'), along(top, height, 'y')]);
    };
    const { options, data } = content;
    const chart = new uPlot(
      { ...options, ...size(), hooks: { ...options.hooks, setSelect: [selected] } },
      data,
      element,
    );
    const resizing = new ResizeObserver(() => chart.setSize(size()));
    const theming = new MutationObserver(() => chart.redraw());
    resizing.observe(element);
    // A legend takes another line as its values grow.
    for (const legend of element.querySelectorAll('.u-legend')) resizing.observe(legend);
    theming.observe(document.body, { attributes: true });
    return (): void => {
      resizing.disconnect();
      theming.disconnect();
      chart.destroy();
    };
  }, [content, aspect]);
  return <div ref={place} class="chart" onDblClick={() => zoom(undefined)} />;
}
