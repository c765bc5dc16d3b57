import type { Block } from '../../data/dataset';
import { AXES } from '../../data/extent';
import { axisVector } from '../../data/vector';
import { defineFilter } from '../filter';
import { REFINE_PARAMETER } from '../shared/curved-cells';
import { sliceBlocks } from './slice-blocks';

export const orthoSlices = defineFilter({
  type: 'orthoSlices',
  title: 'Three slices',
  icon: 'move',
  description: 'A slice across each axis, all through one point.',
  parameters: {
    origin: { kind: 'point', description: 'Where the slices meet. The default is the centre of the data.' },
    refine: REFINE_PARAMETER,
  },
  async apply(input, { origin, refine }, context) {
    const blocks: Block[] = [];
    let isReduced = false;
    for (const axis of AXES) {
      const name = 'xyz'[axis];
      const cut = await sliceBlocks(input, { origin, normal: axisVector(axis), thickness: 0, refine }, context);
      for (const block of cut.blocks)
        blocks.push(input.length > 1 ? { ...block, groups: [name, ...(block.groups ?? [])] } : { ...block, name });
      isReduced ||= cut.isReduced ?? false;
    }
    return { blocks, isReduced };
  },
});
