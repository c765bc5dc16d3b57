import type { CellReader } from '../../data/cells/cell-reader';
import { CellType, polyCellType } from '../../data/cells/cell-types';
import { FaceCollector } from '../../data/cells/face-streams';
import { pointReader } from '../../data/coordinates';
import { deriveAttributes, withoutArrays } from '../../data/data-array';
import { pointCount, type Cells, type Dataset, type Mesh } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { GHOST_ARRAY } from '../../data/ghosts';
import { Growable, idList } from '../../data/growable';
import { blendTuples, gatherTuples, type Stencils } from '../../data/tuples';
import type { Reals } from '../../data/value-types';
import { formatCount } from '../../data/wording';
import { PairIndex } from './pair-index';

/**
 * Builds a filter's result from parts of its input. It records where each point and cell came from, so that arrays
 * follow later and one at a time.
 */
export class MeshBuilder {
  private readonly pointsByEdge = new PairIndex();
  private readonly stencilEnds = idList(0);
  private readonly stencilIds = idList();
  private readonly stencilWeights = new Growable<Float64Array>(new Float64Array());
  private readonly types = new Growable<Uint8Array>(new Uint8Array());
  private readonly offsets = idList(0);
  private readonly connectivity = idList();
  private readonly sourceCells = idList();
  private readonly patches = idList();
  private readonly polyhedra = new Map<number, Int32Array[]>();

  constructor(readonly source: Dataset) {
    if (pointCount(source) >= 2 ** 31) {
      throw new LensError(`Filters take fewer than 2^31 points, and this has ${formatCount(pointCount(source))}.`);
    }
  }

  get pointCount(): number {
    return this.stencilEnds.length - 1;
  }

  get cellCount(): number {
    return this.types.length;
  }

  /** The result's copy of a point of the source. */
  keptPoint(id: number): number {
    return this.edgePoint(id, id, 0);
  }

  /** The point a fraction `t` of the way between two points of the source. Each edge gives one point. */
  edgePoint(from: number, to: number, t: number): number {
    const next = this.pointCount;
    const point = this.pointsByEdge.getOrSet(Math.min(from, to), Math.max(from, to), next);
    if (point !== next) return point;
    this.addWeight(from, 1 - t);
    if (to !== from) this.addWeight(to, t);
    return this.endPoint();
  }

  /** Adds a point of the source to the blend that `endPoint` turns into a new point. */
  addWeight(id: number, weight: number): void {
    this.stencilIds.push(id);
    this.stencilWeights.push(weight);
  }

  endPoint(): number {
    this.stencilEnds.push(this.stencilIds.length);
    return this.pointCount - 1;
  }

  addCorner(point: number): void {
    this.connectivity.push(point);
  }

  /** Ends a cell with the corners added since the last one. Parts of one curved face share a `patch`. */
  endCell(type: number, sourceCell: number, patch = -1): void {
    this.types.push(type);
    this.offsets.push(this.connectivity.length);
    this.sourceCells.push(sourceCell);
    this.patches.push(patch);
  }

  /** Ends a vertex, line or polygon without its repeated corners, and drops it if too few are left. */
  endSimplified(dimension: number, sourceCell: number, patch = -1): void {
    const { connectivity } = this;
    const { items } = connectivity;
    const start = this.offsets.items[this.cellCount];
    let end = start;
    for (let i = start; i < connectivity.length; i++) {
      if (end === start || items[i] !== items[end - 1]) items[end++] = items[i];
    }
    if (dimension === 2 && end - start > 1 && items[end - 1] === items[start]) end--;
    connectivity.length = end - start > dimension ? end : start;
    if (end - start > dimension) this.endCell(polyCellType(dimension, end - start), sourceCell, patch);
  }

  /** Adds the reader's cell as it is, with its faces if it is a polyhedron. */
  copyCell(reader: CellReader): void {
    for (let i = 0; i < reader.size; i++) this.addCorner(this.keptPoint(reader.point(i)));
    if (reader.type === CellType.Polyhedron) {
      const faces = reader.faces().map((face) => Int32Array.from(face, (id) => this.keptPoint(id)));
      this.polyhedra.set(this.cellCount, faces);
    }
    this.endCell(reader.type, reader.cell);
  }

  private finishCells(): Cells {
    const cells = {
      types: this.types.finish(),
      offsets: this.offsets.finish(),
      connectivity: this.connectivity.finish(),
    };
    if (this.polyhedra.size === 0) return cells;
    const faces = new FaceCollector();
    for (let cell = 0; cell < this.cellCount; cell++) faces.addCell(this.polyhedra.get(cell) ?? []);
    return { ...cells, faces: faces.finish() };
  }

  finish(kind: Mesh['kind']): Mesh {
    const { source } = this;
    const stencils: Stencils = {
      offsets: this.stencilEnds.finish(),
      ids: this.stencilIds.finish(),
      weights: this.stencilWeights.finish(),
    };
    const sourceCells = this.sourceCells.finish();
    const patches = this.patches.finish();
    // The result holds no hidden or curved cells, so the arrays that describe those have no meaning on it.
    const pointData = withoutArrays(source.pointData, [GHOST_ARRAY, source.pointData.active.RationalWeights]);
    const cellData = withoutArrays(source.cellData, [GHOST_ARRAY, source.cellData.active.HigherOrderDegrees]);
    return {
      kind,
      points: blendPositions(source, stencils),
      cells: this.finishCells(),
      patches: patches.some((patch) => patch >= 0) ? patches : undefined,
      pointData: deriveAttributes(pointData, stencils.offsets.length - 1, (values, components) =>
        blendTuples(values, components, stencils),
      ),
      cellData: deriveAttributes(cellData, sourceCells.length, (values, components) =>
        gatherTuples(values, components, sourceCells),
      ),
      fieldData: source.fieldData,
    };
  }
}

/** New points are doubles: single precision would bend a slice that lies far from the origin. */
function blendPositions(source: Dataset, { offsets, ids, weights }: Stencils): Reals {
  const count = offsets.length - 1;
  if ('points' in source && ids.length === count) return gatherTuples(source.points, 3, ids);
  const positions = new Float64Array(3 * count);
  const read = pointReader(source);
  const first = new Float64Array(3);
  const other = new Float64Array(3);
  for (let point = 0; point < count; point++) {
    // Blending the differences keeps a coordinate exact where all the points agree on it.
    read(ids[offsets[point]], first);
    for (let i = offsets[point] + 1; i < offsets[point + 1]; i++) {
      read(ids[i], other);
      for (let axis = 0; axis < 3; axis++) positions[3 * point + axis] += weights[i] * (other[axis] - first[axis]);
    }
    for (let axis = 0; axis < 3; axis++) positions[3 * point + axis] += first[axis];
  }
  return positions;
}
