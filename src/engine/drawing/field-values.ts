import { CellReader } from '../../data/cells/cell-reader';
import { arrayNamed, type DataArray } from '../../data/data-array';
import { pointCount, type Dataset } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { hiddenCells } from '../../data/ghosts';
import { REPORT_MASK, type Task } from '../../data/task';
import { toNumbers, type Numbers, type Reals } from '../../data/value-types';
import { quoted } from '../../data/wording';
import { attributesOn } from '../../filters/shared/named-arrays';
import { sampleFor } from '../../filters/shared/reduce-grid';
import type { Colours, Field, ValueRange } from '../../protocol';
import { joinRanges, rangeOf } from '../../data/value-range';

function magnitudes(numbers: Numbers, components: number): Float64Array {
  const lengths = new Float64Array(numbers.length / components);
  for (let tuple = 0, at = 0; tuple < lengths.length; tuple++, at += components) {
    let sum = 0;
    for (let i = at; i < at + components; i++) sum += numbers[i] * numbers[i];
    let length = Math.sqrt(sum);
    // Squares overflow and underflow long before the values do.
    if (sum === Infinity || sum < 1e-300) {
      length = 0;
      for (let i = at; i < at + components; i++) if (numbers[i] !== 0) length = Math.hypot(length, numbers[i]);
    }
    lengths[tuple] = length;
  }
  return lengths;
}

export function missingField({ on, name }: Pick<Field, 'on' | 'name'>): LensError {
  return new LensError(`No ${on} array of numbers is named ${quoted(name)}.`);
}

export async function fieldValues(dataset: Dataset, { on, name, component }: Field, task: Task): Promise<Numbers> {
  const array = arrayNamed(attributesOn(dataset, on), name);
  const values = await array?.load(task);
  if (!array || !values || Array.isArray(values)) throw missingField({ on, name });
  return componentOf(toNumbers(values), array, component);
}

export function componentOf(numbers: Numbers, { name, components }: DataArray, component: Field['component']): Numbers {
  if (components === 1) return numbers;
  if (component === 'magnitude') return magnitudes(numbers, components);
  if (component >= components) throw new LensError(`${quoted(name)} has only ${components} components.`);
  const picked = new Float64Array(numbers.length / components);
  for (let tuple = 0; tuple < picked.length; tuple++) picked[tuple] = numbers[tuple * components + component];
  return picked;
}

function pointsOfNoVisibleCell(dataset: Dataset, hidden: Uint8Array, task: Task): Uint8Array {
  const unseen = new Uint8Array(pointCount(dataset)).fill(1);
  const reader = new CellReader(dataset);
  for (let cell = 0; cell < hidden.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Finding the range', cell / hidden.length);
    if (hidden[cell]) continue;
    reader.moveTo(cell);
    for (let i = 0; i < reader.size; i++) unseen[reader.point(i)] = 0;
  }
  return unseen;
}

/** 1 for each hidden cell, or each point that only such cells use; nothing if no cell is hidden. */
export async function unseenTuples(dataset: Dataset, on: Field['on'], task: Task): Promise<Uint8Array | undefined> {
  const hidden = await hiddenCells(dataset, task);
  return hidden && on === 'point' ? pointsOfNoVisibleCell(dataset, hidden, task) : hidden;
}

/** Blanked cells often hold fill values, which would flatten the colours of all the rest. */
export async function visibleRange(whole: Dataset, field: Field, task: Task): Promise<ValueRange | undefined> {
  const dataset = sampleFor(whole, field.name);
  const values = await fieldValues(dataset, field, task);
  const range = rangeOf(values, await unseenTuples(dataset, field.on, task));
  return range && dataset !== whole ? { ...range, isSampled: true } : range;
}

function fitsSinglePrecision({ min, max, minPositive = 1 }: ValueRange): boolean {
  const size = Math.max(-min, max);
  return max - min > 1e-3 * size && size < 1e38 && Math.min(size, minPositive) > 1e-37;
}

/** A range that comes from a sample is widened to take in what is drawn. */
export function coloursOf(values: Numbers, given: ValueRange | undefined): Colours {
  const range = given && !given.isSampled ? given : joinRanges([given, rangeOf(values)]);
  return { kind: 'colours', range, values: compactValues(values, range) };
}

/** A copy for sending: in single precision unless that would blur the range. */
function compactValues(values: Numbers, range: ValueRange | undefined): Reals {
  const isSingle = values instanceof Float32Array || !range || fitsSinglePrecision(range);
  return isSingle ? new Float32Array(values) : new Float64Array(values);
}
