import type { DataArray } from '../../data/data-array';
import { mapArrays } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { UNWATCHED } from '../../data/task';
import type { Values } from '../../data/value-types';
import { quoted } from '../../data/wording';
import { PayloadError } from '../../formats/bytes/payload-error';
import { sourceFrom } from '../../formats/bytes/recipes';
import { decodeBinary } from '../../formats/fast/binary';
import { storedValuesOf } from '../../formats/fast/stream';
import { openDocument } from '../../formats/registry';
import { readValues } from '../../formats/stored-array';
import { FileChanged } from '../../platform/file-changed';
import type { FilePath } from '../../platform/file-path';
import { arrayIn, readMember } from './member-file';
import { Members } from './members';
import type { ListedArray, PieceJob } from './piece-pool';
import type { Reading } from './reading';
import { stampOf } from './stamps';

type Wanted = NonNullable<PieceJob['array']>;

function listed(array: DataArray): ListedArray {
  const { name, type, components, componentNames, tuples } = array;
  const shape = { name, type, components, componentNames, tuples };
  const found = storedValuesOf(array);
  if (!found?.source.recipe) return shape;
  const { packing, isLittleEndian, source } = found;
  return { ...shape, stored: { type: found.type, packing, isLittleEndian, recipe: source.recipe! } };
}

/** Values whose place is known need not even the file's markup. */
function valuesInPlace(place: FilePath, { stored, tuples, components }: Wanted): Values | undefined {
  if (!stored) return undefined;
  const source = sourceFrom(stored.recipe, () => place.open());
  return decodeBinary({ ...stored, source }, { first: 0, count: tuples * components }, UNWATCHED);
}

/** An array that the file stores just as the dataset has it needs neither the checks nor the cells. */
async function storedValues(place: FilePath, wanted: Wanted): Promise<Values | undefined> {
  // Legacy colours are translated as they are read.
  if (!/\.vt[uiprs]$/i.test(place.name)) return undefined;
  const { arrays } = openDocument(place.open(), UNWATCHED);
  const [array, twin] = arrays.filter(({ role, name }) => role === wanted.on && name === wanted.name);
  if (!array || twin || array.type !== wanted.type || array.tuples !== wanted.tuples) return undefined;
  if (array.components !== wanted.components) return undefined;
  try {
    const values = await readValues(array, wanted.tuples * wanted.components, UNWATCHED);
    return values.length === wanted.tuples * wanted.components ? values : undefined;
  } catch (error) {
    if (error instanceof PayloadError) return undefined;
    throw error;
  }
}

async function valuesOf(place: FilePath, wanted: Wanted, isSound: boolean): Promise<Values> {
  const stored = valuesInPlace(place, wanted) ?? (isSound && (await storedValues(place, wanted)));
  if (stored) return stored;
  const { content } = await readMember(place, new Members(), UNWATCHED, undefined);
  const array = arrayIn(content, 0, wanted.on, wanted.name);
  if (!array) throw new LensError(`${quoted(wanted.name)} cannot be read.`);
  return array.load(UNWATCHED);
}

/** What a thread of the pool does. Its answer holds no functions, so it can be sent. */
export async function doPieceJob(
  { stamp, array, isSound = false }: PieceJob,
  place: FilePath,
): Promise<Reading | Values> {
  const requireUnchanged = (): void => {
    if (stampOf(place.stat()) !== stamp) throw new FileChanged();
  };
  if (array) {
    requireUnchanged();
    return valuesOf(place, array, isSound).finally(requireUnchanged);
  }
  const reading = await readMember(place, new Members(), UNWATCHED, undefined);
  const blocks = reading.content?.blocks.map((block) => ({
    ...block,
    dataset: mapArrays(block.dataset, (each) => listed(each) as DataArray),
  }));
  return { ...reading, content: reading.content && { ...reading.content, blocks: blocks! } };
}
