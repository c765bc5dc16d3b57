import type { Association, Attributes, DataArray } from './data-array';
import { cellDimensions, pointDimensions, product, type Extent } from './extent';
import type { Reals } from './value-types';
import type { Vector } from './vector';

interface Carrier {
  readonly pointData: Attributes;
  readonly cellData: Attributes;
  readonly fieldData: readonly DataArray[];
}

export interface ImageGrid extends Carrier {
  readonly kind: 'image';
  readonly extent: Extent;
  readonly origin: Vector;
  readonly spacing: Vector;
  /** A 3 x 3 matrix by rows; its columns are the directions of i, j and k. */
  readonly direction: readonly number[];
}

export interface RectilinearGrid extends Carrier {
  readonly kind: 'rectilinear';
  readonly extent: Extent;
  readonly coordinates: readonly [Reals, Reals, Reals];
}

export interface StructuredGrid extends Carrier {
  readonly kind: 'structured';
  readonly extent: Extent;
  readonly points: Reals;
}

/** Cell c has faces firstFace[c] to firstFace[c + 1]; face f has the points from offsets[f] to offsets[f + 1]. */
export interface PolyhedronFaces {
  readonly firstFace: Int32Array;
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
}

/** Cell c has the points from offsets[c] to offsets[c + 1]. Readers hand out valid cells only. */
export interface Cells {
  readonly types: Uint8Array;
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
  readonly faces?: PolyhedronFaces;
}

/** Poly data is a mesh that holds only vertices, lines, polygons and strips. */
export interface Mesh extends Carrier {
  readonly kind: 'unstructured' | 'poly';
  readonly points: Reals;
  readonly cells: Cells;
  /** Neighbouring cells with the same number are parts of one curved face: the edges between them are not drawn. */
  readonly patches?: Int32Array;
  /** A table is a mesh with no points, whose last `columns` field arrays have a tuple for each row. */
  readonly table?: { readonly rows: number; readonly columns: number };
}

/** A tree of nodes in each cell of a rectilinear grid. A node splits along each axis that is not flat. */
export interface Forest {
  readonly coordinates: readonly [Reals, Reals, Reals];
  readonly branchFactor: number;
  /** The node at the root of each cell, with x running fastest; -1 where there is no tree. */
  readonly roots: Int32Array;
  /** For each node, the first of its children, which follow each other with x running fastest; -1 for a leaf. */
  readonly firstChild: Int32Array;
  /** 1 for each node that is hidden, with all below it. */
  readonly mask?: Uint8Array;
  /** Those of the deepest tree. */
  readonly levels: number;
}

/** A hyper tree grid. Its cells are its unmasked leaves, and it has no points: `withPoints` makes a mesh of it. */
export interface TreeGrid extends Carrier {
  readonly kind: 'tree';
  readonly forest: Forest;
  /** The level whose nodes count as leaves, where 0 is the roots. */
  readonly depth: number;
  /** The node of each cell. */
  readonly leaves: Int32Array;
  readonly nodeData: Attributes;
}

export type Grid = ImageGrid | RectilinearGrid | StructuredGrid;
export type PointDataset = Grid | Mesh;
export type Dataset = PointDataset | TreeGrid;

export interface Block {
  readonly name: string;
  readonly dataset: Dataset;
  /** The names of the groups that hold it, outermost first. */
  readonly groups?: readonly string[];
  /** In overlapping AMR: 0 for the coarsest blocks. */
  readonly level?: number;
  /** The dataset before finer blocks hid some of its cells. */
  readonly uncovered?: Dataset;
  /** Where it was joined from pieces: the number of each cell's piece. */
  readonly pieces?: DataArray;
}

/** What a file holds at one time. */
export interface Content {
  readonly format: string;
  readonly times: readonly number[];
  readonly blocks: readonly Block[];
  /** What the user should know about how the data was read. */
  readonly notes: readonly string[];
}

export const IDENTITY_DIRECTION: readonly number[] = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export const NO_CELLS: Cells = {
  types: new Uint8Array(),
  offsets: new Int32Array(1),
  connectivity: new Int32Array(),
};

export function isMesh(dataset: Dataset): dataset is Mesh {
  return dataset.kind === 'unstructured' || dataset.kind === 'poly';
}

/** Whether its axes are other than x, y and z. */
export function isTurned({ direction }: ImageGrid): boolean {
  return direction.some((value, i) => value !== IDENTITY_DIRECTION[i]);
}

export function pointCount(dataset: Dataset): number {
  if (dataset.kind === 'tree') return 0;
  return isMesh(dataset) ? dataset.points.length / 3 : product(pointDimensions(dataset.extent));
}

export function cellCount(dataset: Dataset): number {
  if (dataset.kind === 'tree') return dataset.leaves.length;
  return isMesh(dataset) ? dataset.cells.types.length : product(cellDimensions(dataset.extent));
}

export function allArrays(dataset: Dataset): { on: Association; array: DataArray }[] {
  return [
    ...dataset.pointData.arrays.map((array) => ({ on: 'point' as const, array })),
    ...dataset.cellData.arrays.map((array) => ({ on: 'cell' as const, array })),
    ...dataset.fieldData.map((array) => ({ on: 'field' as const, array })),
  ];
}

export function mapArrays<D extends Dataset>(dataset: D, map: (array: DataArray, on: Association) => DataArray): D {
  const { pointData, cellData, fieldData } = dataset;
  return {
    ...dataset,
    pointData: { ...pointData, arrays: pointData.arrays.map((array) => map(array, 'point')) },
    cellData: { ...cellData, arrays: cellData.arrays.map((array) => map(array, 'cell')) },
    fieldData: fieldData.map((array) => map(array, 'field')),
  };
}
