import { renumberOldHexahedra } from '../hexahedron-order';
import type { Attributes } from '../../data/data-array';
import { NO_CELLS, type Cells, type Content, type Dataset, type Grid, type Mesh } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { AXES, EMPTY_EXTENT, enclosingExtent, pointDimensions } from '../../data/extent';
import { joinGrids } from '../../data/join-grids';
import { joinCells, joinMeshes } from '../../data/join-meshes';
import type { Task } from '../../data/task';
import { stepAt } from '../../data/time';
import type { Reals } from '../../data/value-types';
import { FileChanged } from '../../platform/file-changed';
import { readArrays, toAttributes } from '../read-attributes';
import { readAxis, type Role } from '../stored-array';
import { arraysAt, type XmlArray } from './arrays';
import { imageGeometry } from './image-geometry';
import { hasExtent } from './kinds';
import { childNamed, numbersOf } from './markup/element';
import { extentOf, type XmlPiece } from './pieces';
import { readTable } from './table';
import { readTrees } from './trees/read';
import { ARRAY_ROLES } from './vocabulary';
import type { XmlDocument } from './xml-document';

const FIRST_WITH_GHOST_FLAGS = 2;
export const FIRST_WITH_NEW_HEXAHEDRA = 2.1;

/** Reads the pieces of one time step. */
class PieceReader {
  constructor(
    private readonly document: XmlDocument,
    private readonly step: number,
    private readonly task: Task,
  ) {}

  inStep(arrays: readonly XmlArray[], role: Role): XmlArray[] {
    const own = arrays.filter((array) => array.role === role);
    // VTK writes field data for the first step only.
    return role === 'field'
      ? arraysAt(own, this.step)
      : own.filter(({ timeSteps }) => timeSteps?.includes(this.step) ?? true);
  }

  async mesh(piece: XmlPiece, kind: Mesh['kind']): Promise<Mesh> {
    const points = await this.points(piece);
    const lists: Cells[] = [];
    for (const section of piece.cellSections) {
      const { cells, degrees } = await this.document.geometry.cellsOf(piece, section, this.task, this.step);
      lists.push(this.document.version < FIRST_WITH_NEW_HEXAHEDRA ? renumberOldHexahedra(cells, degrees) : cells);
      // Cell data could not be matched with the lists that follow a short one.
      if (cells.types.length < section.cells) break;
    }
    const filled = lists.filter(({ types }) => types.length > 0);
    const cells =
      filled.length > 0
        ? joinCells(
            filled,
            filled.map(() => 0),
          )
        : NO_CELLS;
    return { kind, points, cells, ...(await this.attributes(piece, cells.types.length)) };
  }

  async grid(piece: XmlPiece, kind: Grid['kind']): Promise<Grid> {
    const common = { extent: piece.extent ?? EMPTY_EXTENT, ...(await this.attributes(piece, piece.cells)) };
    if (kind === 'structured') return { kind, points: await this.points(piece), ...common };
    if (kind === 'image') return { kind, ...imageGeometry(this.document.dataset), ...common };
    const stored = this.inStep(piece.arrays, 'coordinates');
    const coordinates: Reals[] = [];
    for (const axis of AXES)
      coordinates.push(await readAxis(stored[axis], pointDimensions(common.extent)[axis], this.task));
    return { kind, coordinates: coordinates as [Reals, Reals, Reals], ...common };
  }

  private async points(piece: XmlPiece): Promise<Reals> {
    if (piece.points === 0) return new Float32Array();
    const [array] = this.inStep(piece.arrays, 'points');
    if (!array?.type || (await array.payload.count(this.task)) < 3)
      throw new LensError('The file holds no points to show.');
    return this.document.geometry.pointsOf(array, this.task);
  }

  private async attributes(
    piece: XmlPiece,
    cells: number,
  ): Promise<Pick<Dataset, 'pointData' | 'cellData' | 'fieldData'>> {
    const section = async (name: string, role: Role, tuples: number): Promise<Attributes> => {
      const written = [...(childNamed(piece.element, name)?.attributes ?? [])];
      const roles = ARRAY_ROLES.flatMap((known) =>
        written.flatMap(([key, value]): [string, string][] =>
          key.toLowerCase() === known.toLowerCase() ? [[known, value]] : [],
        ),
      );
      const arrays = await readArrays(this.inStep(piece.arrays, role), tuples, this.task);
      return toAttributes(arrays, roles, this.document.version < FIRST_WITH_GHOST_FLAGS);
    };
    return {
      pointData: await section('PointData', 'point', piece.points),
      cellData: await section('CellData', 'cell', cells),
      fieldData: [],
    };
  }
}

async function readDataset(document: XmlDocument, reader: PieceReader): Promise<Dataset> {
  const { kind, dataset, pieces } = document;
  const nothing: XmlPiece = { element: dataset!, points: 0, cells: 0, cellSections: [], arrays: [] };
  const parts: Dataset[] = [];
  let failure: LensError | undefined;
  for (const piece of pieces.length > 0 ? pieces : [nothing]) {
    try {
      parts.push(
        await (hasExtent(kind!)
          ? reader.grid(piece, kind!.kind as Grid['kind'])
          : reader.mesh(piece, kind!.kind as Mesh['kind'])),
      );
    } catch (error) {
      // The checks name what is wrong with this piece, and the others can still be shown.
      if (!(error instanceof LensError) || error instanceof FileChanged) throw error;
      failure = error;
    }
  }
  if (parts.length === 0) throw failure!;
  if (!hasExtent(kind!)) return joinMeshes(parts as Mesh[]);
  const grids = parts as Grid[];
  return joinGrids(grids, extentOf(dataset, 'WholeExtent') ?? enclosingExtent(grids.map(({ extent }) => extent)));
}

export async function readContent(document: XmlDocument, task: Task, time?: number): Promise<Content> {
  if (!document.kind) throw new LensError('The file holds no dataset.');
  const readOwn = document.kind.kind === 'tree' ? readTrees : document.kind.kind === 'table' ? readTable : undefined;
  const format = document.kind.extension.slice(1);
  if (readOwn) return { format, times: [], blocks: [{ name: '', dataset: await readOwn(document, task) }], notes: [] };
  const times = numbersOf(document.dataset, 'TimeValues') ?? [];
  const reader = new PieceReader(document, stepAt(times, time), task);
  const joined = await readDataset(document, reader);
  const laterPieces = new Set(document.pieces.slice(1).flatMap(({ arrays }) => arrays));
  const fields = reader.inStep(document.arrays, 'field').filter((array) => !laterPieces.has(array));
  const dataset = { ...joined, fieldData: await readArrays(fields, undefined, task) };
  return { format, times, blocks: [{ name: '', dataset }], notes: [] };
}
