import { CellType } from '../../data/cells/cell-types';
import { FaceCollector } from '../../data/cells/face-streams';
import { cellCount, pointCount, type Mesh } from '../../data/dataset';
import { AXES } from '../../data/extent';
import { idList } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import { turned } from './winding';

/** Areas that add up within this share are equal. */
const SAME_AREA = 1e-6;

/** Finds what lies along the sides of pixels or voxels of several sizes, which share their corners. */
class Boxes {
  private readonly ids: Int32Array;
  readonly size: number;
  /** For each point and each of a cell's own axes: the nearest point that an edge leads to, plus one. */
  private readonly next: Int32Array;
  /** For each point: the cell that has it as corner 0, 1, 2 and 4, plus one. */
  private readonly cellsAt: Int32Array;

  constructor(private readonly mesh: Mesh) {
    const ids = (this.ids = mesh.cells.connectivity);
    const size = (this.size = mesh.cells.offsets[1]);
    const next = (this.next = new Int32Array(3 * pointCount(mesh)));
    this.cellsAt = new Int32Array(4 * pointCount(mesh));
    for (let start = 0; start < ids.length; start += size) {
      this.cellsAt[4 * ids[start] + 3] = start / size + 1;
      for (let axis = 0, step = 1; step < size; axis++, step *= 2) {
        this.cellsAt[4 * ids[start + step] + axis] = start / size + 1;
        for (let corner = 0; corner < size; corner++) {
          if (corner & step) continue;
          const from = ids[start + corner];
          const to = ids[start + corner + step];
          const known = next[3 * from + axis] - 1;
          if (known < 0 || (known !== to && this.length(from, to) < this.length(from, known)))
            next[3 * from + axis] = to + 1;
        }
      }
    }
  }

  private length(from: number, to: number): number {
    const { points } = this.mesh;
    let length = 0;
    for (let axis = 0; axis < 3; axis++) length += Math.abs(points[3 * to + axis] - points[3 * from + axis]);
    return length;
  }

  /** Whether the corner of a smaller cell lies on one of a cell's edges. */
  hasHangingPoints(cell: number): boolean {
    const { ids, next, size } = this;
    for (let axis = 0, step = 1, start = size * cell; step < size; axis++, step *= 2) {
      for (let corner = 0; corner < size; corner++) {
        if (!(corner & step) && next[3 * ids[start + corner] + axis] - 1 !== ids[start + corner + step]) return true;
      }
    }
    return false;
  }

  /** The points of an edge, with both ends. */
  private along(from: number, to: number, axis: number): number[] {
    const chain = [from];
    const length = this.length(from, to);
    for (let point = from; (point = this.next[3 * point + axis] - 1) >= 0 && this.length(from, point) < length;) {
      if (chain.includes(point)) break;
      chain.push(point);
    }
    return [...chain, to];
  }

  /** The side of a cell that starts at a corner and spans the axes u and v, with all the points on its edges. */
  outline(cell: number, corner: number, u: number, v: number): number[] {
    const [a, b, c, d] = [0, 1 << u, (1 << u) | (1 << v), 1 << v].map(
      (step) => this.ids[this.size * cell + corner + step],
    );
    const edges = [this.along(a, b, u), this.along(b, c, v), turned(this.along(d, c, u)), turned(this.along(a, d, v))];
    return edges.flatMap((edge) => edge.slice(0, -1));
  }

  /** One side of a voxel, as the faces of the smaller voxels beyond it if they cover it. They face along the axis. */
  faces(cell: number, axis: number, isHigh: boolean): number[][] {
    const { ids } = this;
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const [own, theirs] = isHigh ? [1 << axis, 0] : [0, 1 << axis];
    const areaAt = (start: number): number =>
      this.length(ids[start], ids[start + (1 << u)]) * this.length(ids[start], ids[start + (1 << v)]);
    const { points } = this.mesh;
    const [low, high] = [ids[8 * cell + own], ids[8 * cell + own + (1 << u) + (1 << v)]];
    const isWithin = (point: number): boolean =>
      [u, v].every(
        (k) =>
          Math.abs(points[3 * point + k] - points[3 * low + k]) < Math.abs(points[3 * high + k] - points[3 * low + k]),
      );
    const tiles: number[] = [];
    const starts = new Set([low]);
    let uncovered = areaAt(8 * cell);
    for (const point of starts) {
      const tile = isWithin(point) ? this.cellsAt[4 * point + (isHigh ? 3 : axis)] - 1 : -1;
      if (tile < 0) continue;
      tiles.push(tile);
      uncovered -= areaAt(8 * tile);
      starts.add(ids[8 * tile + theirs + (1 << u)]).add(ids[8 * tile + theirs + (1 << v)]);
    }
    const isCovered = Math.abs(uncovered) < SAME_AREA * areaAt(8 * cell);
    return isCovered ? tiles.map((tile) => this.outline(tile, theirs, u, v)) : [this.outline(cell, own, u, v)];
  }
}

/**
 * A mesh of pixels or voxels of several sizes, in which those that touch smaller ones become polygons or polyhedra
 * with all the points on their sides. Neighbours then share whole faces, so that a cut through them has no cracks.
 */
export function conformingBoxes(mesh: Mesh, task: Task): Mesh {
  const count = cellCount(mesh);
  const { types: oldTypes, connectivity: oldIds } = mesh.cells;
  if (oldTypes[0] !== CellType.Pixel && oldTypes[0] !== CellType.Voxel) return mesh;
  const boxes = new Boxes(mesh);
  const { size } = boxes;
  const [types, offsets, connectivity, faces] = [oldTypes.slice(), idList(0), idList(), new FaceCollector()];
  for (let cell = 0; cell < count; cell++) {
    if ((cell & (REPORT_MASK >> 4)) === 0) task.report('Joining levels', cell / count);
    if (!boxes.hasHangingPoints(cell)) {
      for (let i = size * cell; i < size * (cell + 1); i++) connectivity.push(oldIds[i]);
      faces.addCell([]);
    } else if (size === 4) {
      types[cell] = CellType.Polygon;
      for (const point of boxes.outline(cell, 0, 0, 1)) connectivity.push(point);
    } else {
      types[cell] = CellType.Polyhedron;
      const own = AXES.flatMap((axis) => [
        ...boxes.faces(cell, axis, false).map(turned),
        ...boxes.faces(cell, axis, true),
      ]);
      for (const point of new Set(own.flat())) connectivity.push(point);
      faces.addCell(own.map((face) => new Int32Array(face)));
    }
    offsets.push(connectivity.length);
  }
  const cells = { types, offsets: offsets.finish(), connectivity: connectivity.finish() };
  return { ...mesh, cells: types.includes(CellType.Polyhedron) ? { ...cells, faces: faces.finish() } : cells };
}
