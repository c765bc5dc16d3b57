import { CellType } from '../cells/cell-types';
import { NO_ATTRIBUTES } from '../data-array';
import type { Dataset, Mesh, PointDataset, TreeGrid } from '../dataset';
import { LensError } from '../errors';
import { idList } from '../growable';
import { REPORT_MASK, UNWATCHED, type Task } from '../task';
import { PointSet } from './point-set';
import { dataOfNodes } from './tree-grid';
import { linePosition, splits, walkLeaves, type Visitor } from './walk';

const TYPE_BY_DIMENSION = [CellType.Vertex, CellType.Line, CellType.Pixel, CellType.Voxel];

/** Builds a mesh of cells of one type, whose corners lie on a tree grid's lattice and whose data is that of nodes. */
export class LatticeMesh {
  private readonly points = new PointSet();
  private readonly connectivity = idList();
  private readonly nodes = idList();

  constructor(
    private readonly grid: TreeGrid,
    private readonly task: Task,
  ) {}

  addCorner(scale: number, i: number, j: number, k: number): void {
    const { coordinates } = this.grid.forest;
    const x = linePosition(coordinates[0], i, scale);
    const y = linePosition(coordinates[1], j, scale);
    this.connectivity.push(this.points.idOf(x, y, linePosition(coordinates[2], k, scale)));
  }

  endCell(node: number): void {
    const { length } = this.nodes;
    if ((length & REPORT_MASK) === 0) {
      if (this.connectivity.length >= 2 ** 30)
        throw new LensError('These trees have too many leaves to list one by one.');
      this.task.report('Following the trees', Math.min(1, length / this.grid.leaves.length));
    }
    this.nodes.push(node);
  }

  finish(kind: Mesh['kind'], type: number): Mesh {
    const [nodes, connectivity] = [this.nodes.finish(), this.connectivity.finish()];
    const offsets = new Int32Array(nodes.length + 1);
    for (let cell = 1; cell < offsets.length; cell++) offsets[cell] = cell * (connectivity.length / nodes.length);
    return {
      kind,
      points: this.points.finish(),
      cells: { types: new Uint8Array(nodes.length).fill(type), offsets, connectivity },
      pointData: NO_ATTRIBUTES,
      cellData: dataOfNodes(this.grid.nodeData, nodes),
      fieldData: this.grid.fieldData,
    };
  }
}

/** A voxel, pixel or line for each leaf, or for those within the nodes that `enters` accepts. Corners are shared. */
export function leafMesh(grid: TreeGrid, task: Task, enters?: Visitor<boolean>): Mesh {
  const mesh = new LatticeMesh(grid, task);
  const [dx, dy, dz] = splits(grid.forest).map((parts) => (parts > 1 ? 1 : 0));
  const addLeaf: Visitor = (node, scale, i, j, k) => {
    for (let c = 0; c <= dz; c++)
      for (let b = 0; b <= dy; b++) for (let a = 0; a <= dx; a++) mesh.addCorner(scale, i + a, j + b, k + c);
    mesh.endCell(node);
  };
  walkLeaves(grid.forest, grid.depth, addLeaf, enters);
  return mesh.finish('unstructured', TYPE_BY_DIMENSION[dx + dy + dz]);
}

const expanded = new WeakMap<TreeGrid, Mesh>();

/** For code that needs points and cells. A tree grid's cells keep their order, so its cell data fits them. */
export function withPoints(dataset: Dataset, task = UNWATCHED): PointDataset {
  if (dataset.kind !== 'tree') return dataset;
  if (!expanded.has(dataset)) expanded.set(dataset, leafMesh(dataset, task));
  return expanded.get(dataset)!;
}
