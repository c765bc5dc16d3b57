import type { Mesh, PointDataset } from '../../data/dataset';
import { AXES } from '../../data/extent';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { along, axisVector, type Bounds, type Vector } from '../../data/vector';
import { levelAmong, straightenedField, type FieldChoice, type LevelField } from '../shared/level-field';
import { straightened } from '../shared/straightened';
import type { Plane } from '../slice/plane-distances';
import { planeDivider, sphereDivider, type Divider } from './divider';

/** What a clip keeps: all that lies above each of some dividers. */
export interface Region {
  /** Each makes its divider for the dataset, or for a mesh that was cut from it if there are several. */
  readonly dividers: readonly ((dataset: PointDataset) => Divider)[];
  /** Straight parts for some cells of the dataset, and the region on those. */
  straightened(mesh: Mesh, cells: Int32Array, refine: number, task: Task): Promise<[Mesh, Region]>;
}

function inSpace(dividers: Region['dividers']): Region {
  const region: Region = { dividers, straightened: async (...args) => [await straightened(...args), region] };
  return region;
}

function sideOf(plane: Plane): (dataset: PointDataset) => Divider {
  // Later meshes hold doubles, but their points are no more exact than those that they came from.
  let tolerance = 0;
  return (dataset) => {
    const divider = planeDivider(dataset, plane, tolerance);
    tolerance = divider.tolerance;
    return divider;
  };
}

export function halfSpace(plane: Plane): Region {
  return inSpace([sideOf(plane)]);
}

export function box(bounds: Bounds): Region {
  const planeAt = (axis: number, end: number): Plane => ({
    origin: along([0, 0, 0], axisVector(axis), bounds[2 * axis + end]),
    normal: along([0, 0, 0], axisVector(axis), end ? -1 : 1),
  });
  return inSpace(AXES.flatMap((axis) => [sideOf(planeAt(axis, 0)), sideOf(planeAt(axis, 1))]));
}

export function ball(centre: Vector, radius: number): Region {
  return inSpace([(dataset): Divider => sphereDivider(dataset, centre, radius)]);
}

export function aboveLevel(field: LevelField, choice: FieldChoice, value: number): Region {
  const level = levelAmong(field.values, value);
  const regionOf = (values: Numbers): Region => ({
    dividers: [(): Divider => ({ valueAt: (point) => values[point] - level })],
    async straightened(mesh, cells, refine, task): Promise<[Mesh, Region]> {
      const [parts, onParts] = await straightenedField(mesh, field, cells, { ...choice, refine }, task);
      return [parts, regionOf(onParts)];
    },
  });
  return regionOf(field.values);
}
