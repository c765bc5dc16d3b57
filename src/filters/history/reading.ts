import { gatherAttributes } from '../../data/array-parts';
import { pointReader } from '../../data/coordinates';
import { NO_ATTRIBUTES, type DataArray } from '../../data/data-array';
import { cellCount, pointCount, type Block } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import type { Task } from '../../data/task';
import { vectorAt, type Vector } from '../../data/vector';
import { formatCount, plural } from '../../data/wording';
import { cellCentre } from '../locator/cell-centre';
import { findPlaces } from '../probe/places';
import { sampledArrays, sampledOf } from '../probe/sampled-arrays';
import type { HistoryArguments } from './parameters';

interface Reading {
  readonly position: Vector;
  /** Of one tuple each. */
  readonly arrays: readonly DataArray[];
}

async function readPlace(blocks: readonly Block[], args: HistoryArguments, task: Task): Promise<Reading | undefined> {
  const { point: position, interpolation, tolerance } = args;
  const placement = await findPlaces(blocks, position!, { tolerance, isNearest: interpolation === 'nearest' }, task);
  if (!placement.valid[0]) return undefined;
  const { arrays } = sampledArrays(blocks, position!, placement, { interpolation, border: 'clamp', outside: NaN });
  return { position: position!, arrays };
}

function readId(blocks: readonly Block[], { at, pointId, cellId, block = 0 }: HistoryArguments): Reading {
  if (block >= blocks.length)
    throw new ParameterError(`The data has ${plural(blocks.length, 'block')}, numbered from 0.`, 'block');
  const { dataset } = blocks[block];
  const isPoint = at === 'pointId';
  const [id, count] = isPoint ? [pointId!, pointCount(dataset)] : [cellId!, cellCount(dataset)];
  if (id >= count) {
    const noun = isPoint ? 'point' : 'cell';
    throw new ParameterError(
      `There is no ${noun} ${formatCount(id)} among ${plural(count, noun)}, numbered from 0.`,
      at,
    );
  }
  const own = sampledOf({ ...dataset, [isPoint ? 'cellData' : 'pointData']: NO_ATTRIBUTES });
  const { arrays } = gatherAttributes({ arrays: own, active: {} }, Float64Array.of(id), true);
  if (!isPoint) return { position: cellCentre(dataset, id), arrays };
  const position = new Float64Array(3);
  pointReader(dataset)(id, position);
  return { position: vectorAt(position, 0), arrays };
}

/** What one time step has. Nothing if the place lies outside it. */
export async function read(blocks: readonly Block[], args: HistoryArguments, task: Task): Promise<Reading | undefined> {
  const reading = args.at === 'place' ? await readPlace(blocks, args, task) : readId(blocks, args);
  if (!reading || !args.arrays?.length) return reading;
  return { ...reading, arrays: reading.arrays.filter(({ name }) => args.arrays!.includes(name)) };
}
