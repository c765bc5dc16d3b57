import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { along, dot, subtract, type Vector } from '../../../src/data/vector';
import { arrowOf } from '../../keyboard/arrows';
import { useViewer } from '../../panels/viewer-context';
import { toData } from '../../scene/pose';
import type { Projection } from '../../scene/projection';

interface KnobProps {
  readonly label: string;
  readonly place: Vector;
  readonly projection: Projection;
  /** A unit vector that it moves along. */
  readonly track?: Vector;
  /** The normal of a plane that it moves in. Without either, it moves across the screen. */
  readonly plane?: Vector;
  readonly isHollow?: boolean;
  /** It is the one from when the drag began that is called, so it may build on the values of that moment. */
  readonly onMove: (place: Vector) => void;
}

const KEY_PIXELS = 8;
/** A track or plane that is seen more nearly end-on than this would turn a small move into a huge one. */
const END_ON = 0.2;

function moved({ place, projection, track, plane }: KnobProps, right: number, down: number): Vector {
  const size = projection.pixelSizeAt(place);
  const shift = toData(projection.pose.rotation, [right * size, -down * size, 0]);
  const { direction: sight } = projection.rayThrough(projection.pixelOf(place)!);
  if (track) {
    const seen = along(track, sight, -dot(track, sight));
    const isEndOn = Math.hypot(...seen) < END_ON;
    return along(
      place,
      track,
      isEndOn ? down * size * Math.sign(-dot(track, sight)) : dot(shift, seen) / dot(seen, seen),
    );
  }
  if (!plane) return along(place, shift);
  const back = Math.abs(dot(sight, plane)) < END_ON ? plane : sight;
  const within = along(shift, back, -dot(shift, plane) / dot(back, plane));
  return along(place, along(within, plane, -dot(within, plane)));
}

/** Digits finer than a tenth of a pixel are noise. A coordinate that did not move keeps all its digits. */
function tidied(to: Vector, { place, projection }: KnobProps): Vector {
  const grain = 10 ** Math.floor(Math.log10(projection.pixelSizeAt(place) / 10));
  const step = subtract(to, place);
  const round = (part: number): number => Number((Math.round(part / grain) * grain).toPrecision(15));
  return to.map((part, axis) => (step[axis] === 0 ? part : round(part))) as Vector;
}

/** A place in the data that can be dragged, or moved with the arrow keys. */
export function Knob(props: KnobProps): JSX.Element | null {
  const { editor } = useViewer();
  const grip = useRef<{ readonly props: KnobProps; readonly event: PointerEvent }>();
  const pixel = props.projection.pixelOf(props.place);
  if (!pixel) return null;
  const move = (from: KnobProps, right: number, down: number): void =>
    from.onMove(tidied(moved(from, right, down), from));
  const hold = (event?: PointerEvent): void => {
    grip.current = event && { props, event };
    editor.hold(event !== undefined);
    if (event) (event.currentTarget as Element).setPointerCapture(event.pointerId);
  };
  return (
    <button
      class={props.isHollow ? 'knob hollow' : 'knob'}
      aria-label={props.label}
      aria-description="The arrow keys move it, with Shift in smaller steps."
      title={props.label}
      style={{ left: pixel[0], top: pixel[1] }}
      onPointerDown={(event) => event.button === 0 && hold(event)}
      onLostPointerCapture={() => hold(undefined)}
      onPointerMove={({ clientX, clientY }) => {
        const { current } = grip;
        if (current) move(current.props, clientX - current.event.clientX, clientY - current.event.clientY);
      }}
      onKeyDown={(event) => {
        const arrow = arrowOf(event, event.shiftKey ? 1 : KEY_PIXELS);
        if (!arrow) return;
        event.preventDefault();
        move(props, arrow[0], -arrow[1]);
      }}
    />
  );
}
