import { CellReader } from '../../data/cells/cell-reader';
import { DIMENSION } from '../../data/cells/cell-types';
import { cellCount, type Grid } from '../../data/dataset';
import { AXES, cellDimensions, pointDimensions } from '../../data/extent';
import { idList } from '../../data/growable';
import type { Task } from '../../data/task';

/** The number of the face on the low and then the high side of a grid's cell, for i, j and k. */
function facesBySide(grid: Grid, reader: CellReader): number[] {
  const [nx, ny] = pointDimensions(grid.extent);
  const index = (id: number): number[] => [id % nx, Math.floor(id / nx) % ny, Math.floor(id / (nx * ny))];
  const faces = reader.faces();
  return AXES.flatMap((axis) =>
    [0, 1].map((side) => faces.findIndex((face) => face.every((id) => index(id)[axis] === side))),
  );
}

/** How many of `most` inner cells, from one on, are hidden or have no hidden neighbour. It tries four at a time. */
function faceless(hidden: DataView, cell: number, most: number, row: number, layer: number): number {
  let count = 0;
  for (let at = cell; count + 4 <= most; count += 4, at += 4) {
    const own = hidden.getInt32(at, true);
    if (own === 0x01010101) continue;
    const along = hidden.getInt32(at - 1, true) | hidden.getInt32(at + 1, true);
    const across = hidden.getInt32(at - row, true) | hidden.getInt32(at + row, true);
    if (own | along | across | hidden.getInt32(at - layer, true) | hidden.getInt32(at + layer, true)) break;
  }
  return count;
}

/** Pairs of cell and face number for the faces of a grid that have no visible cell behind them. */
export function outerGridFaces(grid: Grid, hidden: Uint8Array | undefined, task: Task): Int32Array {
  const reader = new CellReader(grid);
  const found = idList();
  if (DIMENSION[reader.type] < 3 || cellCount(grid) === 0) return found.finish();
  const faces = facesBySide(grid, reader);
  const cells = cellDimensions(grid.extent);
  const strides = [1, cells[0], cells[0] * cells[1]];
  const words = hidden && new DataView(hidden.buffer, hidden.byteOffset, hidden.length);
  const index = [0, 0, 0];
  for (index[2] = 0; index[2] < cells[2]; index[2]++) {
    task.report('Finding the surface', index[2] / cells[2]);
    for (index[1] = 0; index[1] < cells[1]; index[1]++) {
      const isInnerRow = index[1] > 0 && index[1] < cells[1] - 1 && index[2] > 0 && index[2] < cells[2] - 1;
      const step = isInnerRow && !hidden ? Math.max(1, cells[0] - 1) : 1;
      for (index[0] = 0; index[0] < cells[0]; index[0] += step) {
        let cell = index[0] + strides[1] * index[1] + strides[2] * index[2];
        if (words && isInnerRow && index[0] > 0) {
          const skipped = faceless(words, cell, cells[0] - 1 - index[0], strides[1], strides[2]);
          index[0] += skipped;
          cell += skipped;
        }
        if (hidden?.[cell]) continue;
        for (let side = 0; side < 6; side++) {
          const axis = side >> 1;
          const isAtEnd = index[axis] === (side & 1 ? cells[axis] - 1 : 0);
          if (!isAtEnd && !hidden?.[cell + (side & 1 ? strides[axis] : -strides[axis])]) continue;
          found.push(cell);
          found.push(faces[side]);
        }
      }
    }
  }
  return found.finish();
}
