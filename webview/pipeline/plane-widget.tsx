import type { JSX } from 'preact';
import { AXES } from '../../src/data/extent';
import { along, axisVector, centreOf, dot, normalize, reachAlong, type Vector } from '../../src/data/vector';
import { formatNumber } from '../../src/data/wording';
import { digitsFor } from '../colour/legend-ticks';
import { ToolButton } from '../controls/button';
import { NumberField } from '../controls/number-field';
import { Slider } from '../controls/slider';
import { useViewer } from '../panels/viewer-context';
import { homeRotation, toData } from '../scene/pose';
import type { StepFacts } from './step-facts';
import { withoutResidue } from './typed-numbers';

export function hasPlane({ parameters }: StepFacts): boolean {
  return parameters.get('origin')?.kind === 'point' && parameters.get('normal')?.kind === 'direction';
}

/** The point with this offset along a unit normal. Along an axis, that coordinate is the offset exactly. */
export function movedTo(origin: Vector, normal: Vector, offset: number): Vector {
  return along(along(origin, normal, -dot(origin, normal)), normal, offset);
}

/** Presets for a plane's direction, and a slider through the data. */
export function PlaneWidget({ facts }: { facts: StepFacts }): JSX.Element | null {
  const { view, loaded } = useViewer();
  const { filter, values, input } = facts;
  const bounds = input?.data.bounds;
  if (!bounds || !values.normal) return null;
  const [origin, normal] = [
    (values.origin as Vector | undefined) ?? centreOf(bounds),
    normalize(values.normal as Vector),
  ];
  const [low, high] = reachAlong(bounds, normal);
  const axis = normal.findIndex((part) => Math.abs(part) === 1);
  // The slider and the coordinate run along an axis, whichever side the plane faces.
  const sign = axis < 0 ? 1 : normal[axis];
  const offset = dot(origin, normal);
  const fraction = (offset - low) / (high - low);
  const position = formatNumber(withoutResidue(sign * offset, high - low), digitsFor(low, high) + 1);
  const outward = toData(view.camera?.pose.rotation ?? homeRotation(loaded.summary!.data!), [0, 0, 1]);
  const face = (towards: Vector): void => {
    // A clip keeps what its normal points to, and should leave its cut towards the camera.
    const turns = filter.type === 'clip' && dot(towards, outward) > 0;
    facts.set({ normal: along([0, 0, 0], towards, turns ? -1 : 1), origin: centreOf(bounds) });
  };
  const moveTo = (to: number): void => facts.set({ origin: movedTo(origin, normal, to) });
  const slide = (to: number): void => {
    const share = sign < 0 ? 1 - to : to;
    moveTo(share === 1 ? high : low + share * (high - low));
  };
  const { title } = filter;
  return (
    <div class="bar plane" role="group" aria-label={`${title} plane`}>
      <div class="group tight">
        {AXES.map((other) => (
          <ToolButton
            label={`${title} across ${'XYZ'[other]}`}
            text={'XYZ'[other]}
            isOn={axis === other}
            onClick={() => face(axisVector(other))}
          />
        ))}
        <ToolButton label={`${title} facing the camera`} text="View" isOn={axis < 0} onClick={() => face(outward)} />
        {filter.type === 'clip' && (
          <ToolButton
            label="Keep the other side"
            icon="arrow-swap"
            onClick={() => facts.set({ normal: along([0, 0, 0], normal, -1) })}
          />
        )}
      </div>
      <div class="group wide">
        <Slider
          label={`${title} position`}
          class="wide"
          min={0}
          max={1}
          step={0.005}
          value={Number.isFinite(fraction) ? (sign < 0 ? 1 - fraction : fraction) : 0.5}
          valueText={position}
          onChange={slide}
        />
        <NumberField label={`${title} coordinate`} text={position} onChange={(value) => moveTo(sign * value)} />
      </div>
    </div>
  );
}
