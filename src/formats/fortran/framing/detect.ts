import type { Task } from '../../../data/task';
import { readBytes, type ByteSource } from '../../../platform/byte-source';
import { dataViewOf, NUMBER_READERS } from '../../arrays/element-types';
import type { WordFormat } from '../../bytes/byte-order';
import { guessType } from '../guess/type-guess';
import { Markers, MOST_EMPTY_RECORDS } from './markers';
import { LONGEST_PART } from './scan';

const PROBED_RECORDS = 200;
const SEARCHED_BYTES = 1 << 20;

/** How well sound records follow one another from the start: 0 if they do not. */
function chainStrength(markers: Markers, start: number): number {
  let [at, filled, empty, longest] = [start, 0, 0, 0];
  let isUniform = true;
  while (filled < PROBED_RECORDS && empty < MOST_EMPTY_RECORDS) {
    const end = markers.endOf(at);
    if (end === undefined) break;
    const length = end - at - 2 * markers.width;
    if (length === 0) empty++;
    else [filled, empty, longest] = [filled + 1, 0, Math.max(longest, length)];
    if (length > 0 && markers.at(at + markers.width) !== markers.at(at)) isUniform = false;
    at = end;
  }
  if (at === markers.size && at > start) return filled > 0 ? 2 * PROBED_RECORDS : PROBED_RECORDS;
  // In an array of small integers without markers, equal values pair up by chance.
  if (filled === 0 || (isUniform && filled > 1)) return 0;
  if (filled >= 4 || (filled >= 2 && longest >= 256)) return filled;
  return isChanceMatch(markers, start) ? 0 : filled;
}

/** Whether the first marker is just one of many like values. */
function isChanceMatch(markers: Markers, start: number): boolean {
  let at = start;
  while (markers.at(at) === 0) at += markers.width;
  const first = markers.at(at);
  let alike = 0;
  for (let i = 1; i <= 256; i++) if (Math.abs(markers.at(at + i * markers.width) - first) <= 2) alike++;
  return alike > 12 || (Math.abs(first) % 2 === 1 && Math.abs(first) < 4);
}

/** Whether the first record has one wrong marker, and the file is sound from there on. */
function hasDamagedStart(markers: Markers, start: number, task: Task): boolean {
  const { width } = markers;
  const goesOn = (position: number): boolean => position === markers.size || chainStrength(markers, position) > 1;
  const length = Math.abs(markers.at(start));
  if (length >= 4 && goesOn(start + length + 2 * width)) return true;
  const tail = markers.soundTail(start);
  if (tail - start > 2 * width && Math.abs(markers.at(tail - width)) === tail - start - 2 * width) return true;
  const closing = markers.findClosing(start, start + SEARCHED_BYTES, task);
  return closing !== undefined && closing > start + width && goesOn(closing + width);
}

/** The cost of the values after the first marker, if that looks like the length of a record that was cut short. */
function cutStartCost(markers: Markers, start: number): number {
  const { source, format, width, size } = markers;
  const opening = markers.at(start);
  const isLength = opening === -LONGEST_PART || (opening > 0 && opening % 4 === 0 && opening < 2 ** 40);
  if (!isLength || start + Math.abs(opening) + 2 * width <= size || size - start < 64) return Infinity;
  const head = readBytes(source, start, start + 4096);
  const [best] = guessType([head.subarray(width)], 0, [format.isLittleEndian]);
  if (best.type !== 'Float32' && best.type !== 'Float64' && best.type !== 'Int32') return Infinity;
  const [whole] = guessType([head], 0, [true, false]);
  // Doubles that begin four bytes into a file have something before them.
  if (best.type === 'Float64' && width === 4) return best.cost < 0.97 * whole.cost ? best.cost : Infinity;
  const read = (at: number): number =>
    Math.abs(NUMBER_READERS[best.type as 'Int32'](dataViewOf(head), at, format.isLittleEndian));
  const values = Array.from({ length: 7 }, (_, i) => read(width + 8 * i));
  const standsOut =
    best.type === 'Int32'
      ? read(0) > 1000 * (1 + Math.max(...values))
      : read(0) < 1e-30 && !values.some((value) => value > 0 && value < 1e-20);
  // A header that gives the number of values is no marker.
  const isCount = [4, 8].some((bytes) => opening * bytes === size - start - width);
  return standsOut && !isCount && whole.isLittleEndian === format.isLittleEndian ? best.cost : Infinity;
}

function costOfFirstRecord({ source, format, width }: Markers, start: number): number {
  return guessType([readBytes(source, start + width, start + width + 4096)], 0, [format.isLittleEndian])[0].cost;
}

function leastBy(candidates: readonly Markers[], cost: (markers: Markers) => number): Markers | undefined {
  const costs = candidates.map(cost);
  const least = Math.min(...costs);
  return least < Infinity ? candidates[costs.indexOf(least)] : undefined;
}

/** The form of a sequential file's markers, out of `formats`. Nothing if it has none. */
export function detectMarkers(
  source: ByteSource,
  start: number,
  formats: readonly WordFormat[],
  task: Task,
): Markers | undefined {
  const candidates = formats.map((format) => new Markers(source, format));
  const strengths = candidates.map((markers) => chainStrength(markers, start));
  const strongest = candidates.filter((_, i) => strengths[i] > 0 && strengths[i] === Math.max(...strengths));
  const alike = strongest.filter(({ width }) => width === strongest[0].width);
  // One sound record may be chance, where the markers of another form go on from a damaged first one.
  const isWeak = Math.max(...strengths) <= 1;
  const damaged =
    isWeak && candidates.find((markers, i) => strengths[i] === 0 && hasDamagedStart(markers, start, task));
  if (damaged) return damaged;
  // Some lengths read the same in both byte orders. Then the values decide.
  if (alike.length > 1) return leastBy(alike, (markers) => costOfFirstRecord(markers, start));
  return alike.at(0) ?? leastBy(candidates, (markers) => cutStartCost(markers, start));
}
