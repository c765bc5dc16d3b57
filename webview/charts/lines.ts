// What all line plots share.
import type uPlot from 'uplot';
import { formatNumber } from '../../src/data/wording';
import { themeColour } from './axes';

const COLOURS = ['blue', 'red', 'green', 'purple', 'yellow', 'foreground'];

export function readout(_: uPlot, shown: number | null): string {
  return shown === null ? '–' : formatNumber(shown);
}

export function lineOptions(label: string, index: number): uPlot.Series {
  const stroke = themeColour(`charts-${COLOURS[index % COLOURS.length]}`);
  const dash = index < COLOURS.length ? undefined : [6, 4];
  return { label, value: readout, width: 1.5, stroke, dash, points: { fill: stroke } };
}

/** A gap in a line is null. */
export function withGaps(values: ArrayLike<number>): (number | null)[] {
  return Array.from(values, (one) => (Number.isFinite(one) ? one : null));
}

/** For the values of lines, with room above and below. uPlot's own range takes tiny values for zero. */
export function valueRange(_: uPlot, min: number | null, max: number | null): uPlot.Range.MinMax {
  if (min === null || max === null) return [0, 1];
  const [size, half] = [Math.max(-min, max), max / 2 - min / 2];
  // What differs only by rounding is drawn level.
  const margin = half > 1e-14 * size ? half / 8 : size / 10 || 1;
  return [min - margin, max + margin];
}
