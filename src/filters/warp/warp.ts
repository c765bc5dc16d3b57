import { CellType } from '../../data/cells/cell-types';
import { explicitPoints } from '../../data/coordinates';
import { withoutArrays } from '../../data/data-array';
import { isMesh, type Cells, type Dataset, type PointDataset } from '../../data/dataset';
import { Statistics } from '../../data/statistics';
import { withPoints } from '../../data/trees/leaf-mesh';
import type { Numbers, Reals } from '../../data/value-types';
import { normalize, sizeOf } from '../../data/vector';
import { defineBlockFilter } from '../filter';
import { boundsOfBlocks } from '../shared/block-bounds';
import { loadNumbers, requireArray, suitableArrays } from '../shared/named-arrays';
import { roundSize } from '../shared/round-numbers';
import { normalsOf } from './normals';

/** The suggested scale makes the largest shift this share of the data's diagonal. */
const VISIBLE_SHARE = 0.1;
const COMPONENTS = { auto: [1, 2, 3], vector: [2, 3], normals: [1], direction: [1] };

/** With directions, which are one for all points or one for each, the values are lengths. Else they are vectors. */
function shifted(points: Reals, values: Numbers, scale: number, directions: Numbers | undefined): Float64Array {
  const moved = new Float64Array(points);
  const count = points.length / 3;
  const axes = directions ? 3 : values.length / count;
  const stride = directions?.length === 3 ? 0 : 3;
  for (let point = 0; point < count; point++) {
    for (let axis = 0; axis < axes; axis++) {
      const shift =
        scale * (directions ? values[point] * directions[stride * point + axis] : values[axes * point + axis]);
      if (Number.isFinite(shift)) moved[3 * point + axis] += shift;
    }
  }
  return moved;
}

/** Pixels and voxels must lie along the axes, so they become quads and hexahedra. */
function bendable(cells: Cells): Cells {
  if (!cells.types.includes(CellType.Pixel) && !cells.types.includes(CellType.Voxel)) return cells;
  const [types, connectivity] = [cells.types.slice(), cells.connectivity.slice()];
  for (let cell = 0; cell < types.length; cell++) {
    if (types[cell] !== CellType.Pixel && types[cell] !== CellType.Voxel) continue;
    types[cell] = types[cell] === CellType.Pixel ? CellType.Quad : CellType.Hexahedron;
    for (let at = cells.offsets[cell]; at < cells.offsets[cell + 1]; at += 4) {
      connectivity[at + 2] = cells.connectivity[at + 3];
      connectivity[at + 3] = cells.connectivity[at + 2];
    }
  }
  return { ...cells, types, connectivity };
}

function movedTo(dataset: PointDataset, points: Reals, arrayName: string): Dataset {
  const [pointData, cellData] = [dataset.pointData, dataset.cellData].map((attributes) =>
    withoutArrays(attributes, attributes.active.Normals === arrayName ? [] : [attributes.active.Normals]),
  );
  if (isMesh(dataset)) return { ...dataset, points, cells: bendable(dataset.cells), pointData, cellData };
  return { kind: 'structured', extent: dataset.extent, points, pointData, cellData, fieldData: dataset.fieldData };
}

export const warp = defineBlockFilter({
  type: 'warp',
  title: 'Warp',
  icon: 'map',
  description: 'Moves each point by a vector, or by a scalar along a direction.',
  parameters: {
    array: {
      kind: 'array',
      on: 'point',
      components: [1, 2, 3],
      preferredComponents: 3,
      description: 'A vector or a scalar on the points.',
    },
    scale: { kind: 'number', description: 'What the array is multiplied by. The default makes the shift visible.' },
    along: {
      kind: 'choice',
      options: ['auto', 'vector', 'normals', 'direction'],
      default: 'auto',
      description: 'Which way points move. With auto, a vector gives its own way and a scalar follows the normals.',
    },
    direction: {
      kind: 'direction',
      default: [0, 0, 1],
      when: { along: ['direction'] },
      description: 'The way that a scalar moves points.',
    },
  },
  keepsCells: true,
  implied: (given) => ('direction' in given ? { along: 'direction' } : {}),
  isPiecewise: ({ along, scale }) => scale !== undefined && (along === 'vector' || along === 'direction'),
  async suggest(input, { array: name }, task) {
    const statistics = new Statistics();
    for (const { array } of input.flatMap(({ dataset }) => suitableArrays(dataset, { on: 'point' })))
      if (array.name === name) statistics.add(await loadNumbers(array, task));
    const largest = Math.max(statistics.max, -statistics.min);
    return { scale: roundSize((VISIBLE_SHARE * Math.hypot(...sizeOf(boundsOfBlocks(input)))) / largest) };
  },
  async run(input, { array: name, scale, along, direction }, task) {
    const dataset = withPoints(input, task);
    const { array } = requireArray(dataset, name, 'array', { on: 'point', components: COMPONENTS[along] });
    const points = explicitPoints(dataset);
    const given = along === 'direction' ? Float64Array.from(normalize([...direction])) : undefined;
    const directions = array.components > 1 ? undefined : (given ?? (await normalsOf(dataset, points, task)));
    return movedTo(dataset, shifted(points, await loadNumbers(array, task), scale, directions), name);
  },
});
