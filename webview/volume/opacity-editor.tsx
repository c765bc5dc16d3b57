import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { OpacityCurve } from '../../src/data/display';
import { formatNumber } from '../../src/data/wording';
import { histogramPath } from '../charts/histogram-path';
import { colourStops } from '../colour/colour-maps';
import { valueAt, type ColourScale } from '../colour/colour-scale';
import { digitsFor } from '../colour/legend-ticks';
import { arrowOf } from '../keyboard/arrows';
import { useViewer } from '../panels/viewer-context';
import { inOrder, opacityAt, tidy, withPointAt } from './curve';
import { distinctColourAt } from './transfer';

const HELP =
  'Drag a point, or click to add one. On a point: arrow keys move it, Enter adds another, Delete or a double click removes it.';
const STOPS = 101;

interface OpacityEditorProps {
  readonly curve: OpacityCurve;
  readonly histogram: readonly number[];
  readonly scale: ColourScale;
  readonly onChange: (curve: OpacityCurve) => void;
}

/** Points to drag, over the histogram and the colours of the values. */
export function OpacityEditor({ curve, histogram, scale, onChange }: OpacityEditorProps): JSX.Element {
  const { view, editor } = useViewer();
  const area = useRef<HTMLDivElement>(null);
  const [held, toFocus] = [useRef<number>(), useRef<number>()];
  useLayoutEffect(() => {
    if (toFocus.current !== undefined) area.current!.querySelectorAll('button')[toFocus.current]?.focus();
    toFocus.current = undefined;
  }, [curve]);
  const ramp = useMemo(() => {
    const stops = colourStops(view.colourMap, view.isReversed, STOPS);
    return `linear-gradient(to right, ${stops.map((stop, i) => distinctColourAt(scale, i / (STOPS - 1)) ?? stop).join()})`;
  }, [view.colourMap, view.isReversed, scale]);

  const pointOf = ({ clientX, clientY }: PointerEvent): [number, number] => {
    const { left, bottom, width, height } = area.current!.getBoundingClientRect();
    return [tidy((clientX - left) / width), tidy((bottom - clientY) / height)];
  };
  const add = (point: [number, number]): number => {
    const longer = inOrder([...curve, point]);
    onChange(longer);
    return (toFocus.current = longer.indexOf(point));
  };
  const remove = (index: number): void => {
    if (curve.length <= 2) return;
    toFocus.current = Math.max(0, index - 1);
    onChange(curve.toSpliced(index, 1));
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const target = event.target as HTMLElement;
    const index = [...area.current!.querySelectorAll<HTMLElement>('button')].indexOf(target);
    target.setPointerCapture(event.pointerId);
    editor.hold(true);
    held.current = index >= 0 ? index : add(pointOf(event));
    // The press would take the focus from the new point.
    if (index < 0) event.preventDefault();
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (held.current !== undefined && held.current < curve.length)
      onChange(withPointAt(curve, held.current, ...pointOf(event)));
  };
  const letGo = (): void => {
    held.current = undefined;
    editor.hold(false);
  };
  const onKeyDown = (event: KeyboardEvent, index: number): void => {
    const [place, opacity] = curve[index];
    const arrow = arrowOf(event, event.shiftKey ? 0.05 : 0.01);
    const between = tidy((place + (curve.at(index + 1) ?? curve[index - 1])[0]) / 2);
    if (arrow) onChange(withPointAt(curve, index, place + arrow[0], opacity + 2 * arrow[1]));
    else if (event.key === 'Enter' || event.key === '+') add([between, tidy(opacityAt(curve, between))]);
    else if (event.key === 'Delete' || event.key === 'Backspace') remove(index);
    else return;
    event.preventDefault();
  };

  const textAt = (place: number): string => formatNumber(valueAt(scale, place), digitsFor(scale.low, scale.high));
  const line = `0,${curve[0][1]} ${curve.join(' ')} 1,${curve.at(-1)![1]}`;
  return (
    <div class="opacity-editor" role="group" aria-label="Opacity curve">
      <div
        ref={area}
        class="curve"
        title={HELP}
        {...{ onPointerDown, onPointerMove }}
        onPointerUp={letGo}
        onPointerCancel={letGo}
      >
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          <path d={histogramPath(histogram)} />
          <polyline points={line} />
        </svg>
        {curve.map(([place, opacity], i) => {
          const text = `${Math.round(100 * opacity)}% at ${textAt(place)}`;
          return (
            <button
              role="slider"
              aria-label={`Opacity point ${i + 1}`}
              aria-valuenow={Math.round(100 * opacity)}
              aria-valuetext={text}
              aria-description={HELP}
              class={place > 0.5 ? 'late' : ''}
              style={{ left: `${100 * place}%`, bottom: `${100 * opacity}%` }}
              onKeyDown={(event) => onKeyDown(event, i)}
              onDblClick={() => remove(i)}
            />
          );
        })}
      </div>
      <div class="ramp" style={{ background: ramp }} />
    </div>
  );
}
