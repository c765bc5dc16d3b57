import type { Cells, Mesh } from '../../data/dataset';
import { idList } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import type { Reals } from '../../data/value-types';
import { joinOnMesh } from '../shared/corner-bits';
import { collectCells, WITHIN } from '../shared/point-sides';
import type { Plane } from './plane-distances';

/** Cells that follow each other mostly lie close, so that a run of them can be passed over at once. */
const RUN = 32;

/** By cells, so that a step which only adds an array keeps the index of its input. */
const KNOWN = new WeakMap<Cells, { readonly points: Reals; boxes?: Float64Array }>();

function measureRun(points: Reals, ids: Int32Array, start: number, end: number, boxes: Float64Array, at: number): void {
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i++) {
      const value = points[3 * ids[i] + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    boxes[at + 2 * axis] = low;
    boxes[at + 2 * axis + 1] = high;
  }
}

function measureRuns({ points, cells: { types, offsets, connectivity } }: Mesh, task: Task): Float64Array {
  const boxes = new Float64Array(6 * Math.ceil(types.length / RUN));
  for (let first = 0, at = 0; first < types.length; first += RUN, at += 6) {
    if ((first & REPORT_MASK) === 0) task.report('Indexing cells', first / types.length);
    measureRun(points, connectivity, offsets[first], offsets[Math.min(types.length, first + RUN)], boxes, at);
  }
  return boxes;
}

/** The box around each run of a mesh's cells, which serves planes of any direction. A mesh's first cut has none. */
export function runBoxesOf(mesh: Mesh, task: Task): Float64Array | undefined {
  const known = KNOWN.get(mesh.cells);
  if (known?.points === mesh.points) return (known.boxes ??= measureRuns(mesh, task));
  KNOWN.set(mesh.cells, { points: mesh.points });
  return undefined;
}

/** A corner's distance is worked out as a point's is. Rounding keeps the order of numbers, so no run is missed. */
function runsNear(boxes: Float64Array, { origin: [x, y, z], normal: [a, b, c] }: Plane, margin: number): Int32Array {
  const [i, j, k] = [+(a < 0), 2 + +(b < 0), 4 + +(c < 0)];
  const runs = idList();
  for (let at = 0, run = 0; at < boxes.length; at += 6, run++) {
    const least = (boxes[at + i] - x) * a + (boxes[at + j] - y) * b + (boxes[at + k] - z) * c;
    const most = (boxes[at + (i ^ 1)] - x) * a + (boxes[at + (j ^ 1)] - y) * b + (boxes[at + (k ^ 1)] - z) * c;
    if (!(least > margin || most < -margin)) runs.push(run);
  }
  return runs.finish();
}

/** The cells that come within `margin` of a plane, given the sides of their points. */
export function cellsInRuns(
  cells: Cells,
  boxes: Float64Array,
  plane: Plane,
  margin: number,
  sides: Uint8Array,
): Int32Array {
  const [runs, found, joined] = [runsNear(boxes, plane, margin), idList(), new Uint8Array(RUN)];
  for (let i = 0; i < runs.length; i++) {
    const first = RUN * runs[i];
    const end = Math.min(cells.types.length, first + RUN);
    joinOnMesh(cells, sides, first, end, joined);
    collectCells(joined, WITHIN, first, end, found);
  }
  return found.finish();
}
