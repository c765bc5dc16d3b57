import { times, type Dice } from './dice';
import { column, type Column, type Piece } from './draft';

/** A cell's type, and its corners among those of a box. */
type Shape = readonly [type: number, ...corners: number[]];

const POLYHEDRON = 42;
const FLAT_SHAPES: Shape[] = [
  [9, 0, 1, 2, 3],
  [5, 0, 1, 2],
  [5, 2, 3, 0],
  [7, 1, 2, 3, 0],
  [3, 0, 2],
  [4, 0, 1, 2],
  [1, 2],
];
const SOLIDS: Shape[] = [
  [12, 0, 1, 2, 3, 4, 5, 6, 7],
  [10, 0, 1, 3, 6],
  [14, 0, 1, 2, 3, 6],
  [13, 0, 2, 1, 4, 6, 5],
  [POLYHEDRON, 0, 1, 3, 6],
];
const POLY_SHAPES: Record<string, Shape[]> = {
  Verts: [
    [1, 2],
    [2, 0, 2],
  ],
  Lines: [
    [3, 0, 2],
    [4, 0, 1, 2],
  ],
  Polys: [
    [9, 0, 1, 2, 3],
    [5, 0, 1, 2],
  ],
  Strips: [[6, 0, 1, 3, 2]],
};

export const TETRAHEDRON_FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [1, 2, 3],
  [2, 0, 3],
];

/** The choices that the pieces of a mesh share. */
export interface MeshPlan {
  readonly isFlat: boolean;
  readonly realType: string;
  readonly idType: string;
  readonly lists: readonly string[];
}

export function latticePoints([nx, ny, nz]: number[], spacing: number, first = 0): number[] {
  const at = (point: number) => [first + (point % nx), Math.floor(point / nx) % ny, Math.floor(point / nx / ny)];
  return times(nx * ny * nz, at).flatMap(([i, j, k]) => [(i + j / 8) * spacing, j * spacing - 1, k * spacing]);
}

export function rounded(values: number[], type: string): number[] {
  return values.map((value) => (type === 'Float32' ? Math.fround(value) : value) + 0);
}

export function runningSum(sizes: readonly number[]): number[] {
  let sum = 0;
  return sizes.map((size) => (sum += size));
}

/** One cell in each box of a lattice, as its type followed by its ids. */
function cellsIn([nx, ny, nz]: number[], shapes: Shape[], dice: Dice): number[][] {
  const corners = [0, nx * ny].flatMap((layer) => [0, 1, nx + 1, nx].map((corner) => layer + corner));
  const firsts = times(nx * ny * Math.max(1, nz - 1), (id) => id).filter(
    (id) => id % nx < nx - 1 && Math.floor(id / nx) % ny < ny - 1,
  );
  const used = dice.chance(0.5) ? [dice.pick(shapes)] : shapes;
  return firsts.map((first) => {
    const [type, ...own] = dice.pick(used);
    return [type, ...own.map((corner) => first + corners[corner])];
  });
}

function listColumns(cells: number[][], idType: string, hasTypes: boolean): Column[] {
  const ids = cells.map((cell) => cell.slice(1));
  const lists = [
    column('connectivity', idType, 1, ids.flat()),
    column('offsets', idType, 1, runningSum(ids.map(({ length }) => length))),
  ];
  const types = cells.map(([type]) => type);
  if (hasTypes) lists.push(column('types', 'UInt8', 1, types));
  if (!types.includes(POLYHEDRON)) return lists;
  const streams = ids.map((own, cell) =>
    types[cell] === POLYHEDRON ? [4, ...TETRAHEDRON_FACES.flatMap((face) => [3, ...face.map((i) => own[i])])] : [],
  );
  const ends = runningSum(streams.map(({ length }) => length)).map((end, cell) => (streams[cell].length ? end : -1));
  return [...lists, column('faces', 'Int64', 1, streams.flat()), column('faceoffsets', 'Int64', 1, ends)];
}

export function meshPiece({ isFlat, realType, idType, lists }: MeshPlan, dice: Dice): Piece {
  const size = [dice.between(3, 6), dice.between(2, 5), isFlat ? 1 : dice.between(2, 3)];
  const coordinates = rounded(latticePoints(size, dice.pick([1, 0.1, 37.3, 0.0021])), realType);
  const piece = {
    points: coordinates.length / 3,
    cells: 0,
    attributes: { NumberOfPoints: coordinates.length / 3 } as Piece['attributes'],
    sections: { Points: [column('Points', realType, 3, coordinates)] } as Piece['sections'],
  };
  for (const list of lists) {
    const cells = cellsIn(size, POLY_SHAPES[list] ?? (isFlat ? FLAT_SHAPES : SOLIDS), dice);
    piece.sections[list] = listColumns(cells, idType, list === 'Cells');
    piece.attributes[`NumberOf${list}`] = cells.length;
    piece.cells += cells.length;
  }
  return piece;
}
