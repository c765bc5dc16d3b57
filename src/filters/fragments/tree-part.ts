import type { TreeGrid } from '../../data/dataset';
import { idList, type IdList } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import { splits } from '../../data/trees/walk';
import type { Ruler } from './frame';
import { GridPart, type Box, type Part } from './part';
import { ownOrder } from './rulers';

/** A wall between children. Neighbours of one level work it out from the same numbers, and so agree exactly. */
function wall(low: number, high: number, index: number, parts: number): number {
  return index === parts ? high : low + ((high - low) * index) / parts;
}

/** The leaves of a hyper tree grid. */
export class TreePart implements Part {
  readonly count: number;
  readonly bounds: Box;
  private readonly roots: GridPart;
  private readonly parts: number[];
  private readonly childOrder: Int32Array;
  /** For each node, its cell; -1 if it is not a leaf. */
  private readonly cells: Int32Array;
  private readonly boxes: Float64Array;
  private readonly boxAtLevel: Box[];
  private readonly foundRoots = idList();

  constructor(
    readonly grid: TreeGrid,
    readonly rulers: readonly Ruler[],
    readonly first: number,
    task: Task,
  ) {
    const { forest, leaves } = grid;
    this.count = leaves.length;
    this.roots = new GridPart(grid, rulers, 0);
    this.bounds = this.roots.bounds;
    this.parts = rulers.map(({ axis }) => splits(forest)[axis]);
    this.childOrder = ownOrder(rulers, this.parts);
    this.cells = new Int32Array(forest.firstChild.length).fill(-1);
    leaves.forEach((node, cell) => (this.cells[node] = cell));
    this.boxes = new Float64Array(6 * leaves.length);
    this.boxAtLevel = Array.from({ length: forest.levels + 1 }, () => new Float64Array(6));
    this.search(this.bounds, undefined, task);
  }

  readBox(cell: number, box: Box): void {
    for (let face = 0; face < 6; face++) box[face] = this.boxes[6 * (cell - this.first) + face];
  }

  findCells(box: Box, found: IdList): void {
    this.search(box, found);
  }

  /** With no list to fill, it notes the box of each leaf. */
  private search(within: Box, found: IdList | undefined, task?: Task): void {
    const { roots, foundRoots } = this;
    foundRoots.length = 0;
    roots.findCells(within, foundRoots);
    for (let i = 0; i < foundRoots.length; i++) {
      if ((i & REPORT_MASK) === 0) task?.report('Following the trees', i / foundRoots.length);
      const root = foundRoots.items[i];
      roots.readBox(root, this.boxAtLevel[0]);
      this.descend(this.grid.forest.roots[roots.order?.[root] ?? root], 0, within, found);
    }
  }

  private descend(node: number, level: number, within: Box, found: IdList | undefined): void {
    const { firstChild, mask } = this.grid.forest;
    if (node < 0 || mask?.[node]) return;
    const box = this.boxAtLevel[level];
    const cell = this.cells[node];
    if (cell >= 0) return found ? found.push(this.first + cell) : this.boxes.set(box, 6 * cell);
    const child = this.boxAtLevel[level + 1];
    const { parts, childOrder } = this;
    for (let k = 0; k < parts[2]; k++) {
      if (!this.enters(2, k, box, child, within)) continue;
      for (let j = 0; j < parts[1]; j++) {
        if (!this.enters(1, j, box, child, within)) continue;
        for (let i = 0; i < parts[0]; i++) {
          if (!this.enters(0, i, box, child, within)) continue;
          this.descend(firstChild[node] + childOrder[i + parts[0] * (j + parts[1] * k)], level + 1, within, found);
        }
      }
    }
  }

  /** Sets a child's walls along an axis, and tells whether it reaches into a box there. */
  private enters(axis: number, index: number, parent: Box, child: Box, within: Box): boolean {
    const low = 2 * axis;
    child[low] = wall(parent[low], parent[low + 1], index, this.parts[axis]);
    child[low + 1] = wall(parent[low], parent[low + 1], index + 1, this.parts[axis]);
    return child[low] < within[low + 1] && child[low + 1] > within[low];
  }
}
