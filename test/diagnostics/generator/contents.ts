import { explicitPoints } from '../../../src/data/coordinates';
import { allArrays, isMesh, type Grid } from '../../../src/data/dataset';
import { UNWATCHED } from '../../../src/data/task';
import type { OpenFile } from '../../../src/engine/open-file';
import { times } from './dice';
import { columnsOf, isGrid, LISTS, type Column, type Draft, type Piece } from './draft';
import { placesIn } from './random-draft';

/** What a file holds, in one form for a draft and for what the product reads. */
export interface Contents {
  readonly points: number[];
  /** The ids of each cell, or the extent of a grid. */
  readonly cells: number[][];
  readonly types?: number[];
  readonly faceIds: number[];
  readonly arrays: Record<string, { type: string; components: number; values: unknown[] }>;
}

const numbersIn = (text: unknown) => String(text).split(' ').map(Number);

function named(piece: Piece, section: string, name: string): Column | undefined {
  return piece.sections[section]?.find((column) => column.name === name);
}

function joined(draft: Draft, valuesOf: (piece: Piece) => number[], components: number, isCells = false): number[] {
  if (!isGrid(draft)) return draft.pieces.flatMap(valuesOf);
  const all: number[] = [];
  for (const piece of draft.pieces) {
    const places = placesIn(piece.extent!, numbersIn(draft.dataset.WholeExtent), isCells);
    valuesOf(piece).forEach(
      (value, i) => (all[places[Math.floor(i / components)] * components + (i % components)] = value),
    );
  }
  return all;
}

function pointsOf({ dataset }: Draft, { sections, extent, points }: Piece): number[] {
  if (sections.Points) return sections.Points[0].values;
  const [origin, spacing] = [numbersIn(dataset.Origin), numbersIn(dataset.Spacing)];
  const [x, y, z] = times(3, (axis) => {
    const indices = times(extent![2 * axis + 1] - extent![2 * axis] + 1, (i) => extent![2 * axis] + i);
    return sections.Coordinates?.[axis].values ?? indices.map((index) => origin[axis] + index * spacing[axis]);
  });
  const row = (i: number) => Math.floor(i / x.length);
  return times(points, (i) => [x[i % x.length], y[row(i) % y.length], z[Math.floor(row(i) / y.length)]]).flat();
}

export function cellsOf(piece: Piece, list: string): number[][] {
  const [ids, ends] = ['connectivity', 'offsets'].map((name) => named(piece, list, name)?.values ?? []);
  return ends.map((end, cell) => ids.slice(ends[cell - 1] ?? 0, end));
}

export function contentsOfDraft(draft: Draft): Contents {
  const { pieces, fields } = draft;
  const arrays: Contents['arrays'] = {};
  for (const [section, on] of Object.entries({ PointData: 'point', CellData: 'cell' })) {
    for (const { name, type, components } of pieces[0].sections[section] ?? []) {
      const values = joined(draft, (piece) => named(piece, section, name)!.values, components, on === 'cell');
      arrays[`${on} ${name}`] = { type, components, values };
    }
  }
  for (const { name, type, components, values } of fields) {
    const texts = type === 'String' && Buffer.from(values).toString().split('\0').slice(0, -1);
    arrays[`field ${name}`] = { type, components, values: texts || [...values] };
  }
  const firstPoint = (index: number) => pieces.slice(0, index).reduce((sum, { points }) => sum + points, 0);
  const cells = pieces.flatMap((piece, index) =>
    LISTS.flatMap((list) => cellsOf(piece, list)).map((ids) => ids.map((id) => id + firstPoint(index))),
  );
  // Each polyhedron is a count and four faces, of a count and three ids each.
  const faceIds = pieces.flatMap((piece, index) =>
    (named(piece, 'Cells', 'faces')?.values ?? [])
      .filter((_, i) => i % 17 > 0 && (i % 17) % 4 !== 1)
      .map((id) => id + firstPoint(index)),
  );
  const types = columnsOf(draft, ['Cells']).flatMap(({ name, values }) => (name === 'types' ? values : []));
  return {
    points: joined(draft, (piece) => pointsOf(draft, piece), 3),
    cells: isGrid(draft) ? [numbersIn(draft.dataset.WholeExtent)] : cells,
    types: draft.kind === 'UnstructuredGrid' ? types : undefined,
    faceIds,
    arrays,
  };
}

export async function contentsOfFile(file: OpenFile, time?: number): Promise<Contents> {
  const [{ dataset }] = (await file.content(UNWATCHED, time)).blocks;
  const arrays: Contents['arrays'] = {};
  for (const { on, array } of allArrays(dataset)) {
    const values = [...(await array.load(UNWATCHED))].map((value) =>
      typeof value === 'bigint' ? Number(value) : value,
    );
    arrays[`${on} ${array.name}`] = { type: array.type, components: array.components, values };
  }
  const points = [...explicitPoints(dataset)];
  if (!isMesh(dataset))
    return { points, cells: [[...(dataset as Grid).extent]], types: undefined, faceIds: [], arrays };
  const { types, offsets, connectivity, faces } = dataset.cells;
  return {
    points,
    cells: times(types.length, (cell) => [...connectivity.subarray(offsets[cell], offsets[cell + 1])]),
    types: dataset.kind === 'unstructured' ? [...types] : undefined,
    faceIds: [...(faces?.connectivity ?? [])],
    arrays,
  };
}
