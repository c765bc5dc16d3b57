import { idList } from '../../data/growable';
import { loopTable, outerOctant } from './loops';
import type { Material } from './material';
import { GridPart } from './part';
import { SkinPoints, VOID } from './skin-points';

/** Makes the triangles, or for flat data the lines, around one corner at a time. */
export class SkinBuilder {
  /** The cells around the corner, by octant. A large cell may fill several. */
  readonly octants = new Int32Array(8);
  readonly points: SkinPoints;
  readonly connectivity = idList();
  /** The cell of the material that each triangle or line belongs to. */
  readonly sources = idList();
  private readonly isSolid: boolean;
  private readonly table: ReturnType<typeof loopTable>;
  private readonly ring = new Int32Array(12);
  private readonly crossings = new Int32Array(12);
  private readonly centre = new Float64Array(3);

  constructor(private readonly material: Material) {
    this.points = new SkinPoints(material);
    this.isSolid = material.tiling.frame.dimensions === 3;
    this.table = loopTable(this.isSolid);
  }

  /** For a corner amid visible cells of one grid. `mask` has a bit for each octant of the material. */
  addPlain(mask: number): void {
    const { octants, points, ring, crossings } = this;
    const loops = this.table[mask];
    for (let number = 0; number < loops.length; number++) {
      const loop = loops[number];
      for (let i = 0; i < loop.length; i++) {
        const crossing = (crossings[i] = loop[i]);
        ring[i] = points.throughFace(octants[crossing >> 3], octants[outerOctant(crossing)], crossing & 7);
      }
      this.addFan(loop.length);
    }
  }

  /** For any corner. A large cell is crossed once for several octants, which closes the surface between levels. */
  addSeam(mask: number, corner: Float64Array): void {
    const { ring, crossings } = this;
    for (const loop of this.table[mask]) {
      let size = 0;
      for (const crossing of loop) {
        crossings[size] = crossing;
        ring[size] = this.pointOf(crossing);
        if (size === 0 || ring[size] !== ring[size - 1]) size++;
      }
      if (size > 1 && ring[size - 1] === ring[0]) size--;
      if (size < (this.isSolid ? 3 : 2)) continue;
      let isBent = false;
      for (let i = 0; i < size; i++) isBent ||= this.hasCrease(i, (i + 1) % size);
      if (isBent || (size > 3 && size < loop.length)) this.addBent(size, corner);
      else this.addFan(size);
    }
  }

  private pointOf(crossing: number): number {
    const { tiling } = this.material;
    const cell = this.octants[crossing >> 3];
    const other = this.octants[outerOctant(crossing)];
    const part = tiling.parts[tiling.holderOf(cell)];
    const isAlone =
      other === VOID || (part instanceof GridPart && other >= part.first && other < part.first + part.count);
    return isAlone
      ? this.points.throughFace(cell, other, crossing & 7)
      : this.points.between(cell, other, crossing & 7);
  }

  private isBare(i: number): boolean {
    return this.octants[outerOctant(this.crossings[i])] === VOID;
  }

  /** The surface follows the data's boundary into its edges, and does not cut across them. */
  private hasCrease(i: number, j: number): boolean {
    return (this.isBare(i) || this.isBare(j)) && (this.crossings[i] & 6) !== (this.crossings[j] & 6);
  }

  private add(a: number, b: number, c: number, i: number): void {
    if (a === b || b === c || c === a) return;
    this.connectivity.push(a);
    this.connectivity.push(b);
    if (this.isSolid) this.connectivity.push(c);
    this.sources.push(this.octants[this.crossings[i] >> 3]);
  }

  private addFan(size: number): void {
    const { ring } = this;
    if (!this.isSolid) this.add(ring[0], ring[1], -1, 0);
    for (let i = 2; i < size; i++) this.add(ring[0], ring[i - 1], ring[i], i - 1);
  }

  private addBent(size: number, corner: Float64Array): void {
    const { ring, crossings, points } = this;
    const centre = this.isSolid ? this.addCentre(size, corner) : -1;
    for (let i = 0; i < (this.isSolid ? size : 1); i++) {
      const j = (i + 1) % size;
      const [bare, other] = this.isBare(i) ? [i, j] : [j, i];
      const turn = this.hasCrease(i, j)
        ? points.crease(ring[bare], crossings[bare] & 7, ring[other], crossings[other] & 7)
        : ring[j];
      this.add(ring[i], turn, centre, i);
      this.add(turn, ring[j], centre, j);
    }
  }

  /** The mean of the crossings between cells, moved onto each bare face. */
  private addCentre(size: number, corner: Float64Array): number {
    const { ring, crossings, points, centre } = this;
    let [inner, bareAxes, nearest] = [0, 0, ring[0]];
    centre.fill(0);
    for (let i = 0; i < size; i++) {
      if (this.isBare(i)) {
        bareAxes |= 1 << ((crossings[i] & 7) >> 1);
        continue;
      }
      inner++;
      nearest = ring[i];
      for (let axis = 0; axis < 3; axis++) centre[axis] += points.positions.items[3 * nearest + axis];
    }
    for (let axis = 0; axis < 3; axis++)
      centre[axis] = inner === 0 || (bareAxes >> axis) & 1 ? corner[axis] : centre[axis] / inner;
    return points.add(centre, points.holders.items[nearest]);
  }
}
