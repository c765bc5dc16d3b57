import { CellType, POLY_GROUPS } from '../../data/cells/cell-types';
import { FaceCollector } from '../../data/cells/face-streams';
import type { Cells, PolyhedronFaces } from '../../data/dataset';
import type { Task } from '../../data/task';
import { hasCellType } from '../fast/cells';
import { idsOf, listedFaces, polyCellTypes, readCellTypes } from '../read-cells';
import { cellArray, type CellSection } from './pieces';

async function readTypes(section: CellSection, offsets: Int32Array, task: Task): Promise<Uint8Array> {
  const group = (POLY_GROUPS as readonly string[]).indexOf(section.name);
  if (group < 0) {
    const array = cellArray(section, 'types');
    if (array?.type === 'UInt8') return (await array.payload.read(0, section.cells, task)) as Uint8Array;
    return (await readCellTypes(array, task)).subarray(0, section.cells);
  }
  return polyCellTypes(group, offsets);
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
  return listedFaces([ids, offsets, numbers, ends], types.length);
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
