import type { JSX } from 'preact';
import { AXES } from '../../src/data/extent';
import { axisVector, type Vector } from '../../src/data/vector';
import { toScreen, type Rotation } from '../scene/pose';

const LENGTH = 27;

interface OrientationAxesProps {
  readonly rotation: Rotation;
  readonly lookFrom: (direction: Vector) => void;
}

/** Shows how the data is turned. Each end of an axis is a button that looks from there, as the picture's keys do. */
export function OrientationAxes({ rotation, lookFrom }: OrientationAxesProps): JSX.Element {
  const ends = AXES.flatMap((axis) =>
    [1, -1].map((sign) => {
      const direction = axisVector(axis).map((part) => sign * part) as Vector;
      const [right, up, depth] = toScreen(rotation, direction);
      return { name: 'XYZ'[axis], sign, direction, x: LENGTH * right, y: -LENGTH * up, depth };
    }),
  );
  return (
    <div class="axes" role="group" aria-label="Axis views">
      <svg viewBox="-40 -40 80 80" aria-hidden="true">
        {ends.map(({ name, sign, x, y }) => sign > 0 && <line class={`axis-${name}`} x2={x} y2={y} />)}
      </svg>
      {ends.map(({ name, sign, direction, x, y, depth }) => {
        const label = `View from ${sign > 0 ? '+' : '-'}${name}`;
        // The end that faces the camera covers the other, so it stands for both.
        const isFacing = depth > 0.9999;
        return (
          <button
            class={`axis-${name} ${sign > 0 ? 'positive' : 'negative'}`}
            style={{ transform: `translate(${x}px, ${y}px)`, zIndex: Math.round(10 + 9 * depth) }}
            aria-label={label}
            title={isFacing ? 'View from the other side' : `${label} (${sign > 0 ? '' : 'Shift+'}${name})`}
            tabIndex={-1}
            onClick={() => lookFrom(isFacing ? (direction.map((part) => -part) as Vector) : direction)}
          >
            {sign > 0 && name}
          </button>
        );
      })}
    </div>
  );
}
