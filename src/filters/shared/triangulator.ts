import earcut from 'earcut';
import type { Reals } from '../../data/value-types';

interface TriangleList {
  addTriangle(cell: number, a: number, b: number, c: number): void;
}

/** Splits polygons into triangles that face the way the polygon does. */
export class Triangulator {
  private readonly normal = new Float64Array(3);
  private readonly fanNormal = new Float64Array(3);

  constructor(
    private readonly points: Reals,
    private readonly ids: Int32Array,
    private readonly triangles: TriangleList,
  ) {}

  /** The polygon's corners are those of `ids` from `start` to `end`. */
  addPolygon(cell: number, start: number, end: number): void {
    const { ids } = this;
    if (end - start > 3 && !this.fanFits(start, end)) return this.addConcave(cell, start, end);
    for (let i = start + 1; i + 1 < end; i++) this.triangles.addTriangle(cell, ids[start], ids[i], ids[i + 1]);
  }

  /** A fan covers a polygon exactly if none of its triangles faces backwards. Leaves the polygon's normal behind. */
  private fanFits(start: number, end: number): boolean {
    const { normal, fanNormal } = this;
    normal[0] = normal[1] = normal[2] = 0;
    for (let i = start + 1; i + 1 < end; i++) {
      this.measureFan(start, i);
      for (let axis = 0; axis < 3; axis++) normal[axis] += fanNormal[axis];
    }
    for (let i = start + 1; i + 1 < end; i++) {
      this.measureFan(start, i);
      if (normal[0] * fanNormal[0] + normal[1] * fanNormal[1] + normal[2] * fanNormal[2] < 0) return false;
    }
    return true;
  }

  private measureFan(start: number, corner: number): void {
    const { points, ids, fanNormal } = this;
    const a = 3 * ids[start];
    const b = 3 * ids[corner];
    const c = 3 * ids[corner + 1];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      fanNormal[axis] =
        (points[b + u] - points[a + u]) * (points[c + v] - points[a + v]) -
        (points[b + v] - points[a + v]) * (points[c + u] - points[a + u]);
    }
  }

  private addConcave(cell: number, start: number, end: number): void {
    const { points, normal } = this;
    const sizes = Array.from(normal, Math.abs);
    const facing = sizes.indexOf(Math.max(...sizes));
    // These two axes see the polygon run anticlockwise, which is how earcut lists its triangles.
    const axes = normal[facing] > 0 ? [(facing + 1) % 3, (facing + 2) % 3] : [(facing + 2) % 3, (facing + 1) % 3];
    const corners = Array.from(this.ids.subarray(start, end));
    const order = earcut(
      corners.flatMap((id) => axes.map((axis) => points[3 * id + axis] - points[3 * corners[0] + axis])),
    );
    for (let i = 0; i < order.length; i += 3) {
      this.triangles.addTriangle(cell, corners[order[i]], corners[order[i + 1]], corners[order[i + 2]]);
    }
  }
}
