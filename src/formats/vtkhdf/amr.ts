import { hideCoveredCells } from '../../data/amr';
import { IDENTITY_DIRECTION, type Block } from '../../data/dataset';
import { cellDimensions, pointDimensions, product, type Extent } from '../../data/extent';
import type { Vector } from '../../data/vector';
import { formatCount } from '../../data/wording';
import { groupIn, type Group } from '../hdf5/tree';
import { fieldArrays, splitArrays } from './arrays';
import { HdfFault, named, shapeText } from './fault';
import { numbersIn } from './grids';
import type { Plan } from './plan';
import { Step, total } from './step';
import { required } from './store';

/** Before version 2.3 these tables had names in the singular. */
const BOX_OFFSETS = ['AMRBoxOffsets', 'AMRBoxOffset'];
const BOX_COUNTS = ['NumberOfAMRBoxes', 'NumberOfAMRBox', 'NumberOfBox'];

/** A box is its first and last cell along each axis. It ends one before its start along a flat axis. */
async function extentsOf(step: Step): Promise<Extent[]> {
  const dataset = required(step.group, 'AMRBox');
  const entry = (names: string[]): Promise<number | undefined> =>
    step.entry(names.find((name) => step.offsets?.children.has(name)) ?? names[0]);
  const first = (await entry(BOX_OFFSETS)) ?? 0;
  const count = (await entry(BOX_COUNTS)) ?? Math.max(0, dataset.shape[0] - first);
  if (count > 0 && (dataset.shape.length !== 2 || dataset.shape[1] !== 6)) {
    const message = `${named(dataset)} has the shape ${shapeText(dataset.shape)}, but needs six columns: the first and last cell along each axis.`;
    throw new HdfFault('components', dataset, message);
  }
  step.rows(dataset, first, count, 'one for each box');
  const table = await step.reading.store.table(dataset, step.reading.task);
  return Array.from({ length: count }, (_, box) => {
    const ends = Array.from(table.subarray(6 * (first + box), 6 * (first + box + 1)));
    const extent = ends.map((end, i) => end + (i % 2)) as Extent;
    if (extent.every((end) => (end | 0) === end) && product(pointDimensions(extent)) > 0) return extent;
    const message = `Row ${formatCount(first + box)} of ${named(dataset)} is ${ends.join(' ')}, which is no box. The order is: first i, last i, first j, last j, first k, last k.`;
    throw new HdfFault('extent', dataset, message);
  });
}

async function levelBlocks(step: Step, level: number, origin: Vector): Promise<Block[]> {
  const spacing = numbersIn(step.group, 'Spacing', 3) as Vector;
  const extents = await extentsOf(step);
  const [points, cells] = [pointDimensions, cellDimensions].map((size) =>
    extents.map((extent) => product(size(extent))),
  );
  const pointData = await splitArrays(step, 'PointData', 0, points, total(cells));
  const cellData = await splitArrays(step, 'CellData', 0, cells, total(points));
  const shared = {
    kind: 'image',
    origin,
    spacing,
    direction: IDENTITY_DIRECTION,
    fieldData: await fieldArrays(step),
  } as const;
  return extents.map((extent, box) => ({
    name: `Box ${box}`,
    groups: [`Level ${level}`],
    level,
    dataset: { ...shared, extent, pointData: pointData[box], cellData: cellData[box] },
  }));
}

export async function planAmr({ reading, group, index, count, offsets }: Step): Promise<Plan> {
  const origin = numbersIn(group, 'Origin', 3) as Vector;
  const levels: Block[][] = [];
  for (let level: Group | undefined; (level = groupIn(group, `Level${levels.length}`));) {
    const own = groupIn(offsets, level.name);
    levels.push(await levelBlocks(new Step(reading, level, index, own ? count : 0, own), levels.length, origin));
  }
  if (levels.length === 0) throw new HdfFault('missing-line', group, `${named(group)} has no group "Level0".`);
  return () => Promise.resolve(hideCoveredCells(levels.flat()));
}
