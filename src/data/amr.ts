import { boundsOf } from './coordinates';
import { withoutArrays, type DataArray } from './data-array';
import { cellCount, type Block, type ImageGrid } from './dataset';
import { AXES, cellDimensions, pointDimensions } from './extent';
import { GHOST_ARRAY, ghostFlags, REFINED_CELL } from './ghosts';
import { once } from './task';
import type { Bounds } from './vector';

/** The first cell along an axis whose centre lies in a box, and the one after the last. */
function cellsWithin(image: ImageGrid, box: Bounds, axis: number): [number, number] {
  const { origin, spacing, extent } = image;
  if (pointDimensions(extent)[axis] === 1) return [0, 1];
  const ends = [box[2 * axis], box[2 * axis + 1]].map((end) => (end - origin[axis]) / spacing[axis] - extent[2 * axis]);
  const count = cellDimensions(extent)[axis];
  return [Math.max(0, Math.round(Math.min(...ends))), Math.min(count, Math.round(Math.max(...ends)))];
}

function overlaps(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[1] && b[0] <= a[1] && a[2] <= b[3] && b[2] <= a[3] && a[4] <= b[5] && b[4] <= a[5];
}

function coveredFlags(image: ImageGrid, boxes: readonly Bounds[]): DataArray {
  const tuples = cellCount(image);
  const load = once(async (task) => {
    const written = await ghostFlags(image.cellData, task);
    const flags = written ? Uint8Array.from(written, (flag) => flag & ~REFINED_CELL) : new Uint8Array(tuples);
    const [nx, ny] = cellDimensions(image.extent);
    for (const box of boxes) {
      const [[i0, i1], [j0, j1], [k0, k1]] = AXES.map((axis) => cellsWithin(image, box, axis));
      for (let k = k0; k < k1; k++)
        for (let j = j0; j < j1; j++) for (let i = i0; i < i1; i++) flags[i + nx * (j + ny * k)] |= REFINED_CELL;
    }
    return flags;
  });
  return { name: GHOST_ARRAY, type: 'UInt8', components: 1, tuples, load };
}

/** Flags the cells of each image that images of a higher `level` cover. Blocks with no level stay as they are. */
export function hideCoveredCells(blocks: readonly Block[]): Block[] {
  const boxes = blocks.map(({ level, dataset }) => (level === undefined ? undefined : boundsOf(dataset)));
  const finest = blocks.reduce((most, { level = 0 }) => Math.max(most, level), 0);
  return blocks.map((block, index) => {
    const [image, own, { level = 0 }] = [block.uncovered ?? block.dataset, boxes[index], block];
    if (!own || image.kind !== 'image') return block;
    const covers = (box: Bounds | undefined, other: number): box is Bounds =>
      box !== undefined && blocks[other].level! > level && overlaps(own, box);
    const finer = level < finest ? boxes.filter(covers) : [];
    const { arrays, active } = withoutArrays(image.cellData, [GHOST_ARRAY]);
    if (finer.length === 0 && arrays.length === image.cellData.arrays.length) return { ...block, dataset: image };
    const cellData = { active, arrays: [...arrays, coveredFlags(image, finer)] };
    return { ...block, uncovered: image, dataset: { ...image, cellData } };
  });
}
