import { CellType, DIMENSION } from '../../data/cells/cell-types';
import type { Mesh } from '../../data/dataset';
import { idList } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import { PairIndex } from '../../filters/shared/pair-index';
import type { Primitives } from '../../protocol';
import { PrimitiveList } from './primitive-list';

class EdgeSet {
  private readonly index = new PairIndex();
  private readonly ends = idList();
  private readonly cells = idList();
  private readonly isInsidePatch = idList();

  constructor(private readonly patches?: Int32Array) {}

  add(cell: number, a: number, b: number): void {
    if (a === b) return;
    const { cells, patches } = this;
    const edge = this.index.getOrSet(Math.min(a, b), Math.max(a, b), cells.length);
    if (edge === cells.length) {
      this.ends.push(a);
      this.ends.push(b);
      cells.push(cell);
      this.isInsidePatch.push(0);
    } else if (patches && patches[cell] >= 0 && patches[cell] === patches[cells.items[edge]]) {
      this.isInsidePatch.items[edge] = 1;
    }
  }

  finish(): Primitives {
    const list = new PrimitiveList();
    const ends = this.ends.items;
    for (let edge = 0; edge < this.cells.length; edge++) {
      if (!this.isInsidePatch.items[edge]) list.addSegment(this.cells.items[edge], ends[2 * edge], ends[2 * edge + 1]);
    }
    return list.finish();
  }
}

/** Each side of the polygons of poly data, once. Sides within one curved face are no edges of a cell. */
export function edgesOf(mesh: Mesh, task: Task): Primitives {
  const { types, offsets, connectivity: ids } = mesh.cells;
  const edges = new EdgeSet(mesh.patches);
  for (let cell = 0; cell < types.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Finding edges', cell / types.length);
    const start = offsets[cell];
    const end = offsets[cell + 1];
    if (DIMENSION[types[cell]] !== 2 || end - start < 3) continue;
    for (let i = start + 1; i < end; i++) edges.add(cell, ids[i - 1], ids[i]);
    if (types[cell] !== CellType.Strip) edges.add(cell, ids[end - 1], ids[start]);
    else for (let i = start + 2; i < end; i++) edges.add(cell, ids[i - 2], ids[i]);
  }
  return edges.finish();
}
