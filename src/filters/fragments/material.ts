import { hiddenCells } from '../../data/ghosts';
import { idList } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import { gatherTuples } from '../../data/tuples';
import type { Numbers } from '../../data/value-types';
import { formatNumber, quoted } from '../../data/wording';
import { loadNumbers, requireArray } from '../shared/named-arrays';
import type { Cutter } from './cutters';
import { middleOf, volumeOf, type Part } from './part';
import type { Tiling } from './tiling';

/** Labels of the cells that are in no fragment. A hidden cell is as good as absent. */
const OUTSIDE = -1;
export const HIDDEN = -2;

export interface Rule {
  readonly name: string;
  readonly threshold: number;
  readonly invert: boolean;
  readonly cutter?: Cutter;
}

/** One part's fractions: a fraction is base + scale * value. */
interface Fractions {
  readonly values: Numbers;
  readonly base: number;
  readonly scale: number;
  /** The threshold, in the units of the values. */
  readonly level: number;
}

export interface Material extends Rule {
  readonly tiling: Tiling;
  readonly fractions: readonly Fractions[];
  /** Not negative for a cell of the material. That is at first its own number, and in the end its fragment's. */
  readonly labels: Int32Array;
  /** With a clip: how much of each cell of the material is kept. */
  readonly shares?: Float64Array;
  readonly notes: string[];
}

export function inFrameOrder<T extends Numbers>(values: T, components: number, { order }: Part): T {
  return order ? gatherTuples(values, components, order) : values;
}

export function greatestOf(values: Numbers): number {
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > greatest && values[i] < Infinity) greatest = values[i];
  return greatest;
}

async function loadFractions({ parts }: Tiling, rule: Rule, notes: string[], task: Task): Promise<Fractions[]> {
  const { name, threshold, invert } = rule;
  const all: Numbers[] = [];
  const arrays = parts.map(({ grid }) => requireArray(grid, name, 'fraction', { on: 'cell', components: [1] }).array);
  for (const [i, array] of arrays.entries()) all.push(inFrameOrder(await loadNumbers(array, task), 1, parts[i]));
  const tops = all.map(greatestOf);
  const top = tops.reduce((a, b) => Math.max(a, b));
  if (top === 1 && arrays.some(({ type }) => type === 'UInt8'))
    notes.push(`The bytes of ${quoted(name)} are all 0 or 1, so 1 counts as full.`);
  // Bytes are widened where pieces leave a hole, and are then known only by their range.
  const units = arrays.map(({ type }) => (top === 255 || (type === 'UInt8' && top > 1) ? 255 : 1));
  if (tops.some((each, i) => each > 1.01 * units[i]))
    notes.push(`${quoted(name)} reaches ${formatNumber(top)}, but a volume fraction runs from 0 to 1.`);
  return all.map((values, i) => ({
    values,
    base: invert ? 1 : 0,
    scale: (invert ? -1 : 1) / units[i],
    level: values instanceof Float32Array ? Math.fround(threshold * units[i]) : threshold * units[i],
  }));
}

function classify({ labels, invert }: Material, { first, count }: Part, { values, level }: Fractions): void {
  const sense = invert ? -1 : 1;
  for (let i = 0; i < count; i++) {
    const excess = sense * (values[i] - level);
    labels[first + i] = excess > 0 && excess < Infinity ? first + i : OUTSIDE;
  }
}

/** Where blocks overlap and no flags say which counts, the smaller cell does, or else the earlier block. */
function hideCovered({ tiling, labels }: Material, part: Part, task: Task): void {
  const [cells, rivals] = [idList(), idList()];
  const [box, centre] = [new Float64Array(6), new Float64Array(6)];
  for (const other of tiling.partsWithin(part.bounds)) {
    cells.length = 0;
    if (other !== part) part.findCells(other.bounds, cells);
    for (let i = 0; i < cells.length; i++) {
      if ((i & REPORT_MASK) === REPORT_MASK) task.report('Comparing blocks', i / cells.length);
      const cell = cells.items[i];
      if (labels[cell] === HIDDEN) continue;
      part.readBox(cell, box);
      const limit = volumeOf(box) * (other.first < part.first ? 1.001 : 0.999);
      tiling.surround(middleOf(box, 0), middleOf(box, 1), middleOf(box, 2), centre);
      rivals.length = 0;
      other.findCells(centre, rivals);
      for (let j = 0; j < rivals.length; j++) {
        other.readBox(rivals.items[j], box);
        if (labels[rivals.items[j]] !== HIDDEN && volumeOf(box) < limit) labels[cell] = HIDDEN;
      }
    }
  }
}

function clip({ labels, shares, cutter }: Material, part: Part, task: Task): void {
  const box = new Float64Array(6);
  for (let cell = part.first; cell < part.first + part.count; cell++) {
    if ((cell & 0xfff) === 0) task.report('Clipping', cell / labels.length);
    if (labels[cell] < 0) continue;
    part.readBox(cell, box);
    shares![cell] = cutter!.shareOf(box);
    if (!(shares![cell] > 0)) labels[cell] = OUTSIDE;
  }
}

/** Tells the cells of a material from the others. */
export async function materialIn(tiling: Tiling, rule: Rule, task: Task): Promise<Material> {
  const notes: string[] = [];
  const fractions = await loadFractions(tiling, rule, notes, task);
  const labels = new Int32Array(tiling.count);
  const material = { ...rule, tiling, fractions, labels, notes, shares: rule.cutter && new Float64Array(tiling.count) };
  for (const [i, part] of tiling.parts.entries()) {
    task.report('Finding the material', part.first / tiling.count);
    classify(material, part, fractions[i]);
    const flags = await hiddenCells(part.grid, task);
    const hidden = flags && inFrameOrder(flags, 1, part);
    if (hidden) for (let cell = 0; cell < hidden.length; cell++) if (hidden[cell]) labels[part.first + cell] = HIDDEN;
  }
  for (const part of tiling.parts) hideCovered(material, part, task);
  if (rule.cutter) for (const part of tiling.parts) clip(material, part, task);
  return material;
}
