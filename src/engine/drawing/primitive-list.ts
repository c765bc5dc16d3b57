import { idList } from '../../data/growable';
import type { Primitives } from '../../protocol';

/** Collects primitives of one size. */
export class PrimitiveList {
  private readonly points = idList();
  private readonly cells = idList();

  addVertex(cell: number, a: number): void {
    this.cells.push(cell);
    this.points.push(a);
  }

  addSegment(cell: number, a: number, b: number): void {
    this.addVertex(cell, a);
    this.points.push(b);
  }

  addTriangle(cell: number, a: number, b: number, c: number): void {
    this.addSegment(cell, a, b);
    this.points.push(c);
  }

  finish(): Primitives {
    return { points: new Uint32Array(this.points.finish().buffer), cells: new Uint32Array(this.cells.finish().buffer) };
  }
}
