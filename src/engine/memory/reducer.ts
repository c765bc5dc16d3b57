import { BUDGET, REDUCED, type Reduction, type TooLarge } from '../../data/budget';
import type { Block, Content } from '../../data/dataset';
import { pointDimensions } from '../../data/extent';
import { stridedGrid } from '../../data/sub-grids';
import type { Task } from '../../data/task';
import { formatCount, plural } from '../../data/wording';
import type { FilePath } from '../../platform/file-path';
import { geometryOfPieces } from './geometry-size';

/** Pieces are held beside the mesh that joins them. */
const COPIES_OF_A_PIECE = 2;
/** An offered stride leaves room for as much again. */
const HEADROOM = 2;

function stridedBlock(block: Block, stride: number): Block {
  const { dataset, uncovered, pieces } = block;
  if (!('extent' in dataset)) return block;
  const owners = pieces && stridedGrid({ ...dataset, cellData: { arrays: [pieces], active: {} } }, stride);
  return {
    ...block,
    dataset: stridedGrid(dataset, stride),
    uncovered: uncovered && 'extent' in uncovered ? stridedGrid(uncovered, stride) : uncovered,
    pieces: owners?.cellData.arrays[0],
  };
}

/** The points along each axis of the largest block, if all are grids. */
function largestGrid(blocks: readonly Block[]): number[] {
  let largest = [1];
  const countOf = (sizes: number[]): number => sizes.reduce((a, b) => a * b);
  for (const { dataset } of blocks) {
    if (!('extent' in dataset)) return [];
    if (countOf(pointDimensions(dataset.extent)) > countOf(largest)) largest = pointDimensions(dataset.extent);
  }
  return largest.filter((count) => count > 2);
}

/** Reads less of a file than all, and finds how much less would let a job fit. */
export class Reducer {
  private readonly strided = new WeakMap<readonly Block[], readonly Block[]>();
  /** Of the data that was read last. */
  private grid: number[] = [];
  private pieces = 0;

  constructor(readonly reduction: Reduction = {}) {}

  /** Refuses pieces or blocks that cannot be held together, before any is decoded. */
  admit(places: readonly FilePath[], task: Task): void {
    if (places.length < 2) return;
    this.pieces = places.length;
    const sizes = geometryOfPieces(places, BUDGET.bytes / COPIES_OF_A_PIECE, task);
    let [needed, fitting] = [0, 0];
    for (const size of sizes) if ((needed += COPIES_OF_A_PIECE * size) <= BUDGET.bytes) fitting++;
    BUDGET.require(needed, `Reading ${plural(places.length, 'file')}`, { pieces: fitting || undefined });
  }

  apply(content: Content): Content {
    const { stride = 1 } = this.reduction;
    const isStrided = stride > 1 && content.blocks.some(({ dataset }) => 'extent' in dataset);
    if (isStrided && !this.strided.has(content.blocks))
      this.strided.set(
        content.blocks,
        content.blocks.map((block) => stridedBlock(block, stride)),
      );
    const blocks = this.strided.get(content.blocks) ?? content.blocks;
    this.grid = largestGrid(blocks);
    const note = `${REDUCED} one point in ${formatCount(stride)} is read along each axis.`;
    return isStrided ? { ...content, blocks, notes: [...content.notes, note] } : content;
  }

  /** Nothing if no reduction would help. */
  offerFor({ needed, budget, offer }: TooLarge): Reduction | undefined {
    const excess = needed / budget;
    const stride = Math.ceil((this.reduction.stride ?? 1) * (HEADROOM * excess) ** (1 / this.grid.length));
    const way = offer ?? (this.grid.length > 0 ? { stride } : { pieces: Math.floor(this.pieces / excess) });
    return way.stride || way.pieces ? { ...this.reduction, ...way } : undefined;
  }
}
