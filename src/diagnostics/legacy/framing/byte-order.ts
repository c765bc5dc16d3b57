import type { Task } from '../../../data/task';
import { bytesPerValue, isRealType } from '../../../data/value-types';
import { quoted } from '../../../data/wording';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { BinaryPayload } from '../../../formats/payloads/binary-payload';
import { error, likewise, warning, type Finding } from '../../check';
import { countAs, expectedValues, otherTypesOf } from '../../sizes/evidence';
import { findSwapped, type Swapped } from '../../sizes/swapped-values';
import { legacyDialect } from '../dialect';
import { isMisfit, usableArrays, type LegacyExamination } from '../evidence';

/** Fewer values than this, in a file that is otherwise in order, may look reversed by chance. */
const FEWEST_ALONE = 8;
const REMEDY = "the bytes of each value; in Fortran, open the file with convert='big_endian'.";

/** The array in the type that its size and its bytes show, since the bytes must be reversed in that width. */
async function inRealWidth(array: LegacyArray, task: Task): Promise<LegacyArray> {
  const { payload } = array;
  if (!(payload instanceof BinaryPayload) || !isMisfit(array)) return array;
  for (const isLittleEndian of [false, true]) {
    for (const { type, isCertain } of await otherTypesOf(
      { ...array, payload: payload.as(payload.type, isLittleEndian) },
      task,
    )) {
      if (isCertain && (await countAs(array, type, task)) === expectedValues(array))
        return { ...array, type, payload: payload.as(type) };
    }
  }
  return array;
}

/** Programs that reverse the bytes array by array may forget some. */
async function findForgotten(arrays: readonly LegacyArray[], task: Task): Promise<Swapped<LegacyArray> | undefined> {
  const found: Swapped<LegacyArray>[] = [];
  for (const array of arrays) {
    const isTelling = isRealType(array.type!) && (expectedValues(array) ?? 0) >= FEWEST_ALONE;
    const swapped = isTelling && (await findSwapped([array], task));
    if (swapped) found.push(swapped);
  }
  return found.length > 0 ? { ...found[0], arrays: found.map(({ witness }) => witness) } : undefined;
}

export async function checkByteOrder(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  if (!document.header.isBinary) return [];
  const arrays: LegacyArray[] = [];
  for (const array of usableArrays(examination)) arrays.push(await inRealWidth(array, task));
  const everywhere = await findSwapped(arrays, task);
  const swapped = everywhere ?? (await findForgotten(arrays, task));
  if (!swapped) return [];
  const { witness, example } = swapped;
  // No header speaks for the order here, and wider integers are seldom all multiples of 2^24.
  if (swapped.isDoubtful && bytesPerValue(witness.type!) === 2) {
    const doubt = `${quoted(witness.name)} may be little-endian: then ${example}, since a BINARY legacy file is always big-endian. If so, reverse ${REMEDY}`;
    return [warning('byte-order', witness.declaration, doubt)];
  }
  const edits = await legacyDialect(document).rewrite(new Map(swapped.arrays.map((array) => [array, 'swap'])), task);
  const message = `The values are little-endian, but a BINARY legacy file is always big-endian: in ${quoted(witness.name)}, ${example}. Reverse ${REMEDY}${everywhere ? '' : likewise(swapped.arrays)}`;
  const repair = { title: 'Reverse the bytes of the values', edits };
  return [error('byte-order', witness.declaration, message, { repair })];
}
