import type { Dataset, Grid, PointDataset } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { Vector } from '../../data/vector';
import { eachBlock, type Context, type Outcome } from '../filter';
import { withMatchingFaces } from './joined-levels';
import { reduceGrid } from './reduce-grid';

/** Runs a contour or a clip on each block. */
export class BlockCutter {
  /** Each grid is thinned once, so that what is known of it stays. */
  private readonly thinned = new WeakMap<Grid, Grid>();

  /** For a preview: how many cells a grid gives, and how finely curved cells can be split. */
  constructor(
    private readonly cost: (cells: Vector) => number,
    private readonly refinement: (dataset: Dataset, task: Task) => Promise<number>,
  ) {}

  async run(
    input: Outcome,
    refine: number,
    { task: whole, isPreview }: Context,
    cut: (dataset: PointDataset, refine: number, task: Task) => Promise<Dataset>,
  ): Promise<Outcome> {
    let isReduced = false;
    const { blocks, notes = [] } = await eachBlock(input.blocks, whole, async (given, task) => {
      const full = withMatchingFaces(given, task);
      if (!isPreview) return cut(full, refine, task);
      const dataset = 'extent' in full ? this.thin(full) : full;
      isReduced ||= dataset !== full;
      return cut(dataset, Math.max(refine, await this.refinement(dataset, task)), task);
    });
    return { blocks, notes: [...(input.notes ?? []), ...notes], isReduced };
  }

  private thin(grid: Grid): Grid {
    if (!this.thinned.has(grid)) this.thinned.set(grid, reduceGrid(grid, this.cost));
    return this.thinned.get(grid)!;
  }
}
