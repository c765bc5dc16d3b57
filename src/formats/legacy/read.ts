import { renumberOldHexahedra } from '../hexahedron-order';
import {
  IDENTITY_DIRECTION,
  NO_CELLS,
  type Cells,
  type Content,
  type Dataset,
  type Grid,
  type Mesh,
} from '../../data/dataset';
import { LensError } from '../../data/errors';
import { AXES, cellDimensions, pointDimensions, product } from '../../data/extent';
import { joinCells } from '../../data/join-meshes';
import { tableOf } from '../../data/table';
import type { Task } from '../../data/task';
import type { Reals } from '../../data/value-types';
import type { Vector } from '../../data/vector';
import { readArrays } from '../read-attributes';
import { readAxis } from '../stored-array';
import type { LegacyDocument } from './legacy-document';
import { asHeld, readData } from './read-data';
import { AXIS_KEYWORDS } from './vocabulary';

export const FIRST_WITH_OFFSETS = 5;
export const FIRST_WITH_NEW_HEXAHEDRA = 5.1;

async function readPoints(document: LegacyDocument, task: Task): Promise<Reals> {
  const array = document.array('POINTS');
  if (document.points > 0 && (!array?.type || (await array.payload.count(task)) < 3))
    throw new LensError('The file holds no points to show.');
  return document.readPoints(task);
}

async function readCells(document: LegacyDocument, task: Task): Promise<Cells> {
  const lists: Cells[] = [];
  for (const list of document.lists.filter(({ statement }) =>
    document.kind?.keywords.some((keyword) => keyword === statement.keyword),
  )) {
    const { cells, degrees, written } = await document.cellsOf(list, task);
    const isOld = document.header.version < FIRST_WITH_NEW_HEXAHEDRA;
    if (cells.types.length > 0) lists.push(isOld ? renumberOldHexahedra(cells, degrees) : cells);
    // Cell data could not be matched with the lists that follow a broken one.
    if (cells.types.length < written.types.length) break;
  }
  return lists.length > 0 ? joinCells(lists, new Array<number>(lists.length).fill(0)) : NO_CELLS;
}

async function readMesh(document: LegacyDocument, kind: Mesh['kind'], task: Task): Promise<Mesh> {
  const [points, cells] = [await readPoints(document, task), await readCells(document, task)];
  return { kind, points, cells, ...(await readData(document, cells.types.length, task)) };
}

async function readGrid(document: LegacyDocument, kind: Grid['kind'], task: Task): Promise<Grid> {
  const { extent } = document;
  if (!extent) throw new LensError('The file does not give the size of its grid.');
  const common = { extent, ...(await readData(document, product(cellDimensions(extent)), task)) };
  if (kind === 'structured') return { kind, points: await readPoints(document, task), ...common };
  if (kind === 'image') {
    const origin = (document.numbers('ORIGIN') ?? [0, 0, 0]) as Vector;
    const spacing = (document.numbers('SPACING', 'ASPECT_RATIO') ?? [1, 1, 1]) as Vector;
    return { kind, origin, spacing, direction: document.numbers('DIRECTION') ?? IDENTITY_DIRECTION, ...common };
  }
  const coordinates: Reals[] = [];
  for (const axis of AXES)
    coordinates.push(await readAxis(document.array(AXIS_KEYWORDS[axis]), pointDimensions(extent)[axis], task));
  return { kind, coordinates: coordinates as [Reals, Reals, Reals], ...common };
}

async function readTable(document: LegacyDocument, task: Task): Promise<Mesh> {
  const arrays = document.arrays.filter(({ statement }) => statement.keyword !== 'LOOKUP_TABLE');
  const [own, fields] = [true, false].map((isColumn) =>
    arrays.filter(({ statement }) => (statement.section?.keyword === 'ROW_DATA') === isColumn).map(asHeld),
  );
  const columns = await readArrays(own, undefined, task);
  const rows = columns.reduce((most, { tuples }) => Math.max(most, tuples), 0);
  return tableOf(rows, columns, await readArrays(fields, undefined, task));
}

function readDataset(document: LegacyDocument, task: Task): Promise<Dataset> {
  if (document.kind?.type === 'TABLE') return readTable(document, task);
  // A bare FIELD is field data on a dataset with no points.
  const kind = document.kind?.kind ?? 'poly';
  return kind === 'poly' || kind === 'unstructured' ? readMesh(document, kind, task) : readGrid(document, kind, task);
}

export async function readContent(document: LegacyDocument, task: Task): Promise<Content> {
  if (!document.kind && document.statements[0]?.keyword !== 'FIELD') throw new LensError('The file holds no dataset.');
  return { format: 'vtk', times: [], blocks: [{ name: '', dataset: await readDataset(document, task) }], notes: [] };
}
