import { typesAmong } from '../../data/cells/cell-dimensions';
import { CellType, DIMENSION } from '../../data/cells/cell-types';
import type { Mesh } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import { Triangulator } from '../../filters/shared/triangulator';
import type { Geometry, Primitives } from '../../protocol';
import { PrimitiveList } from './primitive-list';

function isFiniteCell(positions: Float32Array, ids: Int32Array, start: number, end: number): boolean {
  let sum = 0;
  for (let i = start; i < end; i++)
    sum += positions[3 * ids[i]] + positions[3 * ids[i] + 1] + positions[3 * ids[i] + 2];
  return Number.isFinite(sum);
}

function areAllFinite(positions: Float32Array): boolean {
  let spoilt = 0;
  for (let i = 0; i < positions.length; i++) spoilt += positions[i] - positions[i];
  return spoilt === 0;
}

function asTriangles(ids: Int32Array, count: number): Primitives {
  const [points, cells] = [new Uint32Array(3 * count), new Uint32Array(count)];
  points.set(ids.subarray(0, points.length));
  for (let cell = 0; cell < count; cell++) cells[cell] = cell;
  return { points, cells };
}

/** Splits poly data into what a graphics card draws. What touches a point with no finite position is left out. */
export function primitivesOf(
  mesh: Mesh,
  positions: Float32Array,
  task: Task,
): Pick<Geometry, 'triangles' | 'segments' | 'vertices'> {
  const { types, offsets, connectivity: ids } = mesh.cells;
  const [triangles, segments, vertices] = [new PrimitiveList(), new PrimitiveList(), new PrimitiveList()];
  const isSound = areAllFinite(positions);
  if (isSound && typesAmong(mesh.cells).every((type) => type === CellType.Triangle))
    return {
      triangles: asTriangles(ids.subarray(offsets[0]), types.length),
      segments: segments.finish(),
      vertices: vertices.finish(),
    };
  const triangulator = new Triangulator(mesh.points, ids, triangles);
  for (let cell = 0; cell < types.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Making triangles', cell / types.length);
    const start = offsets[cell];
    const end = offsets[cell + 1];
    const dimension = DIMENSION[types[cell]];
    if (dimension === 0) {
      for (let i = start; i < end; i++) if (isFiniteCell(positions, ids, i, i + 1)) vertices.addVertex(cell, ids[i]);
    } else if (dimension === 1) {
      for (let i = start; i + 1 < end; i++) {
        if (isFiniteCell(positions, ids, i, i + 2)) segments.addSegment(cell, ids[i], ids[i + 1]);
      }
    } else if (types[cell] === CellType.Strip) {
      for (let i = start; i + 2 < end; i++) {
        const turn = (i - start) & 1;
        if (isFiniteCell(positions, ids, i, i + 3))
          triangles.addTriangle(cell, ids[i + turn], ids[i + 1 - turn], ids[i + 2]);
      }
    } else if (dimension === 2 && (isSound || isFiniteCell(positions, ids, start, end))) {
      triangulator.addPolygon(cell, start, end);
    }
  }
  return { triangles: triangles.finish(), segments: segments.finish(), vertices: vertices.finish() };
}
