import { loadedArray } from '../../data/data-array';
import type { Block } from '../../data/dataset';
import { Cancelled, LensError, messageOf } from '../../data/errors';
import { Lacking } from '../../data/lacking';
import { stageOf, type Task } from '../../data/task';
import { along, centreOf, sizeOf, vectorAt } from '../../data/vector';
import { formatCount, formatNumber, plural } from '../../data/wording';
import { defineFilter, type Context, type Outcome } from '../filter';
import { cellCentre } from '../locator/cell-centre';
import { CellFinder } from '../locator/cell-finder';
import { choiceImplied } from '../probe/parameters';
import { kernelNotes } from '../probe/probe';
import { maskArray } from '../probe/sampled-arrays';
import { pointsOrLines } from '../probe/shapes';
import { shortPlace } from '../probe/suggestions';
import { placesTable, withGaps } from '../probe/tables';
import { boundsOfBlocks } from '../shared/block-bounds';
import { requireArray, suitableArrays } from '../shared/named-arrays';
import { HISTORY_PARAMETERS, type HistoryArguments } from './parameters';
import { read } from './reading';
import { HistoryRows } from './rows';

function requireArrays(input: readonly Block[], names: readonly string[]): void {
  const known = input.flatMap(({ dataset }) => suitableArrays(dataset).map(({ array }) => array.name));
  for (const name of names)
    if (input.length > 0 && !known.includes(name)) requireArray(input[0].dataset, name, 'arrays');
}

async function follow(
  times: readonly number[],
  args: HistoryArguments,
  context: Context,
): Promise<[HistoryRows, string[]]> {
  const rows = new HistoryRows(times.length);
  const failures: string[] = [];
  for (const [row, time] of times.entries()) {
    const stage = stageOf(context.task, `Step ${row + 1} of ${times.length}`, row, times.length);
    if (args.at === 'place') rows.positions.set(args.point!, 3 * row);
    try {
      const reading = await read(await context.inputAt(time, stage), args, stage);
      if (!reading) continue;
      await rows.add(row, reading.arrays, stage);
      rows.positions.set(reading.position, 3 * row);
    } catch (error) {
      if (error instanceof Cancelled || error instanceof Lacking) throw error;
      failures.push(`At time ${formatNumber(time)}: ${messageOf(error)}`);
    }
  }
  if (failures.length === times.length) throw new LensError(`No time step can be read. ${failures[0]}`);
  const misses = rows.valid.filter((valid) => !valid).length - failures.length;
  const ofAll = (count: number): string => `${formatCount(count)} of ${plural(times.length, 'step')}`;
  const advice = 'If the mesh moves, follow a "pointId" or raise "tolerance".';
  const notes = [
    ...(failures.length > 0 ? [`${ofAll(failures.length)} cannot be read. ${failures[0]}`] : []),
    ...(misses > 0 ? [`The place is outside the data in ${ofAll(misses)}. ${advice}`] : []),
  ];
  return [rows, notes];
}

async function plotOverTime(input: readonly Block[], args: HistoryArguments, context: Context): Promise<Outcome> {
  const times = await context.times();
  if (times.length === 0)
    throw new LensError('This data has no time steps. Open a .pvd or a series, or use "Probe" for one moment.');
  requireArrays(input, args.arrays ?? []);
  const cautions = args.at === 'place' ? kernelNotes(input, args.interpolation) : [];
  const now = await read(input, args, context.task);
  const [rows, notes] = await context.timeless(JSON.stringify(['history', times, args]), () =>
    follow(times, args, context),
  );
  const columns = rows.finish().map(([array, held]) => withGaps(array, held));
  const time = loadedArray('time', 'Float64', 1, Float64Array.from(times));
  const dataset = {
    ...pointsOrLines(Float64Array.from(now?.position ?? args.point!), false),
    pointData: { arrays: [...(now?.arrays ?? []), maskArray(Int8Array.of(now ? 1 : 0))], active: {} },
  };
  const table = placesTable('Over time', rows.positions, columns, rows.valid, time);
  return { blocks: [{ name: '', dataset }], tables: [table], notes: [...cautions, ...notes] };
}

/** The middle of the data, or the cell nearest to it. A surface in space would move away from a fixed place. */
async function suggest(
  input: readonly Block[],
  given: Partial<HistoryArguments>,
  task: Task,
): Promise<Partial<HistoryArguments>> {
  if ((given.at === 'pointId' ? given.pointId : given.at === 'cellId' ? given.cellId : undefined) !== undefined)
    return { block: 0 };
  const bounds = boundsOfBlocks(input);
  const [centre, size] = [centreOf(bounds), sizeOf(bounds)];
  const finder = await CellFinder.create(input, task);
  if (!finder.find(...centre, Math.hypot(...size)))
    return { at: 'place', point: centre, pointId: 0, cellId: 0, block: 0 };
  const { block, cell, count, ids, weights, dimension, isNear, offset } = finder.hit;
  const own = weights.subarray(0, count);
  const pointId = count > 0 ? ids[own.indexOf(own.reduce((a, b) => Math.max(a, b)))] : 0;
  const fills = dimension >= size.filter((length) => length > 0).length;
  const inside = isNear ? centre : fills ? cellCentre(input[block].dataset, cell) : along(centre, vectorAt(offset, 0));
  const short = shortPlace(inside, bounds);
  const at = fills ? 'place' : input[block].dataset.pointData.arrays.length > 0 ? 'pointId' : 'cellId';
  return { at, point: finder.find(...short) ? short : inside, pointId, cellId: cell, block };
}

export const history = defineFilter({
  type: 'history',
  title: 'Plot over time',
  icon: 'history',
  description: 'The values at one place, point or cell at every time step.',
  parameters: HISTORY_PARAMETERS,
  implied: (given) => choiceImplied('at', { place: ['point'], pointId: ['pointId'], cellId: ['cellId'] }, given),
  suggest,
  apply: plotOverTime,
});
