import { CellType } from '../../data/cells/cell-types';
import { withoutArrays } from '../../data/data-array';
import type { Forest, Mesh, TreeGrid } from '../../data/dataset';
import { GHOST_ARRAY, hiddenCells } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { LatticeMesh } from '../../data/trees/leaf-mesh';
import { rootCounts, scaleAt, splits, walkLeaves } from '../../data/trees/walk';

/** In place of a node: a region with no leaf in it. */
const NOTHING = -1;

/** 1 for each node that is filled with unmasked leaves. Children have higher numbers than their parents. */
function solidNodes({ firstChild, mask, branchFactor }: Forest): Uint8Array {
  const solid = new Uint8Array(firstChild.length).fill(1);
  for (let node = mask ? solid.length - 1 : -1; node >= 0; node--) {
    const first = firstChild[node];
    if (mask![node]) solid[node] = 0;
    else if (first >= 0)
      for (let child = first; child < first + branchFactor ** 3; child++) solid[node] &= solid[child];
  }
  return solid;
}

/** Finds the faces of 3D trees by going down both sides of each wall between two nodes, unless both are solid. */
class FaceFinder {
  private readonly forest: Forest;
  private readonly factor: number;
  private readonly finest: number;
  private readonly solid: Uint8Array;
  /** An axis that runs backwards turns every face inside out. */
  private readonly isMirrored: boolean;

  constructor(
    grid: TreeGrid,
    private readonly mesh: LatticeMesh,
  ) {
    const forest = (this.forest = grid.forest);
    this.factor = forest.branchFactor;
    this.finest = scaleAt(forest, grid.depth);
    this.solid = solidNodes(forest);
    this.isMirrored = forest.coordinates.filter((axis) => axis[1] < axis[0]).length % 2 === 1;
  }

  addAll(): void {
    const [nx, ny, nz] = rootCounts(this.forest);
    const rootAt = (i: number, j: number, k: number): number =>
      Math.min(i, j, k) < 0 || i === nx || j === ny || k === nz
        ? NOTHING
        : this.shown(this.forest.roots[i + nx * (j + ny * k)]);
    for (let k = 0; k <= nz; k++) {
      for (let j = 0; j <= ny; j++) {
        for (let i = 0; i <= nx; i++) {
          const root = rootAt(i, j, k);
          this.within(root, 1, i, j, k);
          this.wall(0, rootAt(i - 1, j, k), root, 1, i, j, k);
          this.wall(1, rootAt(i, j - 1, k), root, 1, j, k, i);
          this.wall(2, rootAt(i, j, k - 1), root, 1, k, i, j);
        }
      }
    }
  }

  private shown(node: number): number {
    return node < 0 || this.forest.mask?.[node] ? NOTHING : node;
  }

  private isSplit(node: number, scale: number): boolean {
    return node >= 0 && scale < this.finest && this.forest.firstChild[node] >= 0;
  }

  /** The walls between the children of a node, and within them. */
  private within(node: number, scale: number, i: number, j: number, k: number): void {
    if (!this.isSplit(node, scale) || this.solid[node]) return;
    const f = this.factor;
    for (let child = this.forest.firstChild[node], z = k * f; z < (k + 1) * f; z++) {
      for (let y = j * f; y < (j + 1) * f; y++) {
        for (let x = i * f; x < (i + 1) * f; x++, child++) {
          const own = this.shown(child);
          this.within(own, scale * f, x, y, z);
          if (x > i * f) this.wall(0, this.shown(child - 1), own, scale * f, x, y, z);
          if (y > j * f) this.wall(1, this.shown(child - f), own, scale * f, y, z, x);
          if (z > k * f) this.wall(2, this.shown(child - f * f), own, scale * f, z, x, y);
        }
      }
    }
  }

  /** The wall at `at` along an axis, in cell (u, v) of the next two axes. A leaf stands for any part of itself. */
  private wall(axis: number, low: number, high: number, scale: number, at: number, u: number, v: number): void {
    if (low >= 0 && high >= 0 && this.solid[low] && this.solid[high]) return;
    const isLowSplit = this.isSplit(low, scale);
    const isHighSplit = this.isSplit(high, scale);
    if (!isLowSplit && !isHighSplit) {
      if (low < 0 !== high < 0) this.addFace(axis, Math.max(low, high), high < 0, scale, at, u, v);
      return;
    }
    const { factor: f, forest } = this;
    for (let b = 0; b < f; b++) {
      for (let a = 0; a < f; a++) {
        const across = a * this.stride(axis + 1) + b * this.stride(axis + 2);
        const below = isLowSplit ? this.shown(forest.firstChild[low] + across + (f - 1) * this.stride(axis)) : low;
        const above = isHighSplit ? this.shown(forest.firstChild[high] + across) : high;
        this.wall(axis, below, above, scale * f, at * f, u * f + a, v * f + b);
      }
    }
  }

  /** How far apart the numbers of two children are that are neighbours along an axis. */
  private stride(axis: number): number {
    return axis % 3 === 0 ? 1 : axis % 3 === 1 ? this.factor : this.factor * this.factor;
  }

  private addFace(axis: number, node: number, facesUp: boolean, scale: number, at: number, u: number, v: number): void {
    for (let i = 0; i < 4; i++) {
      const corner = facesUp !== this.isMirrored ? i : 3 - i;
      const a = u + (corner === 1 || corner === 2 ? 1 : 0);
      const b = v + (corner >> 1);
      if (axis === 0) this.mesh.addCorner(scale, at, a, b);
      else if (axis === 1) this.mesh.addCorner(scale, b, at, a);
      else this.mesh.addCorner(scale, a, b, at);
    }
    this.mesh.endCell(node);
  }
}

/** The leaves of trees that are not 3D are their own surface. */
function flatLeaves(grid: TreeGrid, mesh: LatticeMesh): Mesh {
  const [dx, dy, dz] = splits(grid.forest).map((parts) => (parts > 1 ? 1 : 0));
  const dimension = dx + dy + dz;
  walkLeaves(grid.forest, grid.depth, (node, scale, i, j, k) => {
    mesh.addCorner(scale, i, j, k);
    if (dimension === 2) mesh.addCorner(scale, i + dx, j + 1 - dx, k);
    if (dimension > 0) mesh.addCorner(scale, i + dx, j + dy, k + dz);
    if (dimension === 2) mesh.addCorner(scale, i, j + 1 - dz, k + dz);
    mesh.endCell(node);
  });
  return mesh.finish('poly', [CellType.Vertex, CellType.Line, CellType.Quad][dimension]);
}

/** With the leaves masked that are ghosts. Its list of leaves is out of date, which finding faces does not mind. */
async function withGhostsMasked(grid: TreeGrid, task: Task): Promise<TreeGrid> {
  const hidden = await hiddenCells(grid, task);
  const nodeData = withoutArrays(grid.nodeData, [GHOST_ARRAY]);
  if (!hidden) return { ...grid, nodeData };
  const mask = grid.forest.mask?.slice() ?? new Uint8Array(grid.forest.firstChild.length);
  for (let leaf = 0; leaf < hidden.length; leaf++) mask[grid.leaves[leaf]] |= hidden[leaf];
  return { ...grid, nodeData, forest: { ...grid.forest, mask } };
}

/** The parts of the faces of unmasked leaves that no other unmasked leaf touches. */
export async function treeSurface(input: TreeGrid, task: Task): Promise<Mesh> {
  const grid = await withGhostsMasked(input, task);
  const mesh = new LatticeMesh(grid, task);
  if (splits(grid.forest).includes(1)) return flatLeaves(grid, mesh);
  new FaceFinder(grid, mesh).addAll();
  return mesh.finish('poly', CellType.Quad);
}
