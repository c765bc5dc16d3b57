import { cellTypeInfo } from '../../data/cells/cell-types';
import type { Task } from '../../data/task';
import { isRealType } from '../../data/value-types';
import { formatCount, plural, printable } from '../../data/wording';
import { expectedValues } from '../../diagnostics/sizes/evidence';
import { cutChunks } from '../../formats/bytes/mapped-source';
import { readByteText } from '../../formats/bytes/text';
import { scanNumbers, type OddTokens } from '../../formats/payloads/number-scanner';
import { readIds } from '../../formats/payloads/payload';
import { afterLastSpace } from '../../formats/payloads/text-payload';
import type { StoredArray } from '../../formats/stored-array';
import { XmlDocument } from '../../formats/xml/xml-document';
import { indexAtOrBelow, type ByteSource, type Span } from '../../platform/byte-source';
import type { Layout, PlacedArray } from './layout';
import type { Description } from './results';

const LONGEST_WORD = 64;
const IGNORED = (): void => undefined;
const ANY_TOKEN: OddTokens = { bad: IGNORED, glued: IGNORED, nonFinite: IGNORED, long: IGNORED };

/** The run without white space that holds a byte, if any does. */
export function wordAt(source: ByteSource, within: Span, byte: number): Span | undefined {
  const after = /^\S+/.exec(readByteText(source, byte, Math.min(within.end, byte + LONGEST_WORD)));
  const before = /\S*$/.exec(readByteText(source, Math.max(within.start, byte - LONGEST_WORD), byte))!;
  return after ? { start: byte - before[0].length, end: byte + after[0].length } : undefined;
}

function indexOfValue(source: ByteSource, { values, written }: PlacedArray, byte: number): number {
  const isReal = isRealType(written.type ?? 'Float64');
  let count = 0;
  for (const [chunk] of cutChunks(source, { start: values.start, end: byte + 1 }, afterLastSpace))
    count += scanNumbers(chunk, isReal, new Float64Array(Math.ceil(chunk.length / 2) + 1), ANY_TOKEN);
  return count - 1;
}

function cellTypeText(type: number): string {
  const info = cellTypeInfo(type);
  if (!info) return 'no cell type has this number';
  return info.points ? `${info.name}, ${plural(info.points, 'point')}` : info.name;
}

/** In a list where each cell starts with its number of points. */
function placeInCountedList(ids: Int32Array, index: number): string | undefined {
  for (let at = 0, cell = 0; at <= index && ids[at] >= 0; at += ids[at] + 1, cell++) {
    if (at === index) return `Cell ${formatCount(cell)}: its number of points`;
    if (index <= at + ids[at]) return `Cell ${formatCount(cell)}: its point ${index - at} of ${ids[at]}`;
  }
  return undefined;
}

async function placeInTopology(
  layout: Layout,
  array: PlacedArray,
  index: number,
  task: Task,
): Promise<string | undefined> {
  const { name, payload } = array.written;
  // XML leaves out the 0 that the first cell starts at.
  const lead = layout.document instanceof XmlDocument ? 1 : 0;
  const named = (wanted: string): PlacedArray[] =>
    layout.arrays.filter(({ written }) => written.role === 'topology' && written.name === wanted);
  if (name === 'types') {
    const [type] = await payload.read(index, 1, task);
    return `Cell ${formatCount(index)}: ${cellTypeText(Number(type))}`;
  }
  if (name === 'cells') return placeInCountedList(await readIds(payload, task), index);
  if (name === 'offsets') {
    const cell = index + lead - 1;
    return cell < 0 ? 'Cell 0: where its points start' : `Cell ${formatCount(cell)}: where its points end`;
  }
  const offsets = name === 'connectivity' ? named('offsets').at(named(name).indexOf(array)) : undefined;
  if (!offsets) return undefined;
  const starts = await readIds((offsets.repaired ?? offsets.written).payload, task, lead);
  const cell = indexAtOrBelow(starts, index);
  if (cell + 1 >= starts.length) return 'Beyond the last cell';
  return `Cell ${formatCount(cell)}: its point ${index - starts[cell] + 1} of ${starts[cell + 1] - starts[cell]}`;
}

function placeInData(array: StoredArray, index: number): string {
  const { role, name, components, componentNames } = array;
  const [tuple, component] = [formatCount(Math.floor(index / components)), index % components];
  if (index >= (expectedValues(array) ?? Infinity)) return `${printable(name)}: a value too many`;
  if (role === 'points') return `Point ${tuple}: ${'xyz'[component] ?? `coordinate ${component}`}`;
  if (role === 'coordinates') return `${printable(name)}: grid line ${tuple}`;
  const label = componentNames?.[component] ?? (components <= 3 ? 'xyz'[component] : undefined);
  const part = components > 1 ? `, component ${component}${label ? ` (${printable(label)})` : ''}` : '';
  return `${role === 'point' ? 'Point' : role === 'cell' ? 'Cell' : 'Tuple'} ${tuple}: ${printable(name)}${part}`;
}

/** Says what one number in a text array stands for. Points and cells count from 0, as in VTK. */
export async function describeValue(
  source: ByteSource,
  layout: Layout,
  array: PlacedArray,
  byte: number,
  task: Task,
): Promise<Description> {
  const index = indexOfValue(source, array, byte);
  const { written } = array;
  const place = written.role === 'topology' ? await placeInTopology(layout, array, index, task) : undefined;
  const held = formatCount(await written.payload.count(task));
  return {
    title: place ?? placeInData(array.repaired ?? written, index),
    facts: [['Value', `${formatCount(index + 1)} of ${held} in ${printable(written.name)}`]],
  };
}
