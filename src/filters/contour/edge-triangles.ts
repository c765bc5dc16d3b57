import { CellType } from '../../data/cells/cell-types';
import { LensError } from '../../data/errors';
import { allocateLike } from '../../data/value-types';
import type { Derivation } from '../shared/derived-mesh';

/** More points or triangles than one cell gives. */
const ROOM = 16;
const FIRST_SIZE = 1024;

function doubled<T extends Int32Array | Float64Array>(items: T): T {
  if (items.length >= 2 ** 30) throw new LensError('This contour has too many triangles to list. Use fewer values.');
  const larger = allocateLike(items, 2 * items.length);
  larger.set(items);
  return larger;
}

function multiples(step: number, count: number): Int32Array {
  const list = new Int32Array(count + 1);
  for (let i = 1; i <= count; i++) list[i] = step * i;
  return list;
}

/** Triangles whose corners lie on edges of a source. It does far less for each than a MeshBuilder. */
export class EdgeTriangles {
  pointCount = 0;
  private count = 0;
  private ids = new Int32Array(2 * FIRST_SIZE);
  private weights = new Float64Array(2 * FIRST_SIZE);
  private connectivity = new Int32Array(3 * FIRST_SIZE);
  private sourceCells = new Int32Array(FIRST_SIZE);

  /** Comes before the points and triangles of each cell. */
  makeRoom(): void {
    if (2 * (this.pointCount + ROOM) > this.ids.length) {
      this.ids = doubled(this.ids);
      this.weights = doubled(this.weights);
    }
    if (this.count + ROOM > this.sourceCells.length) {
      this.connectivity = doubled(this.connectivity);
      this.sourceCells = doubled(this.sourceCells);
    }
  }

  addPoint(from: number, to: number, t: number): number {
    const at = 2 * this.pointCount;
    this.ids[at] = from;
    this.ids[at + 1] = to;
    this.weights[at] = 1 - t;
    this.weights[at + 1] = t;
    return this.pointCount++;
  }

  /** One with a repeated corner is dropped. */
  addTriangle(a: number, b: number, c: number, sourceCell: number): void {
    if (a === b || b === c || c === a) return;
    const at = 3 * this.count;
    this.connectivity[at] = a;
    this.connectivity[at + 1] = b;
    this.connectivity[at + 2] = c;
    this.sourceCells[this.count++] = sourceCell;
  }

  finish(): Derivation {
    const { count, pointCount } = this;
    return {
      kind: 'poly',
      stencils: {
        offsets: multiples(2, pointCount),
        ids: this.ids.subarray(0, 2 * pointCount),
        weights: this.weights.subarray(0, 2 * pointCount),
      },
      cells: {
        types: new Uint8Array(count).fill(CellType.Triangle),
        offsets: multiples(3, count),
        // A copy, because a view would take its whole buffer along to other threads.
        connectivity: this.connectivity.slice(0, 3 * count),
      },
      sourceCells: this.sourceCells.subarray(0, count),
    };
  }
}
