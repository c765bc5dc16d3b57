import type { Block } from '../../data/dataset';
import { limitDepth } from '../../data/trees/tree-grid';

const lastLimited = new WeakMap<readonly Block[], { readonly depth: number; readonly blocks: readonly Block[] }>();

/** The levels of the deepest tree; nothing if no block is a tree grid. */
export function levelsOf(blocks: readonly Block[]): number | undefined {
  const levels = blocks.map(({ dataset }) => (dataset.kind === 'tree' ? dataset.forest.levels : 0));
  return levels.reduce((most, own) => Math.max(most, own), 0) || undefined;
}

/** With their trees cut off below a level. Asking again gives the same list, so that its scene is found again. */
export function blocksAtDepth(blocks: readonly Block[], depth: number | undefined): readonly Block[] {
  if (depth === undefined || depth + 1 >= (levelsOf(blocks) ?? 0)) return blocks;
  if (lastLimited.get(blocks)?.depth !== depth) {
    const limited = blocks.map((block) =>
      block.dataset.kind === 'tree' ? { ...block, dataset: limitDepth(block.dataset, depth) } : block,
    );
    lastLimited.set(blocks, { depth, blocks: limited });
  }
  return lastLimited.get(blocks)!.blocks;
}
