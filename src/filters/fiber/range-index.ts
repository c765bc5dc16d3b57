import { CellReader } from '../../data/cells/cell-reader';
import { cellCount, isMesh } from '../../data/dataset';
import { idList } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import type { FieldPair, Range } from './field-pair';
import type { Segment } from './segments';

const BINS = 256;
const ROW = BINS + 1;
/** Cells that follow each other mostly lie close, so that a group of them can be passed over at once. */
const GROUP = 32;
/** In bins. It covers rounding, so that no cell is missed. */
const MARGIN = 0.01;

/** For each cell and each group of cells, the first and last bin of one array that it reaches, then those of the other. */
interface Boxes {
  readonly cells: Uint8Array;
  readonly groups: Uint8Array;
}

const INDEXES = new WeakMap<FieldPair, Boxes>();

function scaleOf([low, high]: Range): number {
  const scale = BINS / (high - low);
  return scale > 0 && scale < Infinity ? scale : 0;
}

function binAt(position: number): number {
  return position >= BINS ? BINS - 1 : position > 0 ? position | 0 : 0;
}

function binsOf(values: Numbers, range: Range): Uint8Array {
  const [bins, low, scale] = [new Uint8Array(values.length), range[0], scaleOf(range)];
  for (let i = 0; i < bins.length; i++) bins[i] = binAt((values[i] - low) * scale);
  return bins;
}

function boxesOf({ dataset, u, v, ranges }: FieldPair, task: Task): Boxes {
  const [across, up] = [binsOf(u, ranges[0]), binsOf(v, ranges[1])];
  const count = cellCount(dataset);
  const cells = new Uint8Array(4 * count);
  const reader = new CellReader(dataset);
  const { offsets, connectivity } = isMesh(dataset)
    ? dataset.cells
    : { offsets: undefined, connectivity: Int32Array.from(reader.points()) };
  for (let cell = 0; cell < count; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Indexing cells', cell / count);
    if (!offsets) reader.moveTo(cell);
    const base = offsets ? 0 : reader.point(0) | 0;
    let left = BINS - 1;
    let right = 0;
    let bottom = BINS - 1;
    let top = 0;
    for (let i = offsets ? offsets[cell] : 0, end = offsets ? offsets[cell + 1] : reader.size; i < end; i++) {
      const point = base + connectivity[i];
      left = Math.min(left, across[point]);
      right = Math.max(right, across[point]);
      bottom = Math.min(bottom, up[point]);
      top = Math.max(top, up[point]);
    }
    cells[4 * cell] = left;
    cells[4 * cell + 1] = right;
    cells[4 * cell + 2] = bottom;
    cells[4 * cell + 3] = top;
  }
  return { cells, groups: groupBoxes(cells) };
}

function groupBoxes(cells: Uint8Array): Uint8Array {
  const groups = new Uint8Array(4 * Math.ceil(cells.length / 4 / GROUP));
  for (let at = 0; at < groups.length; at += 2) {
    const first = (at & ~3) * GROUP + (at & 3);
    let low = BINS - 1;
    let high = 0;
    for (let i = first, end = Math.min(cells.length, first + 4 * GROUP); i < end; i += 4) {
      low = Math.min(low, cells[i]);
      high = Math.max(high, cells[i + 1]);
    }
    groups[at] = low;
    groups[at + 1] = high;
  }
  return groups;
}

/** For each corner of the bins, how many of those below it and to its left the segments touch. */
function touchedSums(segments: readonly Segment[], ranges: FieldPair['ranges']): Int32Array {
  const sums = new Int32Array(ROW * ROW);
  const place = (value: number, axis: number): number => (value - ranges[axis][0]) * scaleOf(ranges[axis]);
  for (const { u0, v0, u1, v1 } of segments) {
    const [x0, y0, x1, y1] = [place(u0, 0), place(v0, 1), place(u1, 0), place(v1, 1)];
    const heightAt = (x: number): number => y0 + (y1 - y0) * Math.min(1, Math.max(0, (x - x0) / (x1 - x0)));
    for (let x = binAt(Math.min(x0, x1) - MARGIN), last = binAt(Math.max(x0, x1) + MARGIN); x <= last; x++) {
      const [a, b] = x0 === x1 ? [y0, y1] : [heightAt(x - MARGIN), heightAt(x + 1 + MARGIN)];
      const top = binAt(Math.max(a, b) + MARGIN);
      for (let y = binAt(Math.min(a, b) - MARGIN); y <= top; y++) sums[ROW * (y + 1) + x + 1] = 1;
    }
  }
  for (let y = 1; y < ROW; y++)
    for (let at = ROW * y + 1; at < ROW * (y + 1); at++) sums[at] += sums[at - 1] + sums[at - ROW] - sums[at - ROW - 1];
  return sums;
}

function isTouched(sums: Int32Array, boxes: Uint8Array, at: number): boolean {
  const left = boxes[at];
  const right = boxes[at + 1] + 1;
  const bottom = ROW * boxes[at + 2];
  const top = ROW * (boxes[at + 3] + 1);
  return sums[top + right] - sums[top + left] - sums[bottom + right] + sums[bottom + left] > 0;
}

/** The visible cells whose values may meet a segment, in order. The index takes 4 bytes a cell, and stays with the pair. */
export function cellsNear(pair: FieldPair, segments: readonly Segment[], task: Task): Int32Array {
  if (!INDEXES.has(pair)) INDEXES.set(pair, boxesOf(pair, task));
  const { cells, groups } = INDEXES.get(pair)!;
  const { hidden } = pair;
  const sums = touchedSums(segments, pair.ranges);
  const count = cells.length / 4;
  const found = idList();
  for (let first = 0, group = 0; first < count; first += GROUP, group += 4) {
    if ((first & REPORT_MASK) === 0) task.report('Finding cells', first / count);
    if (!isTouched(sums, groups, group)) continue;
    for (let cell = first, end = Math.min(count, first + GROUP); cell < end; cell++)
      if (isTouched(sums, cells, 4 * cell) && !hidden?.[cell]) found.push(cell);
  }
  return found.finish();
}
