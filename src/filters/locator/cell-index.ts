import { typesAmong } from '../../data/cells/cell-dimensions';
import { CellReader } from '../../data/cells/cell-reader';
import { DIMENSION, IS_CURVED } from '../../data/cells/cell-types';
import { cellCount, isMesh, type Mesh, type StructuredGrid } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import { centreOf, sizeOf, type Bounds, type Vector } from '../../data/vector';
import { BoxTree, type BoxVisitor } from './box-tree';
import { hasParts, partCount, partSize } from './cell-parts';
import { SINGLE_ROUNDING, SLACK, widened } from './hit';

/** A curved cell may bulge past its nodes by this share of the diagonal of their box. */
export const BULGE = 0.15;

// These have no branch, which a processor would mispredict half the time.
function least(a: number, b: number): number {
  return 0.5 * (a + b - Math.abs(a - b));
}

function most(a: number, b: number): number {
  return 0.5 * (a + b + Math.abs(a - b));
}

/** The k-d tree of a mesh's cells. It holds single precision, measured from the mesh's centre in units of its size. */
export class CellIndex {
  /** The highest among the cells. */
  dimension = 0;
  /** Where some cells have several parts: the cell and the part that each item of the tree is. */
  readonly parts?: { readonly cells: Int32Array; readonly numbers: Int32Array };
  readonly scale: number;
  private readonly centre: Vector;
  private readonly tree: BoxTree;

  /** With `only`, the other cells are left out. */
  constructor(dataset: Mesh | StructuredGrid, bounds: Bounds, rounding: number, task: Task, only?: Int32Array) {
    this.centre = centreOf(bounds);
    this.scale = 1 / (Math.max(...sizeOf(bounds)) || 1);
    const [reader, cells] = [new CellReader(dataset), only?.length ?? cellCount(dataset)];
    const parts = isMesh(dataset) ? countParts(dataset) : undefined;
    if (parts !== undefined) this.parts = { cells: new Int32Array(parts), numbers: new Int32Array(parts) };
    const [boxes, items] = [new Float32Array(6 * (parts ?? cells)), new Int32Array(parts ?? cells)];
    let count = 0;
    for (let i = 0; i < cells; i++) {
      if ((i & REPORT_MASK) === 0) task.report('Indexing cells', i / cells);
      const cell = only ? only[i] : i;
      reader.moveTo(cell);
      for (let part = partCount(reader.type, reader.size) - 1; part >= 0; part--) {
        if (!this.writeBox(reader, part, dataset.points, rounding, boxes, 6 * count)) continue;
        if (DIMENSION[reader.type] > this.dimension) this.dimension = DIMENSION[reader.type];
        if (this.parts) {
          this.parts.cells[count] = cell;
          this.parts.numbers[count] = part;
        }
        items[count] = this.parts ? count : cell;
        count++;
      }
    }
    this.tree = new BoxTree(boxes, items.subarray(0, count), widened([0, 0, 0, 0, 0, 0], 1 + rounding * this.scale));
  }

  /** The visitor's reach is a distance times `scale`. */
  search(place: Float64Array, visitor: BoxVisitor): void {
    const { centre, scale } = this;
    const x = (place[0] - centre[0]) * scale;
    this.tree.search(x, (place[1] - centre[1]) * scale, (place[2] - centre[2]) * scale, visitor);
  }

  /** Tells whether the part has a box, which it has not if a coordinate is not finite. */
  private writeBox(
    reader: CellReader,
    part: number,
    points: ArrayLike<number>,
    rounding: number,
    boxes: Float32Array,
    at: number,
  ): boolean {
    const { centre, scale } = this;
    const first = (3 * reader.point(part)) | 0;
    const x = points[first];
    const y = points[first + 1];
    const z = points[first + 2];
    let x0 = 0;
    let x1 = 0;
    let y0 = 0;
    let y1 = 0;
    let z0 = 0;
    let z1 = 0;
    for (let i = part + partSize(reader.type, reader.size) - 1; i > part; i--) {
      const point = (3 * reader.point(i)) | 0;
      x0 = least(x0, points[point] - x);
      x1 = most(x1, points[point] - x);
      y0 = least(y0, points[point + 1] - y);
      y1 = most(y1, points[point + 1] - y);
      z0 = least(z0, points[point + 2] - z);
      z1 = most(z1, points[point + 2] - z);
    }
    const reach = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2 + (z1 - z0) ** 2);
    if (!Number.isFinite(x + y + z + reach)) return false;
    const margin = ((IS_CURVED[reader.type] ? BULGE : SLACK) * reach + rounding) * scale + SINGLE_ROUNDING;
    boxes[at] = (x - centre[0] + x0) * scale - margin;
    boxes[at + 1] = (x - centre[0] + x1) * scale + margin;
    boxes[at + 2] = (y - centre[1] + y0) * scale - margin;
    boxes[at + 3] = (y - centre[1] + y1) * scale + margin;
    boxes[at + 4] = (z - centre[2] + z0) * scale - margin;
    boxes[at + 5] = (z - centre[2] + z1) * scale + margin;
    return true;
  }
}

/** Nothing if no cell has several. */
function countParts({ cells }: Mesh): number | undefined {
  if (!typesAmong(cells).some(hasParts)) return undefined;
  const { types, offsets } = cells;
  let count = 0;
  for (let cell = 0; cell < types.length; cell++) count += partCount(types[cell], offsets[cell + 1] - offsets[cell]);
  return count;
}
