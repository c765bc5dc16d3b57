import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { DensityPlot } from '../../../src/chart-protocol';
import { formatNumber } from '../../../src/data/wording';
import { colourOfId } from '../../colour/palette';
import { arrowOf } from '../../keyboard/arrows';
import { clamped } from '../grain';
import { useDrag, type Gesture, type Shares } from '../use-drag';
import { Axes, DensityImage, percent } from './density-axes';
import { Plane, sidesOf, type Polygon } from './polygon';

interface PolygonPadProps {
  readonly plot: DensityPlot;
  readonly titles: readonly string[];
  readonly room: number;
  readonly polygon: Polygon;
  readonly isClosed: boolean;
  readonly onChange: (polygon: Polygon) => void;
}

const KEYS = 'The arrow keys move the polygon or one corner. Plus adds a corner, and Delete removes one.';

function numberOf(target: EventTarget | null, what: 'corner' | 'side'): number | undefined {
  const text = (target as HTMLElement).dataset[what];
  return text === undefined ? undefined : Number(text);
}

/** The density plot, and on it the polygon. */
export function PolygonPad({ plot, titles, room, polygon, isClosed, onChange }: PolygonPadProps): JSX.Element {
  const pad = useRef<HTMLDivElement>(null);
  const wantsFocus = useRef<number>();
  const focus = (corner?: number): void =>
    (pad.current!.querySelector<HTMLElement>(`[data-corner="${corner}"]`) ?? pad.current!).focus({
      preventScroll: true,
    });
  useLayoutEffect(() => {
    if (wantsFocus.current !== undefined) focus(wantsFocus.current);
    wantsFocus.current = undefined;
  }, [polygon]);
  const change = (to: Polygon, focused: number): void => {
    wantsFocus.current = focused;
    onChange(to);
  };
  const remove = (corner: number): void =>
    void (polygon.length > 2 && change(polygon.toSpliced(corner, 1), Math.max(0, corner - 1)));

  const [handlers, isHeld] = useDrag((from, target): Gesture => {
    const [corner, side] = [numberOf(target, 'corner'), numberOf(target, 'side')];
    const by = (to: Shares): Shares => [clamped(to[0], [0, 1]) - from[0], clamped(to[1], [0, 1]) - from[1]];
    const insert = (at: number, place: Shares): void => change(polygon.toSpliced(at, 0, plane.cornerAt(place)), at);
    focus(corner);
    if (corner !== undefined)
      return {
        move: (to) => onChange(polygon.with(corner, plane.moved(polygon[corner], [to[0] - from[0], to[1] - from[1]]))),
      };
    if (side !== undefined) return { move: (to) => insert(side + 1, to), click: () => insert(side + 1, from) };
    return { move: (to) => onChange(plane.shifted(polygon, by(to))), click: () => insert(polygon.length, from) };
  });
  // The axes hold still under the pointer.
  const steady = useRef<Plane>();
  if (!isHeld || !steady.current) steady.current = Plane.around(plot.ranges, polygon);
  const plane: Plane = steady.current;

  const onKeyDown = (event: KeyboardEvent): void => {
    const corner = numberOf(event.target, 'corner');
    const last = corner ?? polygon.length - 1;
    const by = arrowOf(event, event.shiftKey ? 0.005 : 0.02);
    if (by) {
      onChange(
        corner === undefined ? plane.shifted(polygon, by) : polygon.with(corner, plane.moved(polygon[corner], by)),
      );
    } else if (event.key === '+' || event.key === 'Insert') {
      const next =
        polygon.length > 1 ? plane.cornerAfter(polygon, last, isClosed) : plane.cornerAt([0.6 + last / 5, 0.5]);
      change(polygon.toSpliced(last + 1, 0, next), last + 1);
    } else if (corner !== undefined && (event.key === 'Delete' || event.key === 'Backspace')) remove(corner);
    else return;
    event.preventDefault();
  };
  const onContextMenu = (event: MouseEvent): void => {
    const corner = numberOf(event.target, 'corner');
    if (corner === undefined) return;
    event.preventDefault();
    remove(corner);
  };
  const places = polygon.map((corner) => plane.sharesOf(corner));
  const sides = sidesOf(places, isClosed).map(([[x1, y1], [x2, y2]]) => {
    return { x1: percent(x1), y1: percent(1 - y1), x2: percent(x2), y2: percent(1 - y2) };
  });
  return (
    <Axes plane={plane} titles={titles} room={room}>
      <div
        ref={pad}
        class="polygon-pad"
        role="application"
        tabIndex={0}
        aria-label="Control polygon"
        aria-description={KEYS}
        {...{ ...handlers, onKeyDown, onContextMenu }}
      >
        <DensityImage plot={plot} plane={plane} />
        <svg aria-hidden>
          {sides.map((ends) => (
            <line class="casing" {...ends} />
          ))}
          {sides.map((ends, side) => (
            <g>
              <line class="side" {...ends} stroke={colourOfId(side)} />
              <line class="reach" {...ends} data-side={side} />
            </g>
          ))}
        </svg>
        {places.map(([across, up], corner) => (
          <button
            type="button"
            class="knob hollow"
            data-corner={corner}
            aria-label={`Corner ${corner + 1}`}
            title={polygon[corner].map((value) => formatNumber(value, 9)).join(', ')}
            style={{ left: percent(across), top: percent(1 - up) }}
          />
        ))}
      </div>
    </Axes>
  );
}
