import type uPlot from 'uplot';
import type { Interval } from '../../src/array-protocol';
import { formatNumber } from '../../src/data/wording';
import { linearTicks } from '../colour/legend-ticks';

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
  const font = getComputedStyle(document.body).fontFamily;
  const lines = { stroke: themeColour('editorIndentGuide-background1'), width: 1 };
  return {
    label,
    font: `11px ${font}`,
    labelFont: `12px ${font}`,
    labelSize: 20,
    grid: lines,
    ticks: { ...lines, size: 4 },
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
