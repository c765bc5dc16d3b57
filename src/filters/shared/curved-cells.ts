import type { CellReader } from '../../data/cells/cell-reader';
import { CellType, DIMENSION, IS_CURVED, SHAPE_DIMENSIONS } from '../../data/cells/cell-types';
import { elementOf, type Element } from '../../data/cells/elements';
import { facesOfType, REFERENCE_CORNERS } from '../../data/cells/solid-faces';
import { subdivide } from '../../data/cells/subdivision';
import { isMesh, type Dataset, type Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { vectorAt, type Vector } from '../../data/vector';
import { hasCurvedType } from './derived-mesh';
import type { MeshBuilder } from './mesh-builder';
import { activeNumbers } from './named-arrays';
import { PairIndex } from './pair-index';
import { scramble } from './scramble';

export const REFINE_PARAMETER = {
  kind: 'integer',
  default: 1,
  min: 1,
  max: 16,
  isAdvanced: true,
  description: 'Into how many straight parts a curved cell is split between two of its nodes.',
} as const;

const NEGLIGIBLE = 1e-13;
/** All cells are split as finely as the one of highest degree, which must not make that endless. */
const MOST_STEPS = 64;
/** Turns weights into whole numbers. It is irrational, so that no simple fraction lies where rounding is in doubt. */
const SHARE_SCALE = 1e5 * Math.PI;

/** The nodes that have a say at one place in an element. */
interface Sample {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  /** The weights as whole numbers, which are the same from each cell that shares the point. */
  readonly shares: readonly number[];
  /** No other cell shares a point inside a solid. */
  readonly isInside: boolean;
}

export function hasCurvedCells(dataset: Dataset): dataset is Mesh {
  return isMesh(dataset) && hasCurvedType(dataset.cells);
}

/** The highest degree of a mesh's curved cells. */
export async function highestDegree(mesh: Mesh, task: Task): Promise<number> {
  const degrees = await activeNumbers(mesh.cellData, 'HigherOrderDegrees', 3, task);
  const { types, offsets } = mesh.cells;
  let highest = 1;
  for (let cell = 0; cell < types.length; cell++) {
    const size = offsets[cell + 1] - offsets[cell];
    const isLikeLast = !degrees && types[cell] === types[cell - 1] && size === offsets[cell] - offsets[cell - 1];
    if (!IS_CURVED[types[cell]] || isLikeLast) continue;
    highest = Math.max(highest, elementOf(types[cell], size, degrees && vectorAt(degrees, cell))?.degree ?? 2);
  }
  return highest;
}

/** Adds straight parts that follow curved cells to a builder. All cells are split alike, so the parts meet. */
export class CurvedCells {
  private readonly samples = new Map<Element, (Sample | undefined)[]>();
  private readonly sharedPoints = new PairIndex();
  /** The points that the current cell has made, by their place in the lattice. */
  private readonly ownPoints = new Map<number, number>();

  private constructor(
    private readonly builder: MeshBuilder,
    readonly steps: number,
    private readonly degrees?: Numbers,
    private readonly rationalWeights?: Numbers,
  ) {}

  static async create(builder: MeshBuilder, mesh: Mesh, refine: number, task: Task): Promise<CurvedCells> {
    return new CurvedCells(
      builder,
      Math.min(MOST_STEPS, refine * (await highestDegree(mesh, task))),
      await activeNumbers(mesh.cellData, 'HigherOrderDegrees', 3, task),
      await activeNumbers(mesh.pointData, 'RationalWeights', 1, task),
    );
  }

  /** Adds the whole of the reader's cell. */
  addCell(reader: CellReader): void {
    if (reader.type === CellType.QuadraticPolygon) return this.addPolygon(reader);
    const [element, nodes] = this.enter(reader);
    const { builder } = this;
    if (DIMENSION[reader.type] === 1) {
      for (let step = 0; step <= this.steps; step++) builder.addCorner(this.pointAt(element, nodes, [step, 0, 0]));
      return builder.endSimplified(1, reader.cell);
    }
    const patch = builder.cellCount;
    for (const { type, corners } of subdivide(element.shape, this.steps)) {
      for (const corner of corners) builder.addCorner(this.pointAt(element, nodes, corner));
      builder.endCell(type, reader.cell, patch);
    }
  }

  /** Adds one face of the reader's cell, which is a solid. */
  addFace(reader: CellReader, face: number): void {
    const [element, nodes] = this.enter(reader);
    const corners = facesOfType(reader.type)![face].map((corner) => REFERENCE_CORNERS[element.shape][corner]);
    const [origin, alongU, alongV] = [corners[0], corners[1], corners[corners.length - 1]];
    const patch = this.builder.cellCount;
    for (const part of subdivide(corners.length === 3 ? 'triangle' : 'quad', this.steps)) {
      for (const [u, v] of part.corners) {
        const at = origin.map(
          (from, axis) => from * this.steps + u * (alongU[axis] - from) + v * (alongV[axis] - from),
        );
        this.builder.addCorner(this.pointAt(element, nodes, at as Vector));
      }
      this.builder.endSimplified(2, reader.cell, patch);
    }
  }

  private addPolygon(reader: CellReader): void {
    const edge = elementOf(CellType.QuadraticEdge, 3)!;
    const sides = reader.size / 2;
    for (let side = 0; side < sides; side++) {
      const nodes = [reader.point(side), reader.point((side + 1) % sides), reader.point(sides + side)];
      this.ownPoints.clear();
      for (let step = 0; step < this.steps; step++) this.builder.addCorner(this.pointAt(edge, nodes, [step, 0, 0]));
    }
    this.builder.endSimplified(2, reader.cell);
  }

  private enter(reader: CellReader): [Element, number[]] {
    this.ownPoints.clear();
    const element = elementOf(reader.type, reader.size, this.degrees && vectorAt(this.degrees, reader.cell))!;
    return [element, reader.points()];
  }

  private pointAt(element: Element, nodes: readonly number[], at: Vector): number {
    const place = at[0] + (this.steps + 1) * (at[1] + (this.steps + 1) * at[2]);
    let point = this.ownPoints.get(place);
    if (point === undefined) {
      point = this.sharedPoint(element, nodes, this.sampleAt(element, at, place));
      this.ownPoints.set(place, point);
    }
    return point;
  }

  private sampleAt(element: Element, at: Vector, place: number): Sample {
    if (!this.samples.has(element)) this.samples.set(element, []);
    return (this.samples.get(element)![place] ??= sampleOf(element, at.map((step) => step / this.steps) as Vector));
  }

  /** Points are the same if the same nodes have the same shares in them, which two independent hashes decide. */
  private sharedPoint(element: Element, ids: readonly number[], sample: Sample): number {
    const { builder } = this;
    const { nodes, shares } = sample;
    if (nodes.length === 1) return builder.keptPoint(ids[nodes[0]]);
    if (!sample.isInside) {
      let first = 0;
      let second = 0;
      for (let i = 0; i < nodes.length; i++) {
        if (shares[i] === 0) continue;
        const mixed = scramble(ids[nodes[i]] + 1);
        first = (first + scramble(mixed + shares[i])) | 0;
        second = (second + scramble(scramble(mixed) ^ shares[i])) | 0;
      }
      const point = this.sharedPoints.getOrSet(first >>> 2, second, builder.pointCount);
      if (point !== builder.pointCount) return point;
    }
    const rational = element.isBezier ? this.rationalWeights : undefined;
    const weights = rational ? sample.weights.map((weight, i) => weight * rational[ids[nodes[i]]]) : sample.weights;
    let total = 0;
    for (let i = 0; i < weights.length; i++) total += weights[i];
    for (let i = 0; i < nodes.length; i++) builder.addWeight(ids[nodes[i]], weights[i] / total);
    return builder.endPoint();
  }
}

function sampleOf(element: Element, position: Vector): Sample {
  const all = element.weights(position);
  const nodes: number[] = [];
  for (let node = 0; node < all.length; node++) if (Math.abs(all[node]) > NEGLIGIBLE) nodes.push(node);
  const weights = nodes.map((node) => all[node]);
  const isSolid = SHAPE_DIMENSIONS[element.shape] === 3;
  return {
    nodes,
    weights,
    shares: weights.map((weight) => Math.round(weight * SHARE_SCALE)),
    isInside: isSolid && element.cornerWeights(position).every((weight) => weight > NEGLIGIBLE),
  };
}
