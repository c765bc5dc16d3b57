import type { JSX } from 'preact';
import { AXES } from '../../../src/data/extent';
import {
  along,
  axisVector,
  centreOf,
  dot,
  normalize,
  reachAlong,
  subtract,
  type Bounds,
  type Vector,
} from '../../../src/data/vector';
import { useViewer } from '../../panels/viewer-context';
import { toData } from '../../scene/pose';
import type { Projection } from '../../scene/projection';
import { hasPlane, movedTo } from '../plane-widget';
import { factsOf, labelOf, type StepFacts } from '../step-facts';
import { Knob } from './knob';
import { boxEdges, joined, Lines, meanOf, planeInBox } from './lines';

interface HandleProps {
  readonly facts: StepFacts;
  readonly projection: Projection;
}

const ARROW_PIXELS = 70;
const MOST_KNOBS = 30;

function PlaneHandle({ facts, projection }: HandleProps): JSX.Element | null {
  const { values, input, filter } = facts;
  if (!values.origin || !values.normal || !input?.data.bounds) return null;
  const [origin, normal] = [values.origin as Vector, normalize(values.normal as Vector)];
  const outline = planeInBox(origin, normal, input.data.bounds);
  const centre = outline.length > 0 ? meanOf(outline) : origin;
  const length = ARROW_PIXELS * projection.pixelSizeAt(centre);
  const tip = along(centre, normal, length);
  const turn = (to: Vector): void => {
    // The tip rolls over a ball round the centre, on the side where it was.
    const { outward } = projection;
    const arm = subtract(to, centre).map((part) => part / length) as Vector;
    const across = along(arm, outward, -dot(arm, outward));
    const depth = Math.sqrt(Math.max(0, 1 - dot(across, across))) * (dot(normal, outward) < 0 ? -1 : 1);
    const turned = normalize(input.data.flatNormal ? arm : along(across, outward, depth));
    if (turned.some(Boolean))
      facts.set({ origin: centre, normal: turned.map((part) => Math.round(part * 1000) / 1000) });
  };
  const [low, high] = reachAlong(input.data.bounds, normal);
  const slide = (to: Vector): void =>
    facts.set({ origin: movedTo(origin, normal, Math.min(Math.max(dot(to, normal), low), high)) });
  return (
    <>
      <Lines segments={[...joined(outline, true), [centre, tip]]} projection={projection} />
      <Knob
        label={`Turn the ${filter.title.toLowerCase()} plane`}
        place={tip}
        plane={input.data.flatNormal}
        isHollow
        projection={projection}
        onMove={turn}
      />
      <Knob
        label={`Move the ${filter.title.toLowerCase()} plane`}
        place={centre}
        track={normal}
        projection={projection}
        onMove={slide}
      />
    </>
  );
}

function BoxHandle({ facts, projection, name }: HandleProps & { name: string }): JSX.Element {
  const bounds = facts.values[name] as Bounds;
  const centre = centreOf(bounds);
  const moveSide = (side: number, to: number): void =>
    facts.set({ [name]: bounds.with(side, (side % 2 ? Math.max : Math.min)(to, bounds[side ^ 1])) });
  const moveAll = (to: Vector): void =>
    facts.set({ [name]: bounds.map((end, side) => end + to[side >> 1] - centre[side >> 1]) });
  const flat = facts.input?.data.flatNormal;
  return (
    <>
      <Lines segments={boxEdges(bounds)} projection={projection} />
      {AXES.filter((axis) => flat?.[axis] !== 1).flatMap((axis) =>
        [2 * axis, 2 * axis + 1].map((side) => (
          <Knob
            label={`Move the ${side % 2 ? 'greatest' : 'least'} ${'xyz'[axis]} of the box`}
            place={centre.with(axis, bounds[side]) as Vector}
            track={axisVector(axis)}
            isHollow
            projection={projection}
            onMove={(to) => moveSide(side, to[axis])}
          />
        )),
      )}
      <Knob label="Move the box" place={centre} plane={flat} projection={projection} onMove={moveAll} />
    </>
  );
}

function RadiusHandle({ facts, projection }: HandleProps): JSX.Element {
  const [centre, radius] = [facts.values.center as Vector, facts.values.radius as number];
  const towards = (angle: number): Vector => toData(projection.pose.rotation, [Math.cos(angle), Math.sin(angle), 0]);
  const rim = Array.from({ length: 64 }, (_, i) => along(centre, towards((i * Math.PI) / 32), radius));
  const resize = (to: Vector): void =>
    facts.set({ radius: Number(Math.hypot(...subtract(to, centre)).toPrecision(4)) });
  return (
    <>
      <Lines segments={joined(rim, true)} projection={projection} />
      <Knob
        label="Change the radius"
        place={rim[0]}
        track={towards(0)}
        isHollow
        projection={projection}
        onMove={resize}
      />
    </>
  );
}

/** Whatever of the selected step has a place in space can be dragged there. */
export function Handles({ projection }: { projection: Projection }): JSX.Element | null {
  const viewer = useViewer();
  const facts = factsOf(viewer);
  if (!facts || facts.step.show?.hidden || !viewer.view.showsPipeline) return null;
  const { values, parameters } = facts;
  const has = (...names: string[]): boolean =>
    names.every((name) => parameters.has(name) && values[name] !== undefined);
  const common = { projection, plane: facts.input?.data.flatNormal };
  const handles = [...parameters].map(([name, parameter]) => {
    const label = `Move ${labelOf(name, parameter).toLowerCase()}`;
    if (!has(name) || parameter.isAdvanced) return null;
    if (name === 'origin' && hasPlane(facts)) return <PlaneHandle key={name} facts={facts} projection={projection} />;
    if (parameter.kind === 'bounds') return <BoxHandle key={name} name={name} facts={facts} projection={projection} />;
    if (parameter.kind === 'point')
      return (
        <Knob
          key={name}
          {...common}
          label={label}
          place={values[name] as Vector}
          onMove={(to) => facts.set({ [name]: to })}
        />
      );
    const places = parameter.kind === 'points' ? (values[name] as Vector[]) : [];
    return places
      .slice(0, MOST_KNOBS)
      .map((place, i) => (
        <Knob
          key={`${name}${i}`}
          {...common}
          label={`${label} ${i + 1}`}
          place={place}
          onMove={(to) => facts.set({ [name]: places.with(i, to) })}
        />
      ));
  });
  return (
    <div class="marks" role="group" aria-label="Handles">
      {has('from', 'to') && <Lines segments={[[values.from as Vector, values.to as Vector]]} projection={projection} />}
      {has('center', 'radius') && <RadiusHandle facts={facts} projection={projection} />}
      {handles}
    </div>
  );
}
