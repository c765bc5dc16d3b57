import { idList } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import { PointSet } from '../../data/trees/point-set';
import { HIDDEN, type Material } from './material';
import { GridPart, volumeOf, type Box, type Part } from './part';

const MISFIT_NOTE = 'Some blocks overlap by parts of cells, so volumes there are rough and surfaces may have cracks.';

/** Joins the cells of a material that share a face. Each label leads to an earlier cell of the same fragment. */
class Joiner {
  /** Corners of cells at which the surface passes from one block to another, or to no block. */
  readonly seams = new PointSet();
  hasMisfit = false;
  private readonly labels: Int32Array;
  private readonly found = idList();
  private readonly own = new Float64Array(6);
  private readonly beyond = new Float64Array(6);
  private readonly contact = new Float64Array(6);

  constructor(
    private readonly material: Material,
    private readonly task: Task,
  ) {
    this.labels = material.labels;
  }

  joinGrid(part: GridPart): void {
    const { labels } = this;
    const { nx, ny, nz } = part;
    const layer = nx * ny;
    const isSolid = this.material.tiling.frame.dimensions === 3;
    for (let k = 0, cell = part.first; k < nz; k++) {
      for (let j = 0; j < ny; j++) {
        for (let i = 0; i < nx; i++, cell++) {
          if ((cell & REPORT_MASK) === 0) this.task.report('Joining cells', cell / labels.length);
          if (labels[cell] < 0) continue;
          const left = i > 0 ? labels[cell - 1] : HIDDEN;
          const front = j > 0 ? labels[cell - nx] : HIDDEN;
          const below = k > 0 ? labels[cell - layer] : HIDDEN;
          if (left >= 0) this.join(cell, left);
          if (front >= 0 && front !== labels[cell]) this.join(cell, front);
          if (below >= 0 && below !== labels[cell]) this.join(cell, below);
          if (left === HIDDEN) this.lookBeyond(part, cell, 0);
          if (i === nx - 1 || labels[cell + 1] === HIDDEN) this.lookBeyond(part, cell, 1);
          if (front === HIDDEN) this.lookBeyond(part, cell, 2);
          if (j === ny - 1 || labels[cell + nx] === HIDDEN) this.lookBeyond(part, cell, 3);
          if (!isSolid) continue;
          if (below === HIDDEN) this.lookBeyond(part, cell, 4);
          if (k === nz - 1 || labels[cell + layer] === HIDDEN) this.lookBeyond(part, cell, 5);
        }
      }
    }
  }

  joinLeaves(part: Part): void {
    const faces = this.material.tiling.frame.dimensions === 3 ? 6 : 4;
    for (let cell = part.first; cell < part.first + part.count; cell++) {
      if ((cell & 0xfff) === 0) this.task.report('Joining cells', cell / this.labels.length);
      if (this.labels[cell] >= 0) for (let face = 0; face < faces; face++) this.lookBeyond(part, cell, face);
    }
  }

  private rootOf(start: number): number {
    const { labels } = this;
    let cell = start;
    while (labels[cell] !== cell) cell = labels[cell] = labels[labels[cell]];
    return cell;
  }

  private join(cell: number, other: number): void {
    const a = this.rootOf(cell);
    const b = this.rootOf(other);
    this.labels[cell] = this.labels[Math.max(a, b)] = Math.min(a, b);
  }

  /** Finds by place the cells on the other side of a face. */
  private lookBeyond(part: Part, cell: number, face: number): void {
    const { labels, found, own, beyond, contact } = this;
    const { tiling } = this.material;
    part.readBox(cell, own);
    for (let i = 0; i < 6; i++) beyond[i] = own[i];
    beyond[face ^ 1] = own[face];
    beyond[face] += (face & 1 ? 1 : -1) * tiling.hairs[face >> 1];
    tiling.findCells(beyond, found);
    let covered = 0;
    for (let i = 0; i < found.length; i++) {
      const other = found.items[i];
      if (labels[other] === HIDDEN) continue;
      this.readContact(other, face);
      covered += volumeOf(contact);
      if (labels[other] >= 0) this.join(cell, other);
      else this.markCorners(contact, face);
    }
    if (covered > (1 - 1e-12) * volumeOf(own)) return;
    // Some of the face is bare, and the surface runs round whatever covers the rest.
    this.markCorners(own, face);
    for (let i = 0; i < found.length; i++) {
      if (labels[found.items[i]] < 0) continue;
      this.readContact(found.items[i], face);
      this.markCorners(contact, face);
    }
  }

  /** The part of the own cell that lies behind its contact with another. */
  private readContact(other: number, face: number): void {
    const { own, contact } = this;
    this.material.tiling.readBox(other, contact);
    if (contact[face ^ 1] !== own[face]) this.hasMisfit = true;
    for (let low = 0; low < 6; low += 2) {
      const isAcross = low === (face & 6);
      contact[low] = isAcross ? own[low] : Math.max(own[low], contact[low]);
      contact[low + 1] = isAcross ? own[low + 1] : Math.min(own[low + 1], contact[low + 1]);
    }
  }

  private markCorners(box: Box, face: number): void {
    const isSolid = this.material.tiling.frame.dimensions === 3;
    for (let corner = 0; corner < (isSolid ? 8 : 4); corner++) {
      if (((corner >> (face >> 1)) & 1) !== (face & 1)) continue;
      markSeam(
        this.seams,
        box[corner & 1],
        box[2 + ((corner >> 1) & 1)],
        isSolid ? box[4 + (corner >> 2)] : FLAT_MIDDLE,
      );
    }
  }
}

/** The corners of flat data are taken halfway up its cells. */
export const FLAT_MIDDLE = 0.5;

/** Adding zero turns -0 into 0, which the set would tell apart. */
export function markSeam(seams: PointSet, x: number, y: number, z: number): void {
  seams.idOf(x + 0, y + 0, z + 0);
}

export function joinCells(material: Material, task: Task): PointSet {
  const joiner = new Joiner(material, task);
  for (const part of material.tiling.parts) {
    if (part instanceof GridPart) joiner.joinGrid(part);
    else joiner.joinLeaves(part);
  }
  if (joiner.hasMisfit) material.notes.push(MISFIT_NOTE);
  return joiner.seams;
}
