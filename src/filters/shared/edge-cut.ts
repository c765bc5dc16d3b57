import { CellType, polyCellType } from '../../data/cells/cell-types';
import type { Cells } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { allocateLike } from '../../data/value-types';
import type { Derivation } from './derived-mesh';

type List = Int32Array | Float64Array;

export function requireListable(length: number): void {
  if (length >= 2 ** 31) throw new LensError('This cut has too many polygons to list. Use fewer values.');
}

function resized<T extends List>(items: T, used: number, length: number): T {
  requireListable(length);
  const larger = allocateLike(items, length);
  larger.set(items.subarray(0, used));
  return larger;
}

/** Room that was never written to costs no memory, where a copy would. Much of it is still given back. */
function trimmed<T extends List>(items: T, length: number): T {
  return (4 * length > items.length ? items.subarray(0, length) : items.slice(0, length)) as T;
}

export function triangleCells(connectivity: Int32Array): Cells {
  const types = new Uint8Array(connectivity.length / 3).fill(CellType.Triangle);
  const offsets = new Int32Array(types.length + 1);
  for (let i = 1; i < offsets.length; i++) offsets[i] = 3 * i;
  return { types, offsets, connectivity };
}

function polygonTypes(offsets: Int32Array): Uint8Array {
  const types = new Uint8Array(offsets.length - 1);
  for (let cell = 0; cell < types.length; cell++) types[cell] = polyCellType(2, offsets[cell + 1] - offsets[cell]);
  return types;
}

/** Triangles, or else polygons, whose corners lie on edges of a source. It does far less for each than a MeshBuilder. */
export class EdgeCut {
  pointCount = 0;
  cellCount = 0;
  private cornerCount = 0;
  private ends = new Int32Array();
  private fractions = new Float64Array();
  private connectivity = new Int32Array();
  private sourceCells = new Int32Array();
  private offsets = new Int32Array(1);

  constructor(private readonly hasPolygons: boolean) {}

  /** Makes room for so many more points, and for so many more triangles or the polygons that they would fill. */
  reserve(points: number, triangles: number): void {
    if (this.pointCount + points > this.fractions.length) this.growPoints(points);
    if (this.cornerCount + 3 * triangles > this.connectivity.length) this.growCells(triangles);
  }

  addPoint(from: number, to: number, t: number): number {
    const point = this.pointCount++;
    this.ends[2 * point] = from;
    this.ends[2 * point + 1] = to;
    this.fractions[point] = t;
    return point;
  }

  /** One with a repeated corner is dropped. */
  addTriangle(a: number, b: number, c: number, sourceCell: number): void {
    if (a === b || b === c || c === a) return;
    const { connectivity, cornerCount } = this;
    connectivity[cornerCount] = a;
    connectivity[cornerCount + 1] = b;
    connectivity[cornerCount + 2] = c;
    this.cornerCount = cornerCount + 3;
    this.sourceCells[this.cellCount++] = sourceCell;
  }

  /** Repeated corners are left out, and the polygon is dropped if too few are left. */
  addPolygon(points: Int32Array, first: number, last: number, sourceCell: number): void {
    const { connectivity, cornerCount: start } = this;
    let end = start;
    for (let i = first, previous = -1; i < last; previous = points[i++]) {
      if (points[i] !== previous) connectivity[end++] = points[i];
    }
    if (connectivity[end - 1] === connectivity[start]) end--;
    if (end - start < 3) return;
    this.sourceCells[this.cellCount++] = sourceCell;
    this.offsets[this.cellCount] = this.cornerCount = end;
  }

  finish(): Derivation {
    const { cellCount, pointCount, hasPolygons } = this;
    const connectivity = trimmed(this.connectivity, this.cornerCount);
    const offsets = hasPolygons && trimmed(this.offsets, cellCount + 1);
    return {
      kind: 'poly',
      stencils: { ends: trimmed(this.ends, 2 * pointCount), fractions: trimmed(this.fractions, pointCount) },
      cells: offsets ? { types: polygonTypes(offsets), offsets, connectivity } : triangleCells(connectivity),
      sourceCells: trimmed(this.sourceCells, cellCount),
    };
  }

  private growPoints(more: number): void {
    const { pointCount } = this;
    this.ends = resized(this.ends, 2 * pointCount, 2 * (2 * pointCount + more));
    this.fractions = resized(this.fractions, pointCount, 2 * pointCount + more);
  }

  private growCells(more: number): void {
    const { cellCount, cornerCount } = this;
    const room = 2 * Math.ceil(cornerCount / 3) + more;
    this.connectivity = resized(this.connectivity, cornerCount, 3 * room);
    this.sourceCells = resized(this.sourceCells, cellCount, room);
    if (this.hasPolygons) this.offsets = resized(this.offsets, cellCount + 1, room + 1);
  }
}
