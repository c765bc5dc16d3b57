import { idList } from '../../data/growable';
import type { Task } from '../../data/task';
import type { PointSet } from '../../data/trees/point-set';
import { FLAT_MIDDLE, markSeam } from './connect';
import { moveToWorld } from './frame';
import { HIDDEN, type Material } from './material';
import { GridPart } from './part';
import { SkinBuilder } from './skin-builder';
import { VOID } from './skin-points';

/** The closed surfaces of a material's fragments: triangles, or for flat data, lines. */
export interface Skin {
  readonly points: Float64Array;
  /** The cell that each point lies in. */
  readonly holders: Int32Array;
  /** Points to an element: 3 or 2. */
  readonly size: number;
  readonly connectivity: Int32Array;
  /** The cell and the fragment of each element. */
  readonly sources: Int32Array;
  readonly fragments: Int32Array;
}

/** Visits each corner of a grid. Those on its border or next to a hidden cell are left for later, as seams. */
function scanGrid(
  { labels, tiling }: Material,
  part: GridPart,
  builder: SkinBuilder,
  seams: PointSet,
  task: Task,
): void {
  const { nx, ny, nz, first } = part;
  const { octants } = builder;
  const isSolid = tiling.frame.dimensions === 3;
  const rowAt = (j: number, k: number): number =>
    first + nx * (Math.max(0, Math.min(ny - 1, j)) + ny * Math.max(0, Math.min(nz - 1, k)));
  for (let k = 0; k <= (isSolid ? nz : 0); k++) {
    for (let j = 0; j <= ny; j++) {
      const [a, b, c, d] = [rowAt(j - 1, k - 1), rowAt(j, k - 1), rowAt(j - 1, k), rowAt(j, k)];
      if ((j & 0xff) === 0) task.report('Building the surfaces', d / labels.length);
      const isBorder = j === 0 || j === ny || (isSolid && (k === 0 || k === nz));
      for (let i = 0, before = 0; i <= nx; i++) {
        const at = i < nx ? i : nx - 1;
        const column =
          (~labels[a + at] >>> 31) |
          ((~labels[b + at] >>> 31) << 2) |
          ((~labels[c + at] >>> 31) << 4) |
          ((~labels[d + at] >>> 31) << 6);
        const mask = (i > 0 ? before : column) | (column << 1);
        before = column;
        if (mask === 0 || mask === 255) continue;
        let isSeam = isBorder || i === 0 || i === nx;
        for (let octant = 0; octant < 8 && !isSeam; octant++) {
          octants[octant] = (octant & 4 ? (octant & 2 ? d : c) : octant & 2 ? b : a) + i - 1 + (octant & 1);
          isSeam = labels[octants[octant]] === HIDDEN;
        }
        if (isSeam) markSeam(seams, part.x[i], part.y[j], isSolid ? part.z[k] : FLAT_MIDDLE);
        else builder.addPlain(mask);
      }
    }
  }
}

/** Finds by place the cells around each corner. */
function closeSeams({ labels, tiling }: Material, corners: Float64Array, builder: SkinBuilder, task: Task): void {
  const { octants } = builder;
  const [found, box, corner] = [idList(), new Float64Array(6), new Float64Array(3)];
  for (let seam = 0; 3 * seam < corners.length; seam++) {
    if ((seam & 0x3fff) === 0) task.report('Closing the surfaces', (3 * seam) / corners.length);
    for (let axis = 0; axis < 3; axis++) corner[axis] = corners[3 * seam + axis];
    tiling.surround(corner[0], corner[1], corner[2], box);
    tiling.findCells(box, found);
    octants.fill(VOID);
    let mask = 0;
    for (let i = 0; i < found.length; i++) {
      const cell = found.items[i];
      if (labels[cell] === HIDDEN) continue;
      tiling.readBox(cell, box);
      const filled =
        ((box[0] < corner[0] ? 0x55 : 0) | (box[1] > corner[0] ? 0xaa : 0)) &
        ((box[2] < corner[1] ? 0x33 : 0) | (box[3] > corner[1] ? 0xcc : 0)) &
        ((box[4] < corner[2] ? 0x0f : 0) | (box[5] > corner[2] ? 0xf0 : 0));
      for (let octant = 0; octant < 8; octant++) if ((filled >> octant) & 1) octants[octant] = cell;
      mask = labels[cell] >= 0 ? mask | filled : mask & ~filled;
    }
    builder.addSeam(mask, corner);
  }
}

export function skinOf(material: Material, seams: PointSet, task: Task): Skin {
  const { tiling, labels, cutter } = material;
  const builder = new SkinBuilder(material);
  for (const part of tiling.parts) if (part instanceof GridPart) scanGrid(material, part, builder, seams, task);
  closeSeams(material, seams.finish(), builder, task);
  const points = builder.points.positions.finish();
  moveToWorld(points, tiling.frame);
  cutter?.confine(points);
  const sources = builder.sources.finish();
  const fragments = new Int32Array(sources.length);
  for (let i = 0; i < sources.length; i++) fragments[i] = labels[sources[i]];
  const size = tiling.frame.dimensions === 3 ? 3 : 2;
  const holders = builder.points.holders.finish();
  return { points, holders, size, connectivity: builder.connectivity.finish(), sources, fragments };
}
