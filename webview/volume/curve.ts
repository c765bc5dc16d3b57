import type { OpacityCurve } from '../../src/data/display';
import type { Volume } from '../../src/volume-protocol';
import { categoriesIn, shadesOf, type ColourScale } from '../colour/colour-scale';
import { levelsOf } from './levels';

const BINS = 100;
const EVEN = 0.2;
const DENSEST = 0.8;
/** How far the clear part of the first curve reaches to each side of the median. */
const CLEAR_REACH = 0.03;

/** To the precision that is worth saving, within 0 and 1. */
export function tidy(share: number): number {
  return Math.round(1000 * Math.min(1, Math.max(0, share))) / 1000;
}

/** How many texels lie in each hundredth of the colour range. Those beyond it count at its ends. */
export function histogramOf(volume: Volume, scale: ColourScale | undefined): number[] {
  const { values, counts } = levelsOf(volume);
  const bins = new Array<number>(BINS).fill(0);
  shadesOf(values, scale).forEach((shade, level) => {
    bins[Math.min(BINS - 1, Math.max(0, Math.floor(shade * BINS)))] += counts[level];
  });
  return bins;
}

/** The median is mostly the background, so it is clear, and values thicken as they leave it. */
export function firstCurve(histogram: readonly number[], areIds: boolean): OpacityCurve {
  let left = histogram.reduce((total, count) => total + count, 0) / 2;
  const most = Math.max(...histogram);
  const lacksBackground = most === 2 * left || (areIds && most <= left);
  if (lacksBackground) return [0, 1].map((place) => [place, EVEN]);
  const median = (histogram.findIndex((count) => (left -= count) <= 0) + 0.5) / histogram.length;
  const [below, above] = [tidy(median - CLEAR_REACH), tidy(median + CLEAR_REACH)];
  const heightAt = (reach: number): number => tidy((DENSEST * reach) / Math.max(below, 1 - above));
  const falling: OpacityCurve =
    below > CLEAR_REACH
      ? [
          [0, heightAt(below)],
          [below, 0],
        ]
      : [];
  const rising: OpacityCurve =
    above < 1 - CLEAR_REACH
      ? [
          [above, 0],
          [1, heightAt(1 - above)],
        ]
      : [];
  return [...falling, ...rising];
}

/** The curve is level beyond its ends. */
export function opacityAt(curve: OpacityCurve, place: number): number {
  const next = curve.findIndex(([at]) => at > place);
  if (next <= 0) return curve.at(next)![1];
  const [[from, low], [to, high]] = [curve[next - 1], curve[next]];
  return low + ((high - low) * (place - from)) / (to - from);
}

/** A point does not pass its neighbours. */
export function withPointAt(curve: OpacityCurve, index: number, place: number, opacity: number): OpacityCurve {
  const [least, most] = [index > 0 ? curve[index - 1][0] : 0, curve.at(index + 1)?.[0] ?? 1];
  return curve.with(index, [Math.min(most, Math.max(least, tidy(place))), tidy(opacity)]);
}

/** A file may list the points in any order. */
export function inOrder(curve: OpacityCurve): OpacityCurve {
  return curve.toSorted(([a], [b]) => a - b);
}

export function curveOf(
  chosen: OpacityCurve | undefined,
  volume: Volume,
  scale: ColourScale | undefined,
): OpacityCurve {
  return chosen ? inOrder(chosen) : firstCurve(histogramOf(volume, scale), categoriesIn(scale) !== undefined);
}
