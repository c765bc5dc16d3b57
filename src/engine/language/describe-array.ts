import type { Task } from '../../data/task';
import { bytesPerValue, isNumericType, type Values } from '../../data/value-types';
import { formatCount, formatNumber, formatSize, plural, printable, quoted } from '../../data/wording';
import { expectedValues } from '../../diagnostics/sizes/evidence';
import { PayloadError } from '../../formats/bytes/payload-error';
import { shapeOf } from '../../formats/document';
import { statisticsOf } from '../../formats/payloads/payload';
import type { Role, StoredArray } from '../../formats/stored-array';
import { lengthOf } from '../../platform/byte-source';
import type { PlacedArray } from './layout';
import type { Description, Fact } from './results';

const ROLE_NAMES: Record<Role, string> = {
  point: 'point data',
  cell: 'cell data',
  field: 'field data',
  points: 'point positions',
  coordinates: 'axis coordinates',
  topology: 'cell list',
};

/** A hover must not wait for gigabytes to be read. */
const MOST_VALUES_IN_RANGE = 1 << 26;
const FIRST_VALUES = 9;

/** How many values there are, leaving out the bits that only fill the last byte. */
export async function heldValues(array: StoredArray, task: Task): Promise<number> {
  const [held, expected] = [await array.payload.count(task), expectedValues(array)];
  const isPadded = array.type === 'Bit' && array.payload.bytes !== undefined && expected !== undefined;
  return isPadded && held === 8 * Math.ceil(expected / 8) ? expected : held;
}

function verdict(stored: number, expected: number | undefined): string {
  if (expected === undefined) return '';
  if (stored === expected) return ', as expected';
  return `, ${formatCount(Math.abs(stored - expected))} too ${stored < expected ? 'few' : 'many'}`;
}

async function sizeFacts(array: StoredArray, task: Task): Promise<Fact[]> {
  const { type, tuples, components, payload } = array;
  const values = expectedValues(array);
  const width = type && isNumericType(type) ? bytesPerValue(type) : undefined;
  const facts: Fact[] = [];
  if (values !== undefined) {
    const shape = `${plural(tuples!, 'tuple')} × ${plural(components, 'component')}`;
    const bytes = width && `${shape} × ${plural(width, 'byte')} = ${plural(values * width, 'byte')}`;
    const count = plural(values, 'value');
    facts.push([
      'Expected',
      !bytes ? `${shape} = ${count}` : payload.bytes === undefined ? `${bytes} (${count})` : bytes,
    ]);
  }
  if (payload.bytes !== undefined && width) {
    facts.push(['Stored', plural(payload.bytes, 'byte') + verdict(payload.bytes, values && values * width)]);
  } else {
    const held = await heldValues(array, task);
    facts.push(['Stored', plural(held, 'value') + verdict(held, values)]);
  }
  return facts;
}

function storageFacts({ written: { payload }, values }: PlacedArray): Fact[] {
  if (payload.layout) return [['In the file', payload.layout]];
  const form = payload.encoding === 'ascii' ? 'text' : payload.encoding;
  const place: Fact = [
    'In the file',
    `${formatSize(lengthOf(values))} of ${form} data at byte ${formatCount(values.start)}`,
  ];
  if (!payload.compressor || !payload.bytes) return [place];
  const packed = lengthOf(values) * (payload.encoding === 'base64' ? 0.75 : 1);
  return [['Compression', `${payload.compressor}, ${formatNumber(payload.bytes / packed, 3)} : 1`], place];
}

function listValues(values: Values, components: number, hasMore: boolean): string {
  const texts = Array.from<string | number | bigint>(values).map((value) =>
    typeof value === 'string' ? quoted(value) : formatNumber(value),
  );
  const isGrouped = components > 1 && components <= texts.length;
  const items = isGrouped
    ? Array.from(
        { length: Math.floor(texts.length / components) },
        (_, tuple) => `(${texts.slice(tuple * components, (tuple + 1) * components).join(', ')})`,
      )
    : texts;
  return items.join(', ') + (hasMore ? ', …' : '');
}

async function valueFacts(array: StoredArray, task: Task): Promise<Fact[]> {
  const { payload, components } = array;
  const count = Math.min(Math.floor(await payload.count(task)), expectedValues(array) ?? Infinity);
  if (count === 0 || !array.type) return [];
  const shown = Math.min(count, FIRST_VALUES - (components > FIRST_VALUES ? 0 : FIRST_VALUES % components));
  const first: Fact = ['First values', listValues(await payload.read(0, shown, task), components, count > shown)];
  if (array.type === 'String') return [first];
  const looked = Math.min(count, MOST_VALUES_IN_RANGE);
  const { min, max, exact, finite, nonFinite } = await statisticsOf(payload, looked, task);
  const range = [
    finite > 0 ? (exact ?? [min, max]).map((end) => formatNumber(end)).join(' to ') : 'no finite value',
    nonFinite > 0 ? `, and ${formatCount(nonFinite)} NaN or infinite` : '',
    looked < count ? `, in the first ${formatCount(looked)} values` : '',
  ];
  return [['Range', range.join('')], first];
}

async function unlessDamaged(facts: Promise<Fact[]>, label: string): Promise<Fact[]> {
  try {
    return await facts;
  } catch (error) {
    if (error instanceof PayloadError) return [[label, error.message]];
    throw error;
  }
}

/** Sizes are those of the file as written. Values are those that the viewer shows, so as repaired. */
export async function describeArray(array: PlacedArray, task: Task): Promise<Description> {
  const { written, repaired } = array;
  const meant = repaired ?? written;
  const names = written.componentNames?.map((name) => printable(name ?? 'unnamed'));
  const isChanged = shapeOf(meant) !== shapeOf(written) || meant.role !== written.role;
  const isReframed = meant.payload.bytes !== written.payload.bytes;
  const asRepaired = `${shapeOf(meant)}, ${ROLE_NAMES[meant.role]}${meant.payload.bytes === undefined ? '' : `, ${plural(meant.payload.bytes, 'byte')}`}`;
  return {
    title: `${printable(written.name)}: ${shapeOf(written)}${written.facts ? '' : `, ${ROLE_NAMES[written.role]}`}`,
    facts: [
      ...(written.facts ?? []),
      ...(names ? [['Components', names.slice(0, 16).join(', ')] as const] : []),
      ...(await unlessDamaged(sizeFacts(written, task), 'Stored')),
      ...storageFacts(array),
      ...(isChanged || isReframed ? [['As repaired', asRepaired] as const] : []),
      ...(await unlessDamaged(valueFacts(meant, task), 'Values')),
    ],
  };
}
