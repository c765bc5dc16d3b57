import { CellType } from '../../data/cells/cell-types';
import { validateCells } from '../../data/cells/validate';
import type { Cells } from '../../data/dataset';
import type { Numbers } from '../../data/value-types';
import { formatCount, plural } from '../../data/wording';
import { countOf } from '../arrays/element-types';
import type { Group, Hdf5Dataset } from '../hdf5/tree';
import { listedFaces, polyCellTypes, toCellTypes } from '../read-cells';
import { HdfFault, named, shapeText } from './fault';
import type { Counts, Partitions, Step } from './step';
import { required } from './store';

/** A list of integers with a run for each partition. */
interface Runs {
  readonly dataset: Hdf5Dataset;
  readonly first: number;
  read(): Promise<Int32Array[]>;
}

/** The cells of an unstructured grid, or one of the four lists of poly data, in one step. */
export interface CellListPlan {
  readonly counts: Counts;
  /** The number of cells in this list before the step's own. */
  readonly first: number;
  /** Where each of its datasets starts. */
  readonly starts: readonly (number | undefined)[];
  /** For each partition, exactly its number of cells; those that are wrong are empty. */
  read(points: Numbers, degrees: (partition: number) => Numbers | undefined): Promise<Cells[]>;
}

/** `extra` is 1 for offsets, of which each partition has one more than it has items. */
function runsOf(step: Step, group: Group, name: string, first: number, counts: Counts, extra = 0): Runs {
  const dataset = required(group, name);
  if (countOf(dataset.shape.slice(1)) !== 1) {
    const message = `${named(dataset)} has the shape ${shapeText(dataset.shape)}, but must be one flat list.`;
    throw new HdfFault('components', dataset, message);
  }
  const { each, sum } = counts;
  if (sum >= 2 ** 31) {
    throw new HdfFault(
      'count',
      counts.dataset,
      `${named(counts.dataset)} adds up to ${formatCount(sum)}, more than can be shown.`,
    );
  }
  if (sum === 0) return { dataset, first, read: () => Promise.resolve(Array.from(each, () => new Int32Array(extra))) };
  const source = `${named(counts.dataset)} gives ${formatCount(sum)}`;
  const reason = extra
    ? `${source}, and ${each.length > 1 ? `each of ${plural(each.length, 'partition')}` : 'the list'} needs one offset more, a leading 0`
    : source;
  const box = step.rows(dataset, first, sum + extra * each.length, reason);
  const read = async (): Promise<Int32Array[]> => {
    const ids = await step.reading.store.ids(dataset, box, step.reading.task);
    let at = 0;
    return Array.from(each, (count) => ids.subarray(at, (at += count + extra)));
  };
  return { dataset, first, read };
}

async function planFaces(step: Step, parts: Partitions, cells: Counts, firstCell: number): Promise<Runs[]> {
  const { group } = step;
  const list = async (name: string, counted: string, offsets: string, extra = 0): Promise<Runs> => {
    const counts = await step.counts(group, counted, parts);
    const first = (await step.entry(offsets)) ?? counts.before();
    return runsOf(step, group, name, first + extra * parts.first, counts, extra);
  };
  // Early writers leave this count out where no face is shared.
  const uses = group.children.has('NumberOfPolyhedronToFaceIds') ? 'NumberOfPolyhedronToFaceIds' : 'NumberOfFaces';
  return [
    await list('FaceConnectivity', 'NumberOfFaceConnectivityIds', 'FaceConnectivityOffsets'),
    await list('FaceOffsets', 'NumberOfFaces', 'FaceOffsetsOffsets', 1),
    await list('PolyhedronToFaces', uses, 'PolyhedronToFaceIdOffsets'),
    runsOf(step, group, 'PolyhedronOffsets', firstCell + parts.first, cells, 1),
  ];
}

/** Empty cells in place of those that were cut off, so that the cell data of later partitions still fits. */
function filledUp(cells: Cells, count: number): Cells {
  if (cells.types.length === count) return cells;
  const extended = (offsets: Int32Array): Int32Array => {
    const all = new Int32Array(count + 1).fill(offsets[offsets.length - 1]);
    all.set(offsets);
    return all;
  };
  const types = new Uint8Array(count);
  types.set(cells.types);
  const faces = cells.faces && { ...cells.faces, firstFace: extended(cells.faces.firstFace) };
  return { ...cells, types, offsets: extended(cells.offsets), faces };
}

function offsetsFault(dataset: Hdf5Dataset, { offsets, connectivity }: Cells, cell: number, where: string): HdfFault {
  const message = `${named(dataset)} has cell ${formatCount(cell)}${where && ` of ${where}`} run from ${formatCount(offsets[cell])} to ${formatCount(offsets[cell + 1])}, in a list of ${plural(connectivity.length, 'id')}. In each partition, offsets rise from 0 to its number of ids.`;
  return new HdfFault('cell-offsets', dataset, message);
}

/** `polyList` is the place of the list in poly data; an unstructured grid has none. */
export async function planCellList(
  step: Step,
  group: Group,
  parts: Partitions,
  polyList?: number,
): Promise<CellListPlan> {
  const counts = await step.counts(group, 'NumberOfCells', parts);
  const idCounts = await step.counts(group, 'NumberOfConnectivityIds', parts);
  const first = (await step.entry('CellOffsets', polyList)) ?? counts.before();
  const firstId = (await step.entry('ConnectivityIdOffsets', polyList)) ?? idCounts.before();
  const ids = runsOf(step, group, 'Connectivity', firstId, idCounts);
  const offsets = runsOf(step, group, 'Offsets', first + parts.first, counts, 1);
  const types = polyList === undefined ? runsOf(step, group, 'Types', first, counts) : undefined;
  const faces = types && group.children.has('PolyhedronOffsets') ? await planFaces(step, parts, counts, first) : [];

  const read: CellListPlan['read'] = async (points, degrees) => {
    const [allIds, allOffsets, allTypes] = [await ids.read(), await offsets.read(), await types?.read()];
    const faceLists: Int32Array[][] = [];
    for (const list of faces) faceLists.push(await list.read());
    return allOffsets.map((own, part) => {
      const kinds = allTypes ? toCellTypes(allTypes[part]) : polyCellTypes(polyList!, own);
      const hasFaces = faces.length > 0 && kinds.includes(CellType.Polyhedron);
      const lists = faceLists.map((list) => list[part]);
      const written = {
        types: kinds,
        offsets: own,
        connectivity: allIds[part],
        faces: hasFaces ? listedFaces(lists, kinds.length, true) : undefined,
      };
      const where = `${parts.count > 1 ? `partition ${formatCount(part)}` : ''}${step.phrase}`.replace(/^ in /, '');
      if (own[0] < 0) throw offsetsFault(offsets.dataset, written, 0, where);
      const { cells, faults } = validateCells(written, points[part], degrees(part));
      if (faults.offsets) step.reading.faults.push(offsetsFault(offsets.dataset, written, faults.offsets.cell, where));
      else if (Object.keys(faults).length > 0) {
        const at = { ids: ids.dataset, types: (types ?? offsets).dataset };
        step.reading.badCells.push({ written, faults, points: points[part], where, ...at });
      }
      return filledUp(cells, kinds.length);
    });
  };
  return { counts, first, read, starts: [ids, offsets, types, ...faces].map((runs) => runs?.first) };
}
