import { boundsOf, boundsOfPoints } from '../../data/coordinates';
import type { Block } from '../../data/dataset';
import { cornersOf, type Bounds } from '../../data/vector';

/** The box around all blocks, which is a point at the origin if they hold nothing. */
export function boundsOfBlocks(blocks: readonly Block[]): Bounds {
  const boxes = blocks.map(({ dataset }) => boundsOf(dataset));
  return boundsOfPoints(boxes.flatMap((box) => (box ? cornersOf(box).flat() : []))) ?? [0, 0, 0, 0, 0, 0];
}
