import { defineFilter } from '../filter';
import { REFINE_PARAMETER } from '../shared/curved-cells';
import { sideOfPlane } from './plane-side';
import { sliceBlocks } from './slice-blocks';

export const slice = defineFilter({
  type: 'slice',
  title: 'Slice',
  icon: 'layers',
  description: 'Where a plane cuts the data: polygons from solids, lines from polygons, points from lines.',
  parameters: {
    origin: { kind: 'point', description: 'A point on the plane. The default is the centre of the data.' },
    normal: { kind: 'direction', default: [0, 0, 1], description: 'The direction that the plane faces.' },
    thickness: {
      kind: 'number',
      default: 0,
      min: 0,
      isAdvanced: true,
      description: 'Vertex cells within a slab this thick are kept.',
    },
    refine: REFINE_PARAMETER,
  },
  isPiecewise: () => true,
  sideOf: sideOfPlane,
  apply: sliceBlocks,
});
