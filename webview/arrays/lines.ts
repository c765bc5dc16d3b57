// What all line plots share.
import type uPlot from 'uplot';
import { formatNumber } from '../../src/data/wording';
import { themeColour } from './chart';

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
