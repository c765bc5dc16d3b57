import { forEachBatch, isWorthLoading } from '../../data/array-parts';
import { arrayNamed, type DataArray } from '../../data/data-array';
import type { Task } from '../../data/task';
import { isBig, toNumbers, type NumericValues, type Values } from '../../data/value-types';
import { attributesOn } from '../../filters/shared/named-arrays';
import type { Extreme, FoundExtreme, Item } from '../../inspect-protocol';
import type { Field } from '../../protocol';
import { componentOf, unseenTuples } from '../drawing/field-values';
import { hasField, type Scene } from '../drawing/scene';

/** 64-bit integers stay whole, since doubles cannot tell large neighbours apart. */
function exactComponent(values: NumericValues, array: DataArray, component: Field['component']): NumericValues {
  const { components } = array;
  if (components === 1) return values;
  if (!isBig(values) || component === 'magnitude') return componentOf(toNumbers(values), array, component);
  return values.subarray(0, values.length / components).map((_, tuple) => values[tuple * components + component]);
}

class Search {
  item?: Item;
  private best: number | bigint;

  constructor(private readonly extreme: Extreme) {
    this.best = extreme === 'min' ? Infinity : -Infinity;
  }

  /** `start` is the item that the first value belongs to. */
  add(values: NumericValues, start: Item, unseen: Uint8Array | undefined): void {
    const [isNan, isMin] = [this.extreme === 'nan', this.extreme === 'min'];
    if (isNan && this.item) return;
    let [best, found] = [this.best, -1];
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (unseen?.[start.id + i]) continue;
      if (isNan ? Number.isNaN(value) : isMin ? value < best && value > -Infinity : value > best && value < Infinity) {
        best = value;
        found = i;
        if (isNan) break;
      }
    }
    this.best = best;
    if (found >= 0) this.item = { ...start, id: start.id + found };
  }
}

/** The first place of the least or greatest finite value, or of a NaN. As for the legend, hidden cells do not count. */
export async function findExtreme({ shown }: Scene, field: Field, extreme: Extreme, task: Task): Promise<FoundExtreme> {
  const { on, name, component } = field;
  const search = new Search(extreme);
  for (const { number: block, drawable } of shown.filter(({ drawable }) => hasField(drawable, field))) {
    const { drawn } = drawable;
    const array = arrayNamed(attributesOn(drawn, on), name)!;
    const unseen = await unseenTuples(drawn, on, task);
    const add = (values: Values, id: number): void =>
      search.add(exactComponent(values as NumericValues, array, component), { on, block, id }, unseen);
    if (isWorthLoading(array)) add(await array.load(task), 0);
    else await forEachBatch(array, array.load.parts!, task, add);
  }
  return { kind: 'extreme', item: search.item };
}
