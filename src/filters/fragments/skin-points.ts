import { Growable, idList } from '../../data/growable';
import { PairIndex } from '../shared/pair-index';
import type { Material } from './material';
import { middleOf } from './part';

/** In place of a cell: there is none. */
export const VOID = -1;

/** Keeps points off the centres of cells, where those of several sheets would fall together. */
const MARGIN = 1e-3;

/** The points of the surface, in the frame. Each is made once, so that polygons share it. */
export class SkinPoints {
  readonly positions = new Growable<Float64Array>(new Float64Array());
  /** The cell that each point lies in, or lies next to. */
  readonly holders = idList();
  /** The crossings of each cell's faces are a chain of points, counted from 1. Nearby cells are near in memory. */
  private readonly lastOfCell: Int32Array;
  private readonly earlier = idList();
  private readonly faces = idList();
  private readonly byCells = new PairIndex();
  private readonly byEnds = new PairIndex();
  private readonly inner = new Float64Array(6);
  private readonly outer = new Float64Array(6);
  private readonly place = new Float64Array(3);

  constructor(private readonly material: Material) {
    this.lastOfCell = new Int32Array(material.tiling.count);
  }

  /** The crossing through a face that has one neighbour, or `VOID`, beyond it. */
  throughFace(cell: number, other: number, face: number): number {
    const { lastOfCell, earlier, faces } = this;
    for (let link = lastOfCell[cell]; link > 0; link = earlier.items[link - 1])
      if (faces.items[link - 1] === face) return link - 1;
    const point = this.addCrossing(cell, other, face);
    earlier.items[point] = lastOfCell[cell];
    faces.items[point] = face;
    lastOfCell[cell] = point + 1;
    return point;
  }

  /** The crossing to one of what may be many neighbours. */
  between(cell: number, other: number, face: number): number {
    const next = this.holders.length;
    const point = this.byCells.getOrSet(cell, other, next);
    return point === next ? this.addCrossing(cell, other, face) : point;
  }

  /** Where the way from a point on a bare face to another point turns the edge of that face. */
  crease(bare: number, face: number, other: number, otherFace: number): number {
    const next = this.holders.length;
    const point = this.byEnds.getOrSet(Math.min(bare, other), Math.max(bare, other), next);
    if (point !== next) return point;
    const { items } = this.positions;
    for (let axis = 0; axis < 3; axis++) {
      const [own, theirs] = [items[3 * bare + axis], items[3 * other + axis]];
      this.place[axis] = axis === face >> 1 ? own : axis === otherFace >> 1 ? theirs : (own + theirs) / 2;
    }
    return this.add(this.place, this.holders.items[other]);
  }

  add(place: Float64Array, holder: number): number {
    for (let axis = 0; axis < 3; axis++) this.positions.push(place[axis]);
    this.earlier.push(0);
    this.faces.push(-1);
    this.holders.push(holder);
    return this.holders.length - 1;
  }

  /** Reads a cell's box, and gives how far its fraction is above the threshold. */
  private read(cell: number, box: Float64Array): number {
    const { tiling, fractions } = this.material;
    const holder = tiling.holderOf(cell);
    const part = tiling.parts[holder];
    const { values, level, scale } = fractions[holder];
    part.readBox(cell, box);
    return (values[cell - part.first] - level) * scale;
  }

  /** The fraction runs evenly from one centre to the middle of the shared face, and on to the other centre. */
  private addCrossing(cell: number, other: number, face: number): number {
    const { inner, outer, place } = this;
    const here = this.read(cell, inner);
    const there = this.read(other === VOID ? cell : other, outer);
    let way = 0.5;
    // A neighbour above the threshold was clipped off. The point goes past the clip, and is moved back onto it later.
    if (other !== VOID && Number.isFinite(there))
      way = Math.max(MARGIN, Math.min(1 - MARGIN, there > 0 ? 1 : here / (here - there)));
    const box = way > 0.5 ? outer : inner;
    for (let axis = 0; axis < 3; axis++) {
      const low = 2 * axis;
      const shared =
        axis === face >> 1
          ? inner[face]
          : (Math.max(inner[low], outer[low]) + Math.min(inner[low + 1], outer[low + 1])) / 2;
      place[axis] = shared + Math.abs(2 * way - 1) * (middleOf(box, axis) - shared);
    }
    return this.add(place, way > 0.5 ? other : cell);
  }
}
