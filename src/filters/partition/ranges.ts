import { loadedArray, type DataArray } from '../../data/data-array';
import { hiddenPoints } from '../../data/ghosts';
import { once } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import type { ResultTable } from '../filter';
import { isBookkeeping, loadNumbers, suitableArrays } from '../shared/named-arrays';
import type { Visible } from './centres';

interface Row {
  readonly name: string;
  readonly on: 'point' | 'cell';
  readonly component: number;
  readonly sources: { readonly array: DataArray; readonly part: Visible }[];
}

function rowsOf(parts: readonly Visible[]): Row[] {
  const rows = new Map<string, Row>();
  for (const part of parts) {
    for (const { on, array } of suitableArrays(part.dataset)) {
      for (let component = 0; component < array.components && !isBookkeeping(array.name); component++) {
        const key = `${on} ${component} ${array.name}`;
        if (!rows.has(key)) rows.set(key, { name: array.name, on, component, sources: [] });
        rows.get(key)!.sources.push({ array, part });
      }
    }
  }
  return [...rows.values()];
}

function widen(range: number[], values: Numbers, first: number, step: number, hidden: Uint8Array | undefined): void {
  let [low, high] = range;
  for (let i = first, tuple = 0; i < values.length; i += step, tuple++) {
    const value = values[i];
    if (value - value !== 0 || hidden?.[tuple]) continue;
    if (!(value >= low)) low = value;
    if (!(value <= high)) high = value;
  }
  range.splice(0, 2, low, high);
}

/** The range of each component over all blocks. No array is read until the table is. */
export function rangeTable(parts: readonly Visible[]): ResultTable {
  const rows = rowsOf(parts);
  const ranges = once(async (task) => {
    const found = rows.map(() => [NaN, NaN]);
    for (const [number, { on, component, sources }] of rows.entries()) {
      task.report('Finding ranges', number / rows.length);
      for (const { array, part } of sources) {
        const hidden = on === 'cell' ? part.hidden : await hiddenPoints(part.dataset, task);
        widen(found[number], await loadNumbers(array, task), component, array.components, hidden);
      }
    }
    return found;
  });
  const end = (name: string, side: number): DataArray => ({
    ...{ name, type: 'Float64', components: 1, tuples: rows.length },
    load: async (task) => Float64Array.from(await ranges(task), (range) => range[side]),
  });
  const text = (name: string, key: 'name' | 'on'): DataArray =>
    loadedArray(
      name,
      'String',
      1,
      rows.map((row) => row[key]),
    );
  const components = loadedArray('component', 'Int32', 1, new Int32Array(rows.map(({ component }) => component)));
  return {
    name: 'Ranges',
    columns: [text('array', 'name'), text('on', 'on'), components, end('min', 0), end('max', 1)],
  };
}
