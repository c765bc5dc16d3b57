import { Growable } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import type { Material } from './material';
import { GridPart } from './part';

/**
 * Turns the labels of joined cells into the numbers of their fragments, and gives the count. Fragments go in the order
 * of their lowest corners, by z, then y, then x, which neither blocks nor refinement change.
 */
export function numberFragments({ labels, tiling }: Material, task: Task): number {
  const corners = new Growable<Float64Array>(new Float64Array());
  const box = new Float64Array(6);
  // In a lone grid, cells come in that order.
  const isSorted = tiling.parts.length === 1 && tiling.parts[0] instanceof GridPart;
  let count = 0;
  for (const part of tiling.parts) {
    for (let cell = part.first, end = cell + part.count; cell < end; cell++) {
      if ((cell & REPORT_MASK) === 0) task.report('Numbering fragments', cell / labels.length);
      if (labels[cell] < 0) continue;
      const isNew = labels[cell] === cell;
      labels[cell] = isNew ? count++ : labels[labels[cell]];
      if (isSorted) continue;
      if (isNew) for (let axis = 0; axis < 3; axis++) corners.push(Infinity);
      part.readBox(cell, box);
      const { items } = corners;
      const at = 3 * labels[cell];
      if ((box[4] - items[at] || box[2] - items[at + 1] || box[0] - items[at + 2]) >= 0) continue;
      for (let i = 0; i < 3; i++) items[at + i] = box[4 - 2 * i];
    }
  }
  if (isSorted) return count;
  const { items } = corners;
  const order = Int32Array.from({ length: count }, (_, i) => i).sort(
    (a, b) => items[3 * a] - items[3 * b] || items[3 * a + 1] - items[3 * b + 1] || items[3 * a + 2] - items[3 * b + 2],
  );
  const numbers = new Int32Array(count);
  order.forEach((fragment, number) => (numbers[fragment] = number));
  for (let cell = 0; cell < labels.length; cell++) if (labels[cell] >= 0) labels[cell] = numbers[labels[cell]];
  return count;
}
