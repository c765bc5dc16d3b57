import { CellReader } from '../../data/cells/cell-reader';
import { boundsOfPoints, explicitPoints } from '../../data/coordinates';
import { cellCount, isMesh, type Mesh, type PointDataset } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import type { Reals } from '../../data/value-types';
import { cornersOf, type Bounds } from '../../data/vector';

export interface Visible {
  readonly dataset: PointDataset;
  readonly hidden?: Uint8Array;
}

/** The x, y and z of each cell. */
export type Centres = readonly [Float64Array, Float64Array, Float64Array];

export function visibleCount({ dataset, hidden }: Visible): number {
  let count = cellCount(dataset);
  if (hidden) for (let cell = 0; cell < hidden.length; cell++) count -= hidden[cell];
  return count;
}

function addMeshCentres(
  mesh: Mesh,
  hidden: Uint8Array | undefined,
  out: Centres,
  isUsed: Uint8Array,
  task: Task,
): void {
  const { points } = mesh;
  const { offsets, connectivity } = mesh.cells;
  const [xs, ys, zs] = out;
  for (let cell = 0, at = 0; cell + 1 < offsets.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Finding centres', cell / offsets.length);
    if (hidden?.[cell]) continue;
    let x = 0;
    let y = 0;
    let z = 0;
    const end = offsets[cell + 1];
    for (let i = offsets[cell]; i < end; i++) {
      const point = connectivity[i];
      isUsed[point] = 1;
      x += points[3 * point];
      y += points[3 * point + 1];
      z += points[3 * point + 2];
    }
    const size = end - offsets[cell];
    xs[at] = x / size;
    ys[at] = y / size;
    zs[at++] = z / size;
  }
}

function addGridCentres(
  { dataset, hidden }: Visible,
  points: Reals,
  out: Centres,
  isUsed: Uint8Array,
  task: Task,
): void {
  const reader = new CellReader(dataset);
  const steps = Int32Array.from(reader.points());
  const [xs, ys, zs] = out;
  for (let cell = 0, at = 0, cells = cellCount(dataset); cell < cells; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Finding centres', cell / cells);
    if (hidden?.[cell]) continue;
    reader.moveTo(cell);
    const first = reader.point(0);
    let x = 0;
    let y = 0;
    let z = 0;
    for (let i = 0; i < steps.length; i++) {
      const point = first + steps[i];
      isUsed[point] = 1;
      x += points[3 * point];
      y += points[3 * point + 1];
      z += points[3 * point + 2];
    }
    xs[at] = x / steps.length;
    ys[at] = y / steps.length;
    zs[at++] = z / steps.length;
  }
}

function boundsOfUsed(points: Reals, isUsed: Uint8Array): Bounds | undefined {
  if (!isUsed.includes(0)) return boundsOfPoints(points);
  const used = points.slice();
  for (let point = 0; point < isUsed.length; point++) if (!isUsed[point]) used[3 * point] = NaN;
  return boundsOfPoints(used);
}

/** The mean of the points of each visible cell, part after part, and the box around those cells. */
export function centresOf(parts: readonly Visible[], task: Task): { centres: Centres; bounds: Bounds } {
  const counts = parts.map(visibleCount);
  const total = counts.reduce((sum, count) => sum + count, 0);
  const centres: Centres = [new Float64Array(total), new Float64Array(total), new Float64Array(total)];
  let first = 0;
  const corners = parts.flatMap((part, number) => {
    const out: Centres = [centres[0].subarray(first), centres[1].subarray(first), centres[2].subarray(first)];
    first += counts[number];
    const points = explicitPoints(part.dataset);
    const isUsed = new Uint8Array(points.length / 3);
    if (isMesh(part.dataset)) addMeshCentres(part.dataset, part.hidden, out, isUsed, task);
    else addGridCentres(part, points, out, isUsed, task);
    const box = boundsOfUsed(points, isUsed);
    return box ? cornersOf(box).flat() : [];
  });
  const bounds = boundsOfPoints(corners) ?? [0, 0, 0, 0, 0, 0];
  // A cell with no points, or with one that is not finite, still needs a region.
  centres.forEach((values, axis) => replaceNonFinite(values, bounds[2 * axis + 1]));
  return { centres, bounds };
}

function replaceNonFinite(values: Float64Array, by: number): void {
  for (let i = 0; i < values.length; i++) if (values[i] - values[i] !== 0) values[i] = by;
}
