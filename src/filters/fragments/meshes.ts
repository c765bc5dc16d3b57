import { gatherAttributes } from '../../data/array-parts';
import { CellType } from '../../data/cells/cell-types';
import { NO_ATTRIBUTES, withUniqueNames, type Attributes, type DataArray } from '../../data/data-array';
import type { Cells, Mesh } from '../../data/dataset';
import { carriedCellData, carriedPointData } from './carried-arrays';
import type { OrientedBoxes } from './shape-columns';
import type { Skin } from './skin';
import type { Tiling } from './tiling';

function cellsOf(connectivity: Int32Array, size: number): Cells {
  const offsets = new Int32Array(connectivity.length / size + 1);
  for (let cell = 1; cell < offsets.length; cell++) offsets[cell] = size * cell;
  const types = new Uint8Array(offsets.length - 1).fill(size === 3 ? CellType.Triangle : CellType.Line);
  return { types, offsets, connectivity };
}

/** Gives each cell the row of its fragment. */
function spread(columns: readonly DataArray[], fragments: Int32Array): Attributes {
  return gatherAttributes({ arrays: columns, active: { Scalars: 'id' } }, fragments);
}

export function skinMesh(skin: Skin, columns: readonly DataArray[], tiling: Tiling): Mesh {
  const own = spread(columns, skin.fragments);
  const arrays = withUniqueNames([...own.arrays, ...carriedCellData(tiling, skin).arrays]);
  return {
    kind: 'poly',
    points: skin.points,
    cells: cellsOf(skin.connectivity, skin.size),
    // The input's active scalars would take the place of `id`.
    pointData: { arrays: carriedPointData(tiling, skin).arrays, active: {} },
    cellData: { ...own, arrays },
    fieldData: tiling.parts[0].grid.fieldData,
  };
}

/** The edges of the boxes, which for flat data are rectangles. */
export function boxMesh({ centres, sizes, axes }: OrientedBoxes, columns: readonly DataArray[], sides: number): Mesh {
  const [count, corners] = [centres.length / 3, 1 << sides];
  const edges = Array.from({ length: corners }, (_, corner) =>
    [1, 2, 4].flatMap((bit) => (corner & bit ? [corner ^ bit, corner] : [])),
  ).flat();
  const points = new Float64Array(3 * corners * count);
  const connectivity = new Int32Array(edges.length * count);
  for (let box = 0; box < count; box++) {
    for (let i = 0; i < edges.length; i++) connectivity[box * edges.length + i] = box * corners + edges[i];
    for (let corner = 0; corner < corners; corner++) {
      for (let i = 0; i < 3; i++) {
        let place = centres[3 * box + i];
        for (let side = 0; side < sides; side++)
          place += (((corner >> side) & 1) - 0.5) * sizes[3 * box + side] * axes[side][3 * box + i];
        points[3 * (box * corners + corner) + i] = place;
      }
    }
  }
  const fragments = new Int32Array(connectivity.length / 2).map((_, line) => Math.floor((2 * line) / edges.length));
  const cellData = spread(columns, fragments);
  return { kind: 'poly', points, cells: cellsOf(connectivity, 2), pointData: NO_ATTRIBUTES, cellData, fieldData: [] };
}
