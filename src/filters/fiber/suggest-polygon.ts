import { CellReader } from '../../data/cells/cell-reader';
import { cellCount } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import { roundestBetween } from '../shared/round-numbers';
import type { FieldPair, Range } from './field-pair';
import type { Polygon } from './segments';

const SAMPLES = 2000;

const middleOf = ([low, high]: Range): number => low / 2 + high / 2;

function rangeOf(values: readonly number[]): Range {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** Both ranges of cells in which a value varies: from each of some stretches of cells, the first. */
function varyingCells(pairs: readonly FieldPair[], task: Task): Range[][] {
  const stride = Math.ceil(pairs.reduce((total, { dataset }) => total + cellCount(dataset), 0) / SAMPLES);
  const boxes: Range[][] = [];
  for (const { dataset, u, v, hidden } of pairs) {
    const [reader, count] = [new CellReader(dataset), cellCount(dataset)];
    for (let cell = 0; cell < count; cell++) {
      if ((cell & REPORT_MASK) === 0) task.report('Choosing a polygon', cell / count);
      reader.moveTo(cell);
      let change = 0;
      for (let i = 1, first = reader.point(0); i < reader.size; i++)
        change += Math.abs(u[reader.point(i)] - u[first]) + Math.abs(v[reader.point(i)] - v[first]);
      if (hidden?.[cell] || !(change > 0 && change < Infinity)) continue;
      boxes.push([u, v].map((values) => rangeOf(reader.points().map((id) => values[id]))));
      cell += stride - 1;
    }
  }
  return boxes;
}

/** A rectangle round the middle values. One side passes right through a cell's values, so there is a surface. */
export function suggestPolygon(pairs: readonly FieldPair[], task: Task): Polygon {
  const all = varyingCells(pairs, task);
  if (all.length === 0)
    return [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ];
  const axis = all.some(([[low, high]]) => low < high) ? 0 : 1;
  const boxes = all.map((box) => [box[axis], box[1 - axis]]).filter(([[low, high]]) => low < high);
  const [xs, ys] = [0, 1].map((i) => boxes.map((box) => middleOf(box[i])).sort((a, b) => a - b));
  const at = (sorted: readonly number[], share: number): number => sorted[Math.floor(share * sorted.length)];
  const gap = ([, y]: Range[]): number => Math.abs(middleOf(y) - at(ys, 0.5));
  const [[low, high], crossed] = boxes
    .filter(([x]) => middleOf(x) >= at(xs, 0.2) && middleOf(x) <= at(xs, 0.35))
    .reduce((best, box) => (gap(box) < gap(best) ? box : best));
  const left = roundestBetween(0.9 * low + 0.1 * high, 0.1 * low + 0.9 * high);
  const [far, bottom, top] = [
    Math.max(high, at(xs, 0.8)),
    Math.min(crossed[0], at(ys, 0.2)),
    Math.max(crossed[1], at(ys, 0.8)),
  ];
  const margin = (top - bottom || Math.abs(top) || 1) / 10;
  const right = roundestBetween(far, far + (far - left) / 5);
  const [under, over] = [
    roundestBetween(bottom - margin, bottom - margin / 10),
    roundestBetween(top + margin / 10, top + margin),
  ];
  const corners: [number, number][] = [
    [left, under],
    [right, under],
    [right, over],
    [left, over],
  ];
  return axis === 0 ? corners : corners.map(([x, y]): [number, number] => [y, x]).reverse();
}
