import type { CellReader } from '../../data/cells/cell-reader';
import { CellType, DIMENSION, IS_CURVED } from '../../data/cells/cell-types';
import { elementOf, type Element } from '../../data/cells/elements';
import { facesOfType, REFERENCE_CORNERS } from '../../data/cells/solid-faces';
import { subdivide } from '../../data/cells/subdivision';
import { arrayNamed, type Attributes } from '../../data/data-array';
import { isMesh, type Dataset, type Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import { toNumbers, type Numbers } from '../../data/value-types';
import { vectorAt, type Vector } from '../../data/vector';
import type { MeshBuilder } from './mesh-builder';

export const REFINE_PARAMETER = {
  kind: 'integer',
  default: 1,
  min: 1,
  max: 16,
  description: 'Into how many straight parts a curved cell is split between two of its nodes.',
} as const;

const NEGLIGIBLE = 1e-13;

interface Sample {
  readonly weights: Float64Array;
  /** Whole numbers, and the same from each cell that shares the point. */
  readonly cornerShares: readonly number[];
}

async function activeNumbers(
  attributes: Attributes,
  role: string,
  size: number,
  task: Task,
): Promise<Numbers | undefined> {
  const array = arrayNamed(attributes, attributes.active[role]);
  const values = array?.components === size ? await array.load(task) : undefined;
  return values && !Array.isArray(values) ? toNumbers(values) : undefined;
}

export function hasCurvedCells(dataset: Dataset): dataset is Mesh {
  if (!isMesh(dataset)) return false;
  const { types } = dataset.cells;
  for (let cell = 0; cell < types.length; cell++) if (IS_CURVED[types[cell]]) return true;
  return false;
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
  private readonly sharedPoints = new Map<string, number>();
  /** The points that the current cell has made, by their place in the lattice. */
  private readonly ownPoints = new Map<number, number>();

  private constructor(
    private readonly builder: MeshBuilder,
    private readonly steps: number,
    private readonly degrees?: Numbers,
    private readonly rationalWeights?: Numbers,
  ) {}

  static async create(builder: MeshBuilder, mesh: Mesh, refine: number, task: Task): Promise<CurvedCells> {
    return new CurvedCells(
      builder,
      refine * (await highestDegree(mesh, task)),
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
    const position = at.map((step) => step / this.steps) as Vector;
    return (this.samples.get(element)![place] ??= {
      weights: element.weights(position),
      cornerShares: Array.from(element.cornerWeights(position), (weight) => Math.round(weight * this.steps ** 3)),
    });
  }

  private sharedPoint(element: Element, nodes: readonly number[], { weights, cornerShares }: Sample): number {
    const corner = cornerShares.indexOf(this.steps ** 3);
    if (corner >= 0) return this.builder.keptPoint(nodes[corner]);
    const key = cornerShares
      .flatMap((share, i) => (share ? [`${nodes[i]}:${share}`] : []))
      .sort()
      .join();
    const known = this.sharedPoints.get(key);
    if (known !== undefined) return known;
    const rational = element.isBezier ? this.rationalWeights : undefined;
    const scaled = rational ? weights.map((weight, node) => weight * rational[nodes[node]]) : weights;
    const total = scaled.reduce((sum, weight) => sum + weight, 0);
    scaled.forEach((weight, node) => {
      if (!(Math.abs(weight / total) < NEGLIGIBLE)) this.builder.addWeight(nodes[node], weight / total);
    });
    const point = this.builder.endPoint();
    this.sharedPoints.set(key, point);
    return point;
  }
}
