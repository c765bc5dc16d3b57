import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Interval } from '../../src/array-protocol';
import { formatNumber } from '../../src/data/wording';
import { linearTicks } from '../colour/legend-ticks';

export type ChartOptions = Omit<uPlot.Options, 'width' | 'height'>;

interface ChartProps {
  /** A new chart is made whenever this changes. */
  readonly content: { readonly options: ChartOptions; readonly data: uPlot.AlignedData };
  /** Width over height. Without one the chart fills its place. */
  readonly aspect?: number;
  /** Given the ranges of x and y that were dragged over, or nothing on a double click. */
  readonly zoom: (window?: readonly [Interval, Interval]) => void;
}

/** Looked up at each drawing, so that a chart follows the theme. */
export function themeColour(name: string): () => string {
  return () => getComputedStyle(document.body).getPropertyValue(`--vscode-${name}`);
}

export function roundTicks(range: Interval, pixels: number, isVertical: boolean, isWhole: boolean): number[] {
  const count = Math.max(2, pixels / devicePixelRatio / (isVertical ? 36 : 90));
  return linearTicks(range, count).filter((tick) => !isWhole || Number.isInteger(tick));
}

export function tickLabels(ticks: number[]): string[] {
  const spread = Math.abs(ticks[1] - ticks[0]) || Math.abs(ticks[0]) / 1e4 || 1;
  const digits = Math.ceil(Math.log10(Math.max(...ticks.map(Math.abs), spread) / spread)) + 2;
  return ticks.map((tick) => formatNumber(Math.abs(tick) < spread / 1e6 ? 0 : tick, Math.min(17, digits)));
}

export function axisOptions(label: string | undefined, isVertical: boolean, isWhole = false): uPlot.Axis {
  const [font, lines] = [
    getComputedStyle(document.body).fontFamily,
    { stroke: themeColour('editorIndentGuide-background1'), width: 1 },
  ];
  return {
    ...{
      label,
      font: `11px ${font}`,
      labelFont: `12px ${font}`,
      labelSize: 20,
      grid: lines,
      ticks: { ...lines, size: 4 },
    },
    // uPlot's own ticks never end in a range that is narrow for its size, and are missing in a tiny or huge one.
    // It is given a step that always fits, which it then has no use for.
    incrs: [Number.MAX_VALUE],
    splits: ({ bbox }, _, min, max) =>
      roundTicks([min, max], isVertical ? bbox.height : bbox.width, isVertical, isWhole),
    stroke: themeColour('foreground'),
    space: 1,
    values: (_, ticks) => tickLabels(ticks),
    size: (_, labels: string[] | null) =>
      isVertical ? 18 + 6.5 * Math.max(3, ...(labels ?? []).map(({ length }) => length)) : 28,
  };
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
