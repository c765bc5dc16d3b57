import type { JSX } from 'preact';
import { AXES } from '../../src/data/extent';
import type { Bounds, Vector } from '../../src/data/vector';
import { formatNumber } from '../../src/data/wording';
import { digitsFor } from '../colour/legend-ticks';
import { ToolButton } from '../controls/button';
import { NumberField } from '../controls/number-field';
import { Slider } from '../controls/slider';
import { axisVector, defaultSlice, reachAlong, sliceOffset } from '../state/slice-plane';
import type { ChangeView, ViewState } from '../state/view-state';

interface SliceBarProps {
  readonly bounds: Bounds;
  readonly flatNormal?: Vector;
  /** The direction towards the camera. */
  readonly outward: Vector;
  readonly view: ViewState;
  readonly change: ChangeView;
}

export function SliceBar({ bounds, flatNormal, outward, view, change }: SliceBarProps): JSX.Element {
  const slice = view.slice ?? defaultSlice(bounds, flatNormal);
  const [low, high] = reachAlong(bounds, slice.normal);
  const axis = slice.normal.indexOf(1);
  // Rounding first hides the residue that a sum leaves in place of zero.
  const offset = sliceOffset(bounds, slice);
  const position = formatNumber(Math.abs(offset) < 1e-12 * (high - low) ? 0 : offset, digitsFor(low, high) + 1);
  const face = (normal: Vector): void => change({ slice: { normal, fraction: 0.5 }, sliceBounds: undefined });
  const moveTo = (fraction: number): void =>
    change({ slice: { ...slice, fraction: Number.isFinite(fraction) ? fraction : 0.5 } });
  return (
    <div class="bar" role="group" aria-label="Slice plane">
      <div class="group tight">
        {AXES.map((other) => (
          <ToolButton
            label={`Slice across ${'XYZ'[other]}`}
            text={'XYZ'[other]}
            isOn={axis === other}
            onClick={() => face(axisVector(other))}
          />
        ))}
        <ToolButton label="Slice facing the camera" text="View" isOn={axis < 0} onClick={() => face(outward)} />
      </div>
      <div class="group wide">
        <Slider
          label="Slice position"
          class="wide"
          min={0}
          max={1}
          step={0.005}
          value={slice.fraction}
          valueText={position}
          onChange={moveTo}
        />
        <NumberField
          label="Slice coordinate"
          text={position}
          onChange={(value) => moveTo((value - low) / (high - low))}
        />
      </div>
    </div>
  );
}
