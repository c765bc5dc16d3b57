// What the forms that lose something should keep of a draft, and readers of those that the product only writes.
import { times } from '../diagnostics/generator/dice';
import type { Contents } from '../diagnostics/generator/contents';

export type Place = 'point' | 'cell';

export function sizesOf([extent]: Contents['cells'], place: Place): number[] {
  return times(3, (axis) => Math.max(1, extent[2 * axis + 1] - extent[2 * axis] + Number(place === 'point')));
}

/** The point ids of each cell of a grid. */
export function cornersInGrid({ cells }: Contents): number[][] {
  const [[nx, ny, nz], [cx, cy, cz]] = [sizesOf(cells, 'point'), sizesOf(cells, 'cell')];
  const corners = times(nz > 1 ? 8 : 4, (bits) => (bits & 1) + nx * (((bits >> 1) & 1) + ny * (bits >> 2)));
  return times(cx * cy * cz, (cell) => {
    const first = (cell % cx) + nx * ((Math.floor(cell / cx) % cy) + ny * Math.floor(cell / cx / cy));
    return corners.map((corner) => first + corner);
  });
}

export function arraysOn({ arrays }: Contents, place: Place) {
  return Object.entries(arrays).flatMap(([key, array]) =>
    key.startsWith(place) ? { ...array, name: key.slice(place.length + 1) } : [],
  );
}

/** Each cell with its values, and the position and values of its corners, however the points are numbered. */
export function cellByCell(contents: Contents, corners: number[][]): unknown[] {
  const tuples = (place: Place, id: number) =>
    arraysOn(contents, place).map(({ name, type, components, values }) => [
      ...[name, type],
      ...values.slice(id * components, (id + 1) * components),
    ]);
  const corner = (id: number) => JSON.stringify([contents.points.slice(3 * id, 3 * id + 3), tuples('point', id)]);
  return corners.map((ids, cell) => [tuples('cell', cell), ids.map(corner).sort()]);
}

/** By name. No name or value of a draft needs quotes. */
export function csvColumns(text: string): Map<string, number[]> {
  const [names, ...rows] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return new Map(names.map((name, column) => [name, rows.map((row) => Number(row[column]))]));
}

/** The corners of all triangles, in single precision. */
export function stlCorners(bytes: Buffer): number[][] {
  if (bytes.toString('latin1', 0, 5) === 'solid')
    return [...String(bytes).matchAll(/vertex (.*)/g)].map(([, corner]) =>
      corner.split(' ').map(Number).map(Math.fround),
    );
  return times(3 * bytes.readUInt32LE(80), (corner) =>
    times(3, (axis) => bytes.readFloatLE(96 + 50 * Math.floor(corner / 3) + 12 * (corner % 3) + 4 * axis)),
  );
}
