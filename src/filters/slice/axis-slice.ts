// A plane across an axis of an image or a rectilinear grid cuts one layer of cells, so nothing else is read.
import { CellType } from '../../data/cells/cell-types';
import { arrayNamed } from '../../data/data-array';
import { pointCount, type Cells, type Dataset, type Grid, type Mesh } from '../../data/dataset';
import { AXES, pointDimensions, type Extent } from '../../data/extent';
import { GHOST_ARRAY } from '../../data/ghosts';
import { croppedGrid } from '../../data/sub-grids';
import type { Task } from '../../data/task';
import type { Stencils } from '../../data/tuples';
import { dot } from '../../data/vector';
import { derivedMesh } from '../shared/derived-mesh';
import { distancesFrom, type Plane } from './plane-distances';
import { sliceDataset, toleranceFor } from './slice-dataset';

export interface Layer {
  /** Two points thick along the axis, unless it has ghosts. */
  readonly grid: Grid;
  readonly axis: number;
  /** Those of its two sides from the plane. */
  readonly distances: readonly [number, number];
}

function hasGhosts({ pointData, cellData }: Grid): boolean {
  return [pointData, cellData].some((attributes) => arrayNamed(attributes, GHOST_ARRAY));
}

/** The one layer of a volume that a plane cuts, if it is so. */
export function cutLayer(dataset: Dataset, plane: Plane): Layer | undefined {
  if (dataset.kind !== 'image' && dataset.kind !== 'rectilinear') return undefined;
  const points = pointDimensions(dataset.extent);
  const slopeOf = (axis: number): number =>
    dataset.kind === 'image'
      ? dot(
          AXES.map((row) => dataset.direction[3 * row + axis]),
          plane.normal,
        )
      : plane.normal[axis];
  const [axis, ...others] = AXES.filter((each) => slopeOf(each) !== 0);
  if (axis === undefined || others.length > 0 || Math.min(...points) < 2) return undefined;
  const isSound = (axes: ArrayLike<number>): boolean => Array.from(axes).every(Number.isFinite);
  if (!(dataset.kind === 'image' ? [dataset.spacing] : dataset.coordinates).every(isSound)) return undefined;
  const all = distancesFrom(plane, dataset);
  const [tolerance, stride] = [toleranceFor(all), [1, points[0], points[0] * points[1]][axis]];
  const along = new Float64Array(points[axis]).map((_, i) => all.at(i * stride));
  const distances = along.map((distance) => (Math.abs(distance) <= tolerance ? 0 : distance));
  // As in any slice, points on the plane count as above it unless nothing is below.
  const hasBelow = distances.some((distance) => distance < 0);
  const isAbove = (i: number): boolean => distances[i] > 0 || (distances[i] === 0 && hasBelow);
  const [first, ...more] = [...distances.keys()].filter((i) => i + 1 < points[axis] && isAbove(i) !== isAbove(i + 1));
  if (first === undefined || more.length > 0 || !(hasBelow || distances.includes(0))) return undefined;
  const extent: Extent = [...dataset.extent];
  // A face of a hidden cell is sliced from its other side.
  const margin = hasGhosts(dataset) ? 1 : 0;
  extent[2 * axis + 1] = extent[2 * axis] + Math.min(points[axis] - 1, first + 1 + margin);
  extent[2 * axis] += Math.max(0, first - margin);
  return { grid: croppedGrid(dataset, extent), axis, distances: [distances[first], distances[first + 1]] };
}

function crossings({ grid, axis, distances }: Layer): Stencils {
  const [nx, ny] = pointDimensions(grid.extent);
  const stride = [1, nx, nx * ny][axis];
  const above = distances[1] > distances[0] ? 1 : 0;
  const t = distances[above] / (distances[above] - distances[1 - above]);
  const touched = distances.indexOf(0);
  const [size, side] = touched < 0 ? [2, above] : [1, touched];
  const count = pointCount(grid) / 2;
  const offsets = new Int32Array(count + 1);
  const [ids, weights] = [new Int32Array(size * count), new Float64Array(size * count).fill(touched < 0 ? 1 - t : 1)];
  for (let point = 0; point < count; point++) {
    const lower = 2 * point - (point % stride);
    offsets[point + 1] = size * (point + 1);
    ids[size * point] = lower + side * stride;
    if (size === 1) continue;
    ids[2 * point + 1] = lower + (1 - side) * stride;
    weights[2 * point + 1] = t;
  }
  return { offsets, ids, weights };
}

/** They face the way that the plane does, where the grid's axes are right-handed. */
function quads({ grid, axis, distances }: Layer): Cells {
  const [width, height] = pointDimensions(grid.extent).filter((_, other) => other !== axis);
  const count = (width - 1) * (height - 1);
  const [second, fourth] = distances[1] > distances[0] === (axis !== 1) ? [1, width] : [width, 1];
  const [offsets, connectivity] = [new Int32Array(count + 1), new Int32Array(4 * count)];
  for (let cell = 0, first = 0; cell < count; cell++, first++) {
    if (first % width === width - 1) first++;
    offsets[cell + 1] = 4 * cell + 4;
    connectivity[4 * cell] = first;
    connectivity[4 * cell + 1] = first + second;
    connectivity[4 * cell + 2] = first + width + 1;
    connectivity[4 * cell + 3] = first + fourth;
  }
  return { types: new Uint8Array(count).fill(CellType.Quad), offsets, connectivity };
}

export async function sliceLayer(layer: Layer, plane: Plane, task: Task): Promise<Mesh> {
  const { grid } = layer;
  if (hasGhosts(grid)) return sliceDataset(grid, plane, 0, 1, task);
  task.report('Slicing', 0);
  const cells = quads(layer);
  const sourceCells = new Int32Array(cells.types.length);
  for (let cell = 0; cell < sourceCells.length; cell++) sourceCells[cell] = cell;
  return derivedMesh(grid, { kind: 'poly', stencils: crossings(layer), cells, sourceCells });
}
