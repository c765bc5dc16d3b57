import { withParts } from '../../data/array-parts';
import type { Attributes, DataArray, Parts } from '../../data/data-array';
import { formatCount, plural } from '../../data/wording';
import { countOf } from '../arrays/element-types';
import { rowsOf, type Box } from '../hdf5/slabs';
import { datasetsIn, groupIn, textOf, type Hdf5Dataset } from '../hdf5/tree';
import type { Payload } from '../payloads/payload';
import { toAttributes } from '../read-attributes';
import { gatherStored } from '../stored-parts';
import { ARRAY_ROLES } from '../xml/vocabulary';
import { HdfFault, named } from './fault';
import { attempt, total, type Step } from './step';
import { unreadable } from './store';

export type Section = 'PointData' | 'CellData' | 'RowData' | 'FieldData';

/** The tuples of a section in one step, and the row where they start unless an array has offsets of its own. */
export interface Tuples {
  readonly first: number;
  readonly count: number;
}

/** Where an array's values are. */
export interface Placed {
  readonly box: Box;
  readonly components: number;
}

const NOUNS = { PointData: 'point', CellData: 'cell', RowData: 'row', FieldData: 'tuple' };

function lazyArray({ reading: { store } }: Step, dataset: Hdf5Dataset, { box, components }: Placed): DataArray {
  const { type } = dataset.storage!;
  const payload: Pick<Payload, 'read'> = { read: (first, count, task) => store.run(dataset, first, count, task, box) };
  const parts: Parts = { gather: (ids, task) => gatherStored(payload, type, ids, components, task) };
  const shape = { name: dataset.name, type, components, tuples: countOf(box.count) / components };
  return withParts(shape, (task) => store.read(dataset, box, task), type === 'String' ? undefined : parts);
}

/** The arrays of a section that can be read, each where `place` finds it. */
export async function placeArrays(
  step: Step,
  section: Section,
  place: (dataset: Hdf5Dataset) => Promise<Placed>,
): Promise<Map<Hdf5Dataset, Placed>> {
  const placed = new Map<Hdf5Dataset, Placed>();
  for (const dataset of datasetsIn(groupIn(step.group, section))) {
    const fault = unreadable(dataset);
    if (fault) step.reading.faults.push(fault);
    const found = fault ? undefined : await attempt(step.reading, () => place(dataset));
    if (found && found.components > 0) placed.set(dataset, found);
  }
  return placed;
}

/** A role is an attribute of the section that names an array, or one of the array that names the role. */
export function attributesOf(step: Step, section: Section, placed: ReadonlyMap<Hdf5Dataset, Placed>): Attributes {
  const roles = ARRAY_ROLES.flatMap((role): [string, string][] => {
    const claims = (dataset: Hdf5Dataset): boolean =>
      textOf(dataset, 'Attribute')?.toLowerCase() === role.toLowerCase();
    const name = [...placed.keys()].find(claims)?.name ?? textOf(groupIn(step.group, section), role);
    return name === undefined ? [] : [[role, name]];
  });
  const arrays = [...placed].map(([dataset, place]) => lazyArray(step, dataset, place));
  return toAttributes(arrays, roles, false);
}

export function wrongSection(dataset: Hdf5Dataset, section: Section, holds: string, isHarmless: boolean): HdfFault {
  const other = section === 'PointData' ? 'CellData' : 'PointData';
  const message = `${named(dataset)} holds ${holds}, one value for each ${NOUNS[other]}, but it is in "${section}". Move it to "${other}".`;
  return new HdfFault('wrong-section', dataset, message, isHarmless);
}

/** Finds an array that has a row for each tuple. `otherCount` is the number of tuples in the opposite section. */
async function placeRows(
  step: Step,
  section: Section,
  dataset: Hdf5Dataset,
  tuples: Tuples,
  otherCount?: number,
): Promise<Placed> {
  const [held, columns] = dataset.shape;
  const { count } = tuples;
  const own = await step.arrayEntry(`${section}Offsets`, dataset.name);
  const first = own ?? (await step.arrayEntry(`${section}Offset`, dataset.name)) ?? tuples.first;
  if (!step.offsets && held !== count) {
    if (held === otherCount) throw wrongSection(dataset, section, plural(held, 'row'), false);
    if (held < count && columns === count) throw transposed(dataset);
    if (held > count && count > 0 && held % count === 0 && columns === undefined) {
      const message = `${named(dataset)} holds ${plural(held, 'value')} for ${plural(count, NOUNS[section])}, and VTK reads only the first ${formatCount(count)}. Give it the shape [${count} × ${held / count}].`;
      throw new HdfFault('components', dataset, message);
    }
    if (held > count) {
      const message = `${named(dataset)} has ${plural(held, 'row')} for ${plural(count, NOUNS[section])}. The rest is ignored.`;
      step.reading.faults.push(new HdfFault('array-length', dataset, message, true));
    }
  }
  const box = step.rows(dataset, first, count, `one for each ${NOUNS[section]}`);
  return { box, components: countOf(dataset.shape.slice(1)) };
}

export function transposed(dataset: Hdf5Dataset): HdfFault {
  const [rows, columns] = dataset.shape;
  const message = `${named(dataset)} has the shape [${rows} × ${columns}], but components come last: [${columns} × ${rows}]. Fortran and Julia list the axes the other way round.`;
  return new HdfFault('components', dataset, message);
}

export async function rowAttributes(step: Step, section: Section, tuples: Tuples, other?: number): Promise<Attributes> {
  const placed = await placeArrays(step, section, (dataset) => placeRows(step, section, dataset, tuples, other));
  return attributesOf(step, section, placed);
}

/** The arrays of each of several parts, whose tuples lie end to end from row `first` on. */
export async function splitArrays(
  step: Step,
  section: Section,
  first: number,
  counts: number[],
  other?: number,
): Promise<Attributes[]> {
  const tuples = { first, count: total(counts) };
  const whole = await placeArrays(step, section, (dataset) => placeRows(step, section, dataset, tuples, other));
  let start = 0;
  return counts.map((count) => {
    const own = [...whole].map(
      ([dataset, { box, components }]) =>
        [dataset, { box: rowsOf(dataset, box.start[0] + start, count), components }] as const,
    );
    start += count;
    return attributesOf(step, section, new Map(own));
  });
}

export async function fieldArrays(step: Step): Promise<readonly DataArray[]> {
  const placed = await placeArrays(step, 'FieldData', async (dataset) => {
    const { name, shape } = dataset;
    const most = countOf(shape.slice(1));
    const first = (await step.arrayEntry('FieldDataOffsets', name)) ?? (await step.arrayEntry('FieldDataOffset', name));
    if (first === undefined) return { box: rowsOf(dataset), components: most };
    const components = Math.min(most, (await step.arrayEntry('FieldDataSizes', name, 0)) ?? most);
    const tuples = (await step.arrayEntry('FieldDataSizes', name, 1)) ?? 1;
    const { start, count } = step.rows(dataset, first, tuples, 'the tuples of this step');
    return shape.length === 2
      ? { box: { start, count: [tuples, components] }, components }
      : { box: { start, count }, components: most };
  });
  return [...placed].map(([dataset, place]) => lazyArray(step, dataset, place));
}
