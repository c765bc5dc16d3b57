import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Interval } from '../../src/array-protocol';
import type { Bins } from '../../src/chart-protocol';
import { formatNumber } from '../../src/data/wording';
import { digitsFor } from '../colour/legend-ticks';
import { clamped, shareOf, shortValueAt } from './grain';
import { histogramPath } from './histogram-path';
import { useDrag, type Gesture } from './use-drag';

interface HistogramSliderProps {
  readonly bins: Bins;
  /** That of the values. A thumb beyond it stands at its end. */
  readonly range: Interval;
  readonly grain: number;
  readonly values: readonly number[];
  readonly labelOf: (thumb: number) => string;
  /** The values that are kept, which stand out. */
  readonly kept?: Interval;
  /** The two thumbs are the ends of an interval, so they stay in order and can be dragged together. */
  readonly isInterval?: boolean;
  readonly onChange: (values: number[]) => void;
  readonly onFocus?: (thumb: number) => void;
}

/** In hundredths of the range. */
const KEY_STEPS: Readonly<Partial<Record<string, number>>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -100,
  End: 100,
};

export function HistogramSlider(props: HistogramSliderProps): JSX.Element {
  const { bins, range, grain, values, labelOf, kept, isInterval, onChange, onFocus } = props;
  const track = useRef<HTMLDivElement>(null);
  const span: Interval = [bins.start, bins.end];
  const placeOf = (value: number): number => clamped(shareOf(span, value), [0, 1]);
  const valueOf = (place: number): number => {
    const [first, last] = range.map(placeOf);
    return shortValueAt(range, last > first ? (place - first) / (last - first) : 0, grain);
  };
  const places = values.map((value) => placeOf(clamped(value, range)));
  const [handlers] = useDrag(([from], target): Gesture => {
    if (values.length === 0) return {};
    const thumbs = [...track.current!.querySelectorAll<HTMLElement>('.thumb')];
    const distances = places.map((place) => Math.abs(place - from));
    const held = thumbs.indexOf(target as HTMLElement);
    const thumb = held < 0 ? distances.indexOf(Math.min(...distances)) : held;
    const put = (place: number): void => {
      const moved = values.with(thumb, valueOf(place));
      onChange(isInterval ? moved.sort((a, b) => a - b) : moved);
    };
    const shift = (by: number): void =>
      onChange(places.map((place) => valueOf(place + clamped(by, [-places[0], 1 - places[1]]))));
    thumbs[thumb].focus({ preventScroll: true });
    if (held >= 0) return { move: ([to]) => put(places[thumb] + to - from) };
    const isWithin = isInterval && places[0] < from && from < places[1];
    return { move: ([to]) => (isWithin ? shift(to - from) : put(to)), click: () => put(from) };
  });
  const step = (event: KeyboardEvent, thumb: number): void => {
    const hundredths = KEY_STEPS[event.key];
    if (!hundredths) return;
    event.preventDefault();
    const least = grain / 2 / (bins.end / 2 - bins.start / 2 || grain);
    const by = Math.max(least, Math.abs(hundredths) / (event.shiftKey ? 1000 : 100));
    const to = valueOf(places[thumb] + Math.sign(hundredths) * by);
    onChange(values.with(thumb, isInterval ? (thumb ? Math.max : Math.min)(to, values[1 - thumb]) : to));
  };
  const outline = histogramPath(bins.counts);
  const [left, right] = kept && range[0] < range[1] ? kept.map(placeOf) : [0, 1];
  const textOf = (value: number): string => formatNumber(value, digitsFor(...range));
  return (
    <div class="histogram-slider">
      <div ref={track} class="track" {...handlers}>
        {[undefined, `inset(0 ${100 - 100 * right}% 0 ${100 * left}%)`].map((clipPath) => (
          <svg class={clipPath && 'kept'} style={{ clipPath }} viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
            <path d={outline} />
          </svg>
        ))}
        {values.map((value, thumb) => (
          <div
            class="thumb"
            role="slider"
            tabIndex={0}
            aria-label={labelOf(thumb)}
            aria-valuemin={range[0]}
            aria-valuemax={range[1]}
            aria-valuenow={value}
            title={`${labelOf(thumb)}: ${textOf(value)}`}
            style={{ left: `${100 * places[thumb]}%` }}
            onFocus={() => onFocus?.(thumb)}
            onKeyDown={(event) => step(event, thumb)}
          />
        ))}
      </div>
      <div class="ends quiet">
        <span>{textOf(range[0])}</span>
        <span>{textOf(range[1])}</span>
      </div>
    </div>
  );
}
