import { loadedArray, type Attributes } from '../../data/data-array';
import { cellCount, pointCount, type Mesh } from '../../data/dataset';
import { DUPLICATE_CELL, GHOST_ARRAY } from '../../data/ghosts';
import { idList } from '../../data/growable';
import type { Task } from '../../data/task';
import { extractCells } from '../../filters/shared/extract-cells';
import { groupByValue, type Groups } from '../../data/groups';

const DUPLICATE_POINT = 1;

function withFlags({ arrays, active }: Attributes, flags: Uint8Array): Attributes {
  return { active, arrays: [...arrays, loadedArray(GHOST_ARRAY, 'UInt8', 1, flags)] };
}

/** Cuts pieces from a mesh that has no ghosts, each with layers of its neighbours' cells around it. */
export class GhostLayers {
  private readonly cellsAt: Groups;
  /** The lowest piece that has a cell of its own at each point. */
  private readonly pointOwners: Int32Array;
  /** The last piece that took each cell, and that looked around each place. */
  private readonly takenBy: Int32Array;
  private readonly searchedBy: Int32Array;

  /** Cells touch where their points have the same number in `places`. */
  constructor(
    private readonly mesh: Mesh,
    private readonly places: Int32Array,
    owners: ArrayLike<number>,
  ) {
    const { offsets, connectivity } = mesh.cells;
    const cellOfCorner = new Int32Array(offsets[cellCount(mesh)]);
    const placeOfCorner = new Int32Array(cellOfCorner.length);
    const pointOwners = (this.pointOwners = new Int32Array(pointCount(mesh)).fill(2 ** 31 - 1));
    for (let cell = 0, corner = 0; corner < cellOfCorner.length; cell++) {
      for (; corner < offsets[cell + 1]; corner++) {
        const point = connectivity[corner];
        cellOfCorner[corner] = cell;
        placeOfCorner[corner] = places[point];
        if (owners[cell] < pointOwners[point]) pointOwners[point] = owners[cell];
      }
    }
    const { members } = (this.cellsAt = groupByValue(placeOfCorner, places.length));
    for (let i = 0; i < members.length; i++) members[i] = cellOfCorner[members[i]];
    this.takenBy = new Int32Array(cellCount(mesh)).fill(-1);
    this.searchedBy = new Int32Array(places.length).fill(-1);
  }

  piece(number: number, own: Int32Array, layers: number, task: Task): Mesh {
    const cells = this.grown(number, own, layers);
    const piece = extractCells(this.mesh, cells, task);
    const pointFlags = new Uint8Array(pointCount(piece));
    const [whole, part] = [this.mesh.cells, piece.cells];
    for (let i = 0, corner = 0; i < cells.length; i++) {
      for (let from = whole.offsets[cells[i]]; corner < part.offsets[i + 1]; corner++, from++)
        if (this.pointOwners[whole.connectivity[from]] !== number)
          pointFlags[part.connectivity[corner]] = DUPLICATE_POINT;
    }
    return {
      ...piece,
      pointData: withFlags(piece.pointData, pointFlags),
      cellData: withFlags(piece.cellData, new Uint8Array(cells.length).fill(DUPLICATE_CELL, own.length)),
    };
  }

  private grown(number: number, own: Int32Array, layers: number): Int32Array {
    const { takenBy, searchedBy, places } = this;
    const { offsets, connectivity } = this.mesh.cells;
    const { starts, members } = this.cellsAt;
    const cells = idList();
    for (let i = 0; i < own.length; i++) {
      takenBy[own[i]] = number;
      cells.push(own[i]);
    }
    for (let layer = 0, next = 0; layer < layers && next < cells.length; layer++) {
      for (const end = cells.length; next < end; next++) {
        const cell = cells.items[next];
        for (let corner = offsets[cell]; corner < offsets[cell + 1]; corner++) {
          const place = places[connectivity[corner]];
          if (searchedBy[place] === number) continue;
          searchedBy[place] = number;
          for (let i = starts[place]; i < starts[place + 1]; i++) {
            if (takenBy[members[i]] !== number) cells.push(members[i]);
            takenBy[members[i]] = number;
          }
        }
      }
    }
    return cells.finish();
  }
}
