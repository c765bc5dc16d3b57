import { CellType, polyCellType, POLY_GROUPS } from '../../data/cells/cell-types';
import { FaceCollector } from '../../data/cells/face-streams';
import type { Cells, PolyhedronFaces } from '../../data/dataset';
import type { Task } from '../../data/task';
import { hasCellType } from '../fast/cells';
import { allocateResult } from '../fast/parts';
import { readIds } from '../payloads/payload';
import type { StoredArray } from '../stored-array';
import type { XmlArray } from './arrays';
import { cellArray, type CellSection } from './pieces';

/** No type has this number, so it stands for those that do not fit a byte. */
const UNKNOWN_TYPE = 255;

async function idsOf(array: XmlArray | undefined, task: Task, lead = 0): Promise<Int32Array> {
  return array?.type ? readIds(array.payload, task, lead) : new Int32Array(lead);
}

export function toCellTypes(numbers: Int32Array): Uint8Array {
  const types = allocateResult('UInt8', numbers.length);
  for (let cell = 0; cell < types.length; cell++) types[cell] = numbers[cell] >>> 8 ? UNKNOWN_TYPE : numbers[cell];
  return types;
}

export async function readCellTypes(array: StoredArray | undefined, task: Task): Promise<Uint8Array> {
  if (!array?.type) return new Uint8Array();
  const narrowed = array.payload.narrowed?.('UInt8', 0, task) as Uint8Array | undefined;
  return narrowed ?? toCellTypes(await readIds(array.payload, task));
}

async function readTypes(section: CellSection, offsets: Int32Array, task: Task): Promise<Uint8Array> {
  const group = (POLY_GROUPS as readonly string[]).indexOf(section.name);
  if (group < 0) {
    const array = cellArray(section, 'types');
    if (array?.type === 'UInt8') return (await array.payload.read(0, section.cells, task)) as Uint8Array;
    return (await readCellTypes(array, task)).subarray(0, section.cells);
  }
  const types = new Uint8Array(offsets.length - 1);
  for (let cell = 0; cell < types.length; cell++) types[cell] = polyCellType(group, offsets[cell + 1] - offsets[cell]);
  return types;
}

/** Before version 2.3: one stream for each polyhedron, and its end, with -1 for other cells. */
async function readFaceStreams(section: CellSection, types: Uint8Array, task: Task): Promise<PolyhedronFaces> {
  const streams = await idsOf(cellArray(section, 'faces'), task);
  const ends = await idsOf(cellArray(section, 'faceoffsets'), task);
  const faces = new FaceCollector();
  for (let cell = 0, start = 0; cell < types.length; cell++) {
    if (types[cell] === CellType.Polyhedron && ends[cell] > start) faces.addStream(streams.subarray(start, ends[cell]));
    else faces.addCell([]);
    if (ends[cell] > start) start = ends[cell];
  }
  return faces.finish();
}

/** From version 2.3: a list of faces, and for each cell a list of face numbers. */
async function readFaceLists(section: CellSection, types: Uint8Array, task: Task): Promise<PolyhedronFaces> {
  const ids = await idsOf(cellArray(section, 'face_connectivity'), task);
  const offsets = await idsOf(cellArray(section, 'face_offsets'), task, 1);
  const numbers = await idsOf(cellArray(section, 'polyhedron_to_faces'), task);
  const ends = await idsOf(cellArray(section, 'polyhedron_offsets'), task, 1);
  const isRange = (from: number, to: number, list: Int32Array): boolean => from >= 0 && from <= to && to <= list.length;
  const faces = new FaceCollector();
  for (let cell = 0; cell < types.length; cell++) {
    const own = isRange(ends[cell], ends[cell + 1], numbers)
      ? Array.from(numbers.subarray(ends[cell], ends[cell + 1]))
      : [];
    const isSound = own.every((face) => isRange(offsets[face], offsets[face + 1], ids));
    faces.addCell(isSound ? own.map((face) => ids.subarray(offsets[face], offsets[face + 1])) : []);
  }
  return faces.finish();
}

/** The cells of a section as the file gives them, which may be wrong in any way. */
export async function readCells(section: CellSection, task: Task): Promise<Cells> {
  const isEmpty = section.cells === 0;
  const offsets = (await idsOf(isEmpty ? undefined : cellArray(section, 'offsets'), task, 1)).subarray(
    0,
    section.cells + 1,
  );
  const connectivity = await idsOf(isEmpty ? undefined : cellArray(section, 'connectivity'), task);
  const types = await readTypes(section, offsets, task);
  if (!hasCellType(types, CellType.Polyhedron)) return { types, offsets, connectivity };
  const faces = await (cellArray(section, 'polyhedron_to_faces') ? readFaceLists : readFaceStreams)(
    section,
    types,
    task,
  );
  return { types, offsets, connectivity, faces };
}
