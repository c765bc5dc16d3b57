import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Interval } from '../../../src/array-protocol';
import type { DensityPlot } from '../../../src/chart-protocol';
import { formatNumber } from '../../../src/data/wording';
import { digitsFor, linearTicks } from '../../colour/legend-ticks';
import { shareOf } from '../grain';
import type { Plane } from './polygon';

export const percent = (share: number): string => `${100 * share}%`;

/** Black, as opaque as the data is dense. The styles turn it white in a dark theme. */
export function DensityImage({ plot, plane }: { plot: DensityPlot; plane: Plane }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { size, shades, ranges } = plot;
  useLayoutEffect(() => {
    const image = new ImageData(size, size);
    for (let bin = 0; bin < shades.length; bin++) image.data[4 * bin + 3] = shades[bin];
    canvas.current!.getContext('2d')!.putImageData(image, 0, 0);
  }, [plot]);
  const [[left, bottom], [right, top]] = [0, 1].map((end) => plane.sharesOf([ranges[0][end], ranges[1][end]]));
  const [width, height] = [percent(right - left), percent(top - bottom)];
  return (
    <canvas
      ref={canvas}
      width={size}
      height={size}
      style={{ left: percent(left), bottom: percent(bottom), width, height }}
    />
  );
}

function Ticks({ range, side, room }: { range: Interval; side: 'left' | 'bottom'; room: number }): JSX.Element {
  const labelOf = (value: number): string => formatNumber(value, digitsFor(...range));
  const all = linearTicks(range, room);
  const letters = Math.max(1, ...all.map((value) => labelOf(value).length));
  const stride = side === 'left' ? Math.ceil((all.length * (letters + 1)) / (7 * room)) : 1;
  return (
    <div class={`axis-ticks from-${side}`} style={{ '--letters': letters }}>
      {all
        .filter((_, i) => i % stride === 0)
        .map((value) => (
          <span style={{ [side]: percent(shareOf(range, value)) }}>{labelOf(value)}</span>
        ))}
    </div>
  );
}

interface AxesProps {
  readonly plane: Plane;
  readonly titles: readonly string[];
  /** About how many ticks fit along an axis. */
  readonly room: number;
  readonly children: ComponentChildren;
}

export function Axes({ plane: { ranges }, titles, room, children }: AxesProps): JSX.Element {
  return (
    <div class="value-axes">
      <span class="axis-title up">{titles[1]}</span>
      <Ticks range={ranges[1]} side="bottom" room={room} />
      {children}
      <Ticks range={ranges[0]} side="left" room={room} />
      <span class="axis-title across">{titles[0]}</span>
    </div>
  );
}
