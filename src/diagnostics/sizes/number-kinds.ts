import type { Task } from '../../data/task';
import { bytesPerValue, isNumericType, isRealType, type Numbers, type NumericType } from '../../data/value-types';
import { formatNumber, quoted } from '../../data/wording';
import type { Edit } from '../../formats/bytes/edits';
import { BinaryPayload } from '../../formats/payloads/binary-payload';
import { readIds } from '../../formats/payloads/payload';
import type { StoredArray } from '../../formats/stored-array';
import { error, groupBy, likewise, warning, type Finding } from '../check';
import type { Dialect } from '../dialect';
import type { ValueEdit } from '../rewrite-values';
import { glanceAt, sampleOf, wildShare } from './evidence';

/** A few values can be anything. */
const FEWEST_IN_A_FIELD = 4;
/** Integers up to this size are denormal numbers when they are read as reals. */
const LARGEST_INTEGER = 2 ** 23;

interface Mixup<A> {
  readonly array: A;
  readonly type: NumericType;
  readonly meant: number;
  readonly read: number;
}

function isSmallInteger(value: number): boolean {
  return Math.abs(value) < LARGEST_INTEGER;
}

async function mixupIn<A extends StoredArray>(array: A, task: Task): Promise<Mixup<A> | undefined> {
  const { payload, type: declared, role } = array;
  if (!(payload instanceof BinaryPayload) || !declared || !isNumericType(declared) || bytesPerValue(declared) < 4)
    return undefined;
  const type = `${isRealType(declared) ? 'Int' : 'Float'}${8 * bytesPerValue(declared)}` as NumericType;
  const isUnlikely = (values: Numbers): boolean =>
    isRealType(declared) ? !values.every(isSmallInteger) : wildShare(values) > 0;
  if (isUnlikely(await glanceAt(payload.as(type), task))) return undefined;
  const other = await sampleOf(payload.as(type), task);
  if (isUnlikely(other)) return undefined;
  const filled = Array.from(other).filter((value) => value !== 0);
  const isField = role === 'point' || role === 'cell' || role === 'field';
  if (new Set(filled).size < (isField ? FEWEST_IN_A_FIELD : 1)) return undefined;
  // Round reals with their bytes reversed are small integers too.
  const isMixed = isRealType(declared)
    ? filled.some((value) => value > 0) &&
      wildShare(await sampleOf(payload.as(declared, !payload.isLittleEndian), task)) > 0.5
    : role !== 'topology' || filled.every(Number.isInteger);
  const index = other.findIndex((value) => value !== 0);
  return isMixed ? { array, type, meant: other[index], read: (await sampleOf(payload, task))[index] } : undefined;
}

/** VTK refuses some real types for lists of cells, so those keep their declared type. */
async function asIntegers<A extends StoredArray>(
  mixups: readonly Mixup<A>[],
  dialect: Dialect<A>,
  task: Task,
): Promise<Edit[]> {
  const changes = new Map<A, ValueEdit>();
  for (const { array, type } of mixups) {
    const ids = await readIds((array.payload as BinaryPayload).as(type), task);
    changes.set(array, (_, index) => ids[index]);
  }
  return dialect.rewrite(changes, task);
}

/**
 * Integers under a real type of their width, or the reverse. Points and cells make no sense as they are declared, so
 * there it is an error. A field can hold anything, so there it is only a doubt.
 */
export async function checkNumberKinds<A extends StoredArray>(
  arrays: readonly A[],
  dialect: Dialect<A>,
  task: Task,
): Promise<Finding[]> {
  const mixups: Mixup<A>[] = [];
  for (const array of arrays) mixups.push(...[(await mixupIn(array, task)) ?? []].flat());
  const isGeometry = ({ array: { role } }: Mixup<A>): boolean =>
    role === 'points' || role === 'coordinates' || role === 'topology';
  const describe = async (group: readonly Mixup<A>[]): Promise<Finding> => {
    const [{ array, type, meant, read }] = group;
    const [declared, real] = [dialect.typeName(array.type!), dialect.typeName(type)];
    const kind = isRealType(type) ? 'real numbers' : 'integers';
    const example = `${formatNumber(meant)} is read as ${formatNumber(read, 3)}`;
    const others = likewise(group.map((mixup) => mixup.array));
    if (!isGeometry(group[0])) {
      const message = `${quoted(array.name)} is declared ${declared}, but its bytes look like ${kind}: ${example}. If they are, declare it ${real}.${others}`;
      return warning('value-type', array.declaration, message);
    }
    const isIds = array.role === 'topology' && isRealType(type);
    const title = isIds ? 'Convert the values to integers' : `Declare it ${real}`;
    const edits = isIds
      ? await asIntegers(group, dialect, task)
      : group.flatMap((mixup) => dialect.setType(mixup.array, mixup.type));
    const message = `${quoted(array.name)} is declared ${declared}, but its bytes are ${kind}: ${example}. ${title}.${others}`;
    return error('value-type', array.declaration, message, { repair: { title, edits } });
  };
  const keyOf = (mixup: Mixup<A>): string => `${isGeometry(mixup) && mixup.array.role} ${isRealType(mixup.type)}`;
  const findings: Finding[] = [];
  for (const group of groupBy(mixups, keyOf)) findings.push(await describe(group));
  return findings;
}
