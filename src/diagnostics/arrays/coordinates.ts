import { REPORT_MASK, type Task } from '../../data/task';
import { bytesPerValue } from '../../data/value-types';
import { formatCount, plural, quoted } from '../../data/wording';
import type { SparseAxis } from '../../formats/arrays/sparse';
import { skipRuns } from '../../formats/vtk-array/delimited';
import type { Section } from '../../formats/vtk-array/scan';
import type { VtkArrayDocument } from '../../formats/vtk-array/vtk-array-document';
import { spanAt, type ByteSource, type Span } from '../../platform/byte-source';
import { error, warning, type Examination, type Finding } from '../check';

type Coordinates = readonly Float64Array[];

function findOutside(coordinates: Coordinates, axes: readonly SparseAxis[]): { first: number; count: number } {
  let [first, count] = [-1, 0];
  for (let entry = 0; entry < coordinates[0].length; entry++) {
    let isInside = true;
    for (let axis = 0; axis < axes.length; axis++) {
      const index = coordinates[axis][entry];
      isInside &&= index >= axes[axis].begin && index < axes[axis].end && Number.isInteger(index);
    }
    if (!isInside && count++ === 0) first = entry;
  }
  return { first, count };
}

function isSamePlace(coordinates: Coordinates, a: number, b: number): boolean {
  for (let axis = 0; axis < coordinates.length; axis++) if (coordinates[axis][a] !== coordinates[axis][b]) return false;
  return true;
}

/** By a hash table of entries, since the array itself may have more places than any memory. */
function findDuplicates(coordinates: Coordinates, task: Task): { first: number; earlier: number; count: number } {
  const entries = coordinates[0].length;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * entries + 1))).fill(-1);
  const found = { first: -1, earlier: -1, count: 0 };
  for (let entry = 0; entry < entries; entry++) {
    if ((entry & REPORT_MASK) === 0) task.report('Checking coordinates', entry / entries);
    let hash = 0;
    for (let axis = 0; axis < coordinates.length; axis++) {
      const index = coordinates[axis][entry];
      hash = Math.imul(hash ^ index ^ Math.imul(index / 2 ** 32, 0x85ebca6b), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (slots.length - 1);
    while (slots[slot] >= 0 && !isSamePlace(coordinates, slots[slot], entry)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = entry;
    else if (found.count++ === 0) [found.first, found.earlier] = [entry, slots[slot]];
  }
  return found;
}

function spanOfEntry(source: ByteSource, section: Section, entry: number, task: Task): Span {
  const width = bytesPerValue(section.idType);
  if (section.isBinary) return spanAt(section.coordinates.start + entry * width, width);
  const start = skipRuns(source, section.values.start, entry, section.delimiter, task).end;
  return { start, end: Math.max(start + 1, skipRuns(source, start, 1, section.delimiter, task).end - 1) };
}

export async function checkCoordinates({ document, task, blamed }: Examination<VtkArrayDocument>): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { section, sparse, array } of document.parts) {
    if (!sparse || blamed.has(array)) continue;
    const { axes, name } = sparse;
    const { coordinates } = await sparse.load(task);
    const spanOf = (entry: number): Span => spanOfEntry(document.source, section, entry, task);
    const describe = (entry: number): string =>
      `Entry ${formatCount(entry + 1)} of ${quoted(name)} is at (${coordinates.map((indices) => indices[entry]).join(', ')})`;
    const others = (count: number): string =>
      count > 1 ? ` The same holds for ${plural(count - 1, 'more entry', 'more entries')}.` : '';
    const outside = findOutside(coordinates, axes);
    if (outside.count > 0) {
      const isOneBased = axes.every(({ begin, end }, axis) =>
        coordinates[axis].every((index) => index > begin && index <= end),
      );
      const remedy = isOneBased
        ? 'All would fit if they were one less: count from the begin, which is usually 0.'
        : 'An end is one more than the last index.';
      const ranges = axes.map(({ begin, end }) => `${begin} to ${end - 1}`).join(', ');
      findings.push(
        error(
          'coordinate-range',
          spanOf(outside.first),
          `${describe(outside.first)}, outside the indices ${ranges}.${others(outside.count)} ${remedy}`,
        ),
      );
      continue;
    }
    const { first, earlier, count } = findDuplicates(coordinates, task);
    if (count === 0) continue;
    const message = `${describe(first)}, as entry ${formatCount(earlier + 1)} is.${others(count)} VTK keeps both and looks up only the first. Sum them, or use SetValue in place of AddValue.`;
    findings.push(warning('duplicate-coordinate', spanOf(first), message, { related: [spanOf(earlier)] }));
  }
  return findings;
}
