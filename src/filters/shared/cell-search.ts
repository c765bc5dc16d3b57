import { CellReader } from '../../data/cells/cell-reader';
import { IS_CURVED } from '../../data/cells/cell-types';
import { cellCount, isMesh, type PointDataset } from '../../data/dataset';
import { idList } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { joinCornerBits } from './corner-bits';
import { hasCurvedType } from './derived-mesh';
import { collectCells, sidesOf, WITHIN } from './point-sides';

const ACTIVITY = 'Finding cells';
/** How far a curved cell may bulge beyond its nodes, as a share of their spread. */
const BULGE = 0.5;
/** Cells that follow each other mostly lie close, so that a group of them can be passed over at once. */
const GROUP = 64;

/** The least and the greatest value of each cell, and of each group of cells. */
interface Ranges {
  readonly cells: Float32Array;
  readonly groups: Float32Array;
}

/** Finds cells by the values at their points. From its second search on it has an index, of 8 bytes a cell. */
export class CellSearch {
  private isUsed = false;
  private ranges?: Ranges;
  private readonly reader: CellReader;
  private lowest = 0;
  private highest = 0;

  constructor(
    private readonly dataset: PointDataset,
    private readonly values: Numbers,
  ) {
    this.reader = new CellReader(dataset);
  }

  /** The cells whose values reach into a range, or may do, in order. */
  cellsReaching(low: number, high: number, task: Task): Int32Array {
    if (this.isUsed) return this.lookUp((this.ranges ??= this.index(task)), low, high, task);
    this.isUsed = true;
    return this.scan(low, high, task);
  }

  private measure(cell: number): void {
    const { reader, values } = this;
    reader.moveTo(cell);
    let lowest = Infinity;
    let highest = -Infinity;
    for (let i = 0; i < reader.size; i++) {
      const value = values[reader.point(i)];
      if (value < lowest) lowest = value;
      if (value > highest) highest = value;
    }
    const bulge = IS_CURVED[reader.type] ? BULGE * (highest - lowest) : 0;
    this.lowest = lowest - bulge;
    this.highest = highest + bulge;
  }

  private reaches(cell: number, low: number, high: number): boolean {
    this.measure(cell);
    return this.lowest <= high && this.highest >= low;
  }

  private scan(low: number, high: number, task: Task): Int32Array {
    const { dataset } = this;
    const types = isMesh(dataset) && hasCurvedType(dataset.cells) ? dataset.cells.types : undefined;
    const found = idList();
    joinCornerBits(dataset, sidesOf(this.values, low, high), task, ACTIVITY, (joined, first) => {
      for (let i = 0; types && i < joined.length; i++)
        if (IS_CURVED[types[first + i]] && this.reaches(first + i, low, high)) joined[i] = WITHIN;
      collectCells(joined, WITHIN, first, first + joined.length, found);
    });
    return found.finish();
  }

  private index(task: Task): Ranges {
    const count = cellCount(this.dataset);
    const cells = new Float32Array(2 * count);
    const groups = new Float32Array(2 * Math.ceil(count / GROUP));
    for (let first = 0, group = 0; first < count; first += GROUP, group += 2) {
      if ((first & REPORT_MASK) === 0) task.report('Indexing cells', first / count);
      let lowest = Infinity;
      let highest = -Infinity;
      for (let cell = first, end = Math.min(count, first + GROUP); cell < end; cell++) {
        this.measure(cell);
        cells[2 * cell] = this.lowest;
        cells[2 * cell + 1] = this.highest;
        if (this.lowest < lowest) lowest = this.lowest;
        if (this.highest > highest) highest = this.highest;
      }
      groups[group] = lowest;
      groups[group + 1] = highest;
    }
    return { cells, groups };
  }

  private lookUp({ cells, groups }: Ranges, low: number, high: number, task: Task): Int32Array {
    // Rounding keeps the order of numbers, so no cell is missed in single precision.
    const [roughLow, roughHigh] = [Math.fround(low), Math.fround(high)];
    const count = cells.length / 2;
    const found = idList();
    for (let first = 0, group = 0; first < count; first += GROUP, group += 2) {
      if ((first & REPORT_MASK) === 0) task.report(ACTIVITY, first / count);
      if (groups[group] > roughHigh || groups[group + 1] < roughLow) continue;
      for (let cell = first, end = Math.min(count, first + GROUP); cell < end; cell++) {
        const lowest = cells[2 * cell];
        const highest = cells[2 * cell + 1];
        if (!(+(lowest <= roughHigh) & +(highest >= roughLow))) continue;
        if ((lowest < roughHigh && highest > roughLow) || this.reaches(cell, low, high)) found.push(cell);
      }
    }
    return found.finish();
  }
}
