import { CellReader } from '../../data/cells/cell-reader';
import { boundsOf, boundsOfPoints, explicitPoints } from '../../data/coordinates';
import { cellCount, isMesh } from '../../data/dataset';
import type { ImageGrid, Mesh, PointDataset, RectilinearGrid } from '../../data/dataset';
import { AXES, cellDimensions } from '../../data/extent';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { cornersOf, type Bounds } from '../../data/vector';
import { loadNumbers } from '../shared/named-arrays';
import { cellCentres } from '../shared/point-to-cell';

export interface Visible {
  readonly dataset: PointDataset;
  readonly hidden?: Uint8Array;
}

/** The x, y and z of each cell. */
export type Centres = readonly Float64Array[];

function visibleCount({ dataset, hidden }: Visible): number {
  let count = cellCount(dataset);
  if (hidden) for (let cell = 0; cell < hidden.length; cell++) count -= hidden[cell];
  return count;
}

/** What a cell's i, j and k each add to one coordinate of its centre. */
function latticeTerms(grid: ImageGrid | RectilinearGrid, coordinate: number): Float64Array[] {
  return AXES.map((axis) => {
    const [first, last] = grid.extent.slice(2 * axis);
    const reach = last > first ? 1 : 0;
    return new Float64Array(cellDimensions(grid.extent)[axis]).map((_, i) => {
      if (grid.kind === 'rectilinear')
        return axis === coordinate ? (grid.coordinates[axis][i] + grid.coordinates[axis][i + reach]) / 2 : 0;
      const step = grid.direction[3 * coordinate + axis] * grid.spacing[axis];
      return (first + i + reach / 2) * step + (axis === 0 ? grid.origin[coordinate] : 0);
    });
  });
}

function addTerms([is, js, ks]: Float64Array[], hidden: Uint8Array | undefined, out: Float64Array, task: Task): void {
  for (let k = 0, cell = 0, at = 0; k < ks.length; k++) {
    task.report('Finding centres', k / ks.length);
    for (let j = 0; j < js.length; j++)
      for (let i = 0; i < is.length; i++, cell++) if (!hidden?.[cell]) out[at++] = is[i] + js[j] + ks[k];
  }
}

function copyCoordinate(all: Numbers, axis: number, hidden: Uint8Array | undefined, out: Float64Array): void {
  for (let cell = 0, at = 0; 3 * cell < all.length; cell++) if (!hidden?.[cell]) out[at++] = all[3 * cell + axis];
}

function markAll(points: Int32Array, isUsed: Uint8Array): void {
  for (let i = 0; i < points.length; i++) isUsed[points[i]] = 1;
}

function markVisible(reader: CellReader, hidden: Uint8Array, isUsed: Uint8Array): void {
  for (let cell = 0; cell < hidden.length; cell++) {
    reader.moveTo(cell);
    if (!hidden[cell]) for (let i = 0; i < reader.size; i++) isUsed[reader.point(i)] = 1;
  }
}

/** Points that no visible cell uses do not count, since they differ with how the data was cut into pieces. */
function boundsOfCells({ dataset, hidden }: Visible): Bounds | undefined {
  if (!hidden && !isMesh(dataset)) return boundsOf(dataset);
  const points = explicitPoints(dataset);
  const isUsed = new Uint8Array(points.length / 3);
  if (hidden) markVisible(new CellReader(dataset), hidden, isUsed);
  else markAll((dataset as Mesh).cells.connectivity, isUsed);
  const used = isUsed.includes(0) ? points.slice() : points;
  for (let point = 0; point < isUsed.length; point++) if (!isUsed[point]) used[3 * point] = NaN;
  return boundsOfPoints(used);
}

function replaceNonFinite(values: Float64Array, by: number): void {
  for (let i = 0; i < values.length; i++) if (values[i] - values[i] !== 0) values[i] = by;
}

/** The centres of the visible cells, part after part, and the box around those cells. */
export async function centresOf(parts: readonly Visible[], task: Task): Promise<{ centres: Centres; bounds: Bounds }> {
  const counts = parts.map(visibleCount);
  const centres = AXES.map(() => new Float64Array(counts.reduce((sum, count) => sum + count, 0)));
  let first = 0;
  for (const [number, { dataset, hidden }] of parts.entries()) {
    const outs = centres.map((values) => values.subarray(first));
    first += counts[number];
    if (dataset.kind === 'image' || dataset.kind === 'rectilinear') {
      for (const axis of AXES) addTerms(latticeTerms(dataset, axis), hidden, outs[axis], task);
    } else {
      const all = await loadNumbers(cellCentres(dataset), task);
      for (const axis of AXES) copyCoordinate(all, axis, hidden, outs[axis]);
    }
  }
  const corners = parts.map(boundsOfCells).flatMap((box) => (box ? cornersOf(box).flat() : []));
  const bounds = boundsOfPoints(corners) ?? [0, 0, 0, 0, 0, 0];
  // A cell with no points, or with one that is not finite, still needs a region.
  centres.forEach((values, axis) => replaceNonFinite(values, bounds[2 * axis + 1]));
  return { centres, bounds };
}
