import { arrayNamed, type Attributes } from '../../data/data-array';
import { NO_CELLS, type Cells, type Mesh } from '../../data/dataset';
import { startsOf } from '../../data/groups';
import { joinCells } from '../../data/join-meshes';
import type { Task } from '../../data/task';
import { toNumbers, type Numbers } from '../../data/value-types';
import { formatCount } from '../../data/wording';
import { groupIn, type Group } from '../hdf5/tree';
import { fieldArrays, rowAttributes, transposed } from './arrays';
import { planCellList, type CellListPlan } from './cell-lists';
import { HdfFault, named, shapeText } from './fault';
import type { Plan } from './plan';
import { total, type Step } from './step';
import { required } from './store';

const POLY_LISTS = ['Vertices', 'Lines', 'Polygons', 'Strips'];

type Shape = Pick<Mesh, 'points' | 'cells'>;

/** Steps often share one mesh, which is then read and checked once. */
const lastShapes = new WeakMap<Group, { readonly key: string; readonly shape: Shape }>();

async function readDegrees(cellData: Attributes, task: Task): Promise<Numbers | undefined> {
  const array = arrayNamed(cellData, cellData.active.HigherOrderDegrees);
  const values = array?.components === 3 ? await array.load(task) : undefined;
  return values && !Array.isArray(values) ? toNumbers(values) : undefined;
}

/** Partitions lie end to end, as the pieces of an XML file do. */
export async function planMesh(step: Step, kind: Mesh['kind']): Promise<Plan> {
  const { group, reading } = step;
  const parts = await step.partitions(required(group, 'NumberOfPoints'));
  const counts = await step.counts(group, 'NumberOfPoints', parts);
  const first = (await step.entry('PointOffsets')) ?? counts.before();
  const stored = required(group, 'Points');
  if (counts.sum > 0 && (stored.shape.length !== 2 || stored.shape[1] !== 3)) {
    if (stored.shape.length === 2 && stored.shape[0] === 3 && stored.shape[1] === counts.sum) throw transposed(stored);
    const message = `${named(stored)} has the shape ${shapeText(stored.shape)}, but needs three columns: x, y and z.`;
    throw new HdfFault('components', stored, message);
  }
  const box = step.rows(stored, first, counts.sum, `${named(counts.dataset)} gives ${formatCount(counts.sum)}`);

  const lists: CellListPlan[] = kind === 'poly' ? [] : [await planCellList(step, group, parts)];
  for (const [index, name] of kind === 'poly' ? POLY_LISTS.entries() : []) {
    const list = groupIn(group, name);
    if (list) lists.push(await planCellList(step, list, parts, index));
  }
  const cellTuples = {
    first: total(lists.map((list) => list.first)),
    count: total(lists.map((list) => list.counts.sum)),
  };
  const pointData = await rowAttributes(step, 'PointData', { first, count: counts.sum }, cellTuples.count);
  const cellData = await rowAttributes(step, 'CellData', cellTuples, counts.sum);
  const fieldData = await fieldArrays(step);

  const readShape = async (): Promise<Shape> => {
    const points = await reading.store.reals(stored, box, reading.task);
    const degrees = kind === 'poly' ? undefined : await readDegrees(cellData, reading.task);
    const cellStarts = degrees ? startsOf(lists[0].counts.each) : [];
    const read: Cells[][] = [];
    for (const list of lists)
      read.push(await list.read(counts.each, (part) => degrees?.subarray(3 * cellStarts[part])));
    const placed = startsOf(counts.each)
      .slice(0, -1)
      .flatMap((shift, part) => read.map((list) => ({ cells: list[part], shift })))
      .filter(({ cells }) => cells.types.length > 0);
    const [cells, shifts] = [placed.map(({ cells }) => cells), placed.map(({ shift }) => shift)];
    return { points, cells: placed.length > 0 ? joinCells(cells.map(fromZero), shifts) : NO_CELLS };
  };
  return async () => {
    const key = JSON.stringify([parts, first, lists.map(({ starts }) => starts)]);
    const [known, faults] = [lastShapes.get(group), (): number => reading.faults.length + reading.badCells.length];
    const before = faults();
    const shape = known?.key === key ? known.shape : await readShape();
    if (faults() === before) lastShapes.set(group, { key, shape });
    return [{ name: '', dataset: { kind, ...shape, pointData, cellData, fieldData } }];
  };
}

/** VTK skips the ids before the first offset. */
function fromZero(cells: Cells): Cells {
  const [skipped] = cells.offsets;
  if (skipped === 0) return cells;
  return {
    ...cells,
    offsets: cells.offsets.map((at) => at - skipped),
    connectivity: cells.connectivity.subarray(skipped),
  };
}
