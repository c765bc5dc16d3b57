import { isMesh, isTurned, type Dataset, type Grid, type Mesh } from '../dataset';
import { AXES, cellDimensions, pointDimensions } from '../extent';
import { withPoints } from '../trees/leaf-mesh';
import { CellType } from './cell-types';
import { convexFaces, facesOfType, REFERENCE_CORNERS, type Faces } from './solid-faces';

/** A cursor over the cells of any dataset, which allocates nothing as it moves. */
export class CellReader {
  cell = 0;
  type = 0;
  size = 0;
  private start = 0;
  private base = 0;
  private knownFaces?: Faces;
  private readonly mesh?: Mesh;
  /** A mesh's connectivity, or the ids of a grid's first cell. */
  private readonly ids: ArrayLike<number>;
  private readonly cellsAlong: readonly number[] = [];
  private readonly pointsAlong: readonly number[] = [];

  constructor(input: Dataset) {
    const dataset = withPoints(input);
    if (isMesh(dataset)) {
      this.mesh = dataset;
      this.ids = dataset.cells.connectivity;
    } else {
      this.cellsAlong = cellDimensions(dataset.extent);
      this.pointsAlong = pointDimensions(dataset.extent);
      [this.type, this.ids] = firstGridCell(dataset);
      this.size = this.ids.length;
    }
  }

  moveTo(cell: number): void {
    if (cell !== this.cell) this.knownFaces = undefined;
    this.cell = cell;
    if (this.mesh) {
      const { types, offsets } = this.mesh.cells;
      this.type = types[cell];
      this.start = offsets[cell];
      this.size = offsets[cell + 1] - this.start;
    } else {
      const { cellsAlong, pointsAlong } = this;
      const row = Math.floor(cell / cellsAlong[0]);
      const layer = Math.floor(row / cellsAlong[1]);
      this.base = cell - row * cellsAlong[0] + pointsAlong[0] * (row - layer * cellsAlong[1] + pointsAlong[1] * layer);
    }
  }

  point(index: number): number {
    return this.base + this.ids[this.start + index];
  }

  points(): number[] {
    const ids: number[] = [];
    for (let index = 0; index < this.size; index++) ids.push(this.point(index));
    return ids;
  }

  /** The faces of a solid, by point id. */
  faces(): Faces {
    return (this.knownFaces ??= this.findFaces());
  }

  private findFaces(): Faces {
    const fixed = facesOfType(this.type);
    if (fixed) return fixed.map((face) => face.map((corner) => this.point(corner)));
    const listed = this.mesh?.cells.faces;
    if (!this.mesh) return [];
    if (this.type === CellType.ConvexPointSet) return convexFaces(this.points(), this.mesh.points);
    if (!listed) return [];
    const faces: number[][] = [];
    for (let face = listed.firstFace[this.cell]; face < listed.firstFace[this.cell + 1]; face++) {
      faces.push(Array.from(listed.connectivity.subarray(listed.offsets[face], listed.offsets[face + 1])));
    }
    return faces;
  }
}

function firstGridCell(grid: Grid): [type: number, ids: Float64Array] {
  const points = pointDimensions(grid.extent);
  const strides = AXES.filter((axis) => points[axis] > 1).map((axis) => [1, points[0], points[0] * points[1]][axis]);
  const corners = REFERENCE_CORNERS.hexahedron.slice(0, 2 ** strides.length);
  // Pixels and voxels must lie along the axes; they list their corners with i fastest.
  const isAligned = grid.kind === 'rectilinear' || (grid.kind === 'image' && !isTurned(grid));
  const ids = Float64Array.from(corners, (corner, index) =>
    strides.reduce((id, stride, axis) => id + stride * (isAligned ? (index >> axis) & 1 : corner[axis]), 0),
  );
  const types = isAligned
    ? [CellType.Vertex, CellType.Line, CellType.Pixel, CellType.Voxel]
    : [CellType.Vertex, CellType.Line, CellType.Quad, CellType.Hexahedron];
  return [types[strides.length], ids];
}
