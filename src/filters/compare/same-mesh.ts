import { blockPaths } from '../../data/block-paths';
import { CellReader } from '../../data/cells/cell-reader';
import { CellType, cellTypeName, PIXEL_AS_QUAD, polyCellType, polyGroupOf } from '../../data/cells/cell-types';
import { convert } from '../../data/convert';
import { cellCount, isMesh, pointCount, type Block, type PointDataset } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { pointDimensions } from '../../data/extent';
import { REPORT_MASK, type Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { formatCount, listOf, plural, quoted } from '../../data/wording';

/** Two results have other blocks, points or cells, so their values cannot be paired. */
export class MeshMismatch extends LensError {}

export interface Pair {
  /** Absent if there is only one block. */
  readonly name?: string;
  readonly block: Block;
  readonly own: PointDataset;
  readonly other: PointDataset;
}

/** One type for each shape: a voxel is a hexahedron, and a polygon of three corners a triangle. */
function shapeOf({ type, size }: CellReader): number {
  if (type === CellType.Voxel) return CellType.Hexahedron;
  const group = polyGroupOf(type);
  return group === undefined ? type : polyCellType(group, size);
}

function cornerOf(reader: CellReader, index: number): number {
  const isAligned = reader.type === CellType.Voxel || reader.type === CellType.Pixel;
  return reader.point(isAligned ? (index & 4) + PIXEL_AS_QUAD[index & 3] : index);
}

function joinSamePoints(a: CellReader, b: CellReader): boolean {
  // Formats list a polyhedron's points in different orders, but its faces in one.
  if (a.type === CellType.Polyhedron) return a.faces().join(' ') === b.faces().join(' ');
  if (a.size !== b.size) return false;
  for (let i = 0; i < a.size; i++) if (cornerOf(a, i) !== cornerOf(b, i)) return false;
  return true;
}

function meshDifference(own: PointDataset, other: PointDataset, task: Task): string | undefined {
  if (!isMesh(own) && !isMesh(other)) {
    const [mine, theirs] = [own, other].map(({ extent }) => pointDimensions(extent).join(' × '));
    return mine === theirs ? undefined : `one has ${mine} points, and the other ${theirs}`;
  }
  if (pointCount(own) !== pointCount(other))
    return `one has ${plural(pointCount(own), 'point')}, and the other ${formatCount(pointCount(other))}`;
  const cells = cellCount(own);
  if (cells !== cellCount(other))
    return `one has ${plural(cells, 'cell')}, and the other ${formatCount(cellCount(other))}`;
  const [a, b] = [new CellReader(own), new CellReader(other)];
  for (let cell = 0; cell < cells; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Comparing cells', cell / cells);
    a.moveTo(cell);
    b.moveTo(cell);
    if (shapeOf(a) !== shapeOf(b))
      return `cell ${cell} is a ${cellTypeName(a.type)} in one, and a ${cellTypeName(b.type)} in the other`;
    if (!joinSamePoints(a, b)) return `cell ${cell} does not join the same points in both`;
  }
  return undefined;
}

function fitsPoly(dataset: PointDataset): boolean {
  return isMesh(dataset) && dataset.cells.types.every((type) => polyGroupOf(type) !== undefined);
}

function onOneMesh(own: PointDataset, other: PointDataset, name: string | undefined, task: Task): PointDataset[] {
  const difference = meshDifference(own, other, task);
  if (!difference) return [own, other];
  // Poly data sorts its cells by dimension, and an unstructured grid of the same cells need not.
  if ((own.kind === 'poly' || other.kind === 'poly') && fitsPoly(own) && fitsPoly(other)) {
    const sorted = [convert(own, 'poly'), convert(other, 'poly')];
    if (!meshDifference(sorted[0], sorted[1], task)) return sorted;
  }
  throw new MeshMismatch(`The meshes differ${name === undefined ? '' : ` in block ${quoted(name)}`}: ${difference}.`);
}

/** Blocks pair by name, and those that are left in order. Throws a `MeshMismatch` unless each pair has one mesh. */
export function pairBlocks(own: readonly Block[], others: readonly Block[], task: Task): Pair[] {
  const [names, otherNames] = [own, others].map((blocks) => blockPaths(blocks).map((path) => path.join('/')));
  const [mine, theirs] = [new Set(names), new Map(otherNames.map((name, number) => [name, number]))];
  const spare = otherNames.flatMap((name, number) => (mine.has(name) && theirs.get(name) === number ? [] : [number]));
  if (own.length !== others.length) {
    const lone = [...names.filter((name) => !theirs.has(name)), ...spare.map((number) => otherNames[number])];
    throw new MeshMismatch(
      `One has ${plural(own.length, 'block')}, and the other ${formatCount(others.length)}. Only one of them has ${listOf(lone.map(quoted))}.`,
    );
  }
  spare.reverse();
  return own.map((block, number) => {
    const name = own.length > 1 ? names[number] : undefined;
    const { dataset } = others[theirs.get(names[number]) ?? spare.pop()!];
    theirs.delete(names[number]);
    const [first, second] = onOneMesh(withPoints(block.dataset, task), withPoints(dataset, task), name, task);
    return { name, block, own: first, other: second };
  });
}
