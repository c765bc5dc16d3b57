import type { ArrayDescription, ArrayRow, FileChoices, Repetition } from '../../array-protocol';
import type { Task } from '../../data/task';
import { formatNumber, plural, printable, quoted } from '../../data/wording';
import { arrange, rankOf } from '../../formats/arrays/arrangement';
import { chooseArray, isSparse, onSameGrid } from '../../formats/arrays/content';
import { countOf, describeShape, ELEMENT_TYPES, valuesPerElement } from '../../formats/arrays/element-types';
import type { SparseArray } from '../../formats/arrays/sparse';
import type { ArrayDocument, Variable } from '../../formats/arrays/variable';
import { FortranDocument } from '../../formats/fortran/fortran-document';
import { findSavedLayout } from '../../formats/fortran/layout/find-layout';
import { globFor } from '../../formats/fortran/layout/save';
import { recordRange } from '../../formats/fortran/listing';
import type { FortranVariable } from '../../formats/fortran/variables';
import type { Payload } from '../../formats/payloads/payload';
import type { OpenFile } from '../open-file';

const MOST_ROWS = 300;
const MOST_PREVIEWED = 8;
/** A run of up to this many records may be different quantities. */
const MOST_SEPARATE = 24;

function listValues(values: ArrayLike<string | number | bigint>): string {
  return Array.from(values, (value) => (typeof value === 'string' ? quoted(value) : formatNumber(value))).join(', ');
}

async function previewOf(payload: Payload, count: number, task: Task): Promise<string> {
  return (
    listValues(await payload.read(0, Math.min(count, MOST_PREVIEWED), task)) + (count > MOST_PREVIEWED ? ', …' : '')
  );
}

async function denseRow(variable: Variable, isShown: boolean, task: Task): Promise<ArrayRow> {
  const { name, type, steps, guess } = variable;
  const slab = variable.at(0);
  const count = countOf(slab.shape) * valuesPerElement(type);
  const isFew = type === 'String' || (count <= MOST_PREVIEWED && steps === 1);
  return {
    ...{ name, isShown, guess },
    reading: describeShape(type, slab.shape),
    place: steps > 1 ? plural(steps, 'step') : '',
    preview: isFew ? await previewOf(slab.payload, count, task) : undefined,
    display: isFew ? 'values' : (['line', 'line', 'plane', 'volume'] as const)[rankOf(arrange(variable, slab))],
  };
}

async function sparseRow(
  { name, type, axes, count, load }: SparseArray,
  isShown: boolean,
  task: Task,
): Promise<ArrayRow> {
  return {
    ...{ name, isShown },
    reading: describeShape(
      `sparse ${type}`,
      axes.map(({ begin, end }) => end - begin),
    ),
    place: plural(count, 'entry', 'entries'),
    preview: isShown ? `Null value: ${listValues((await load(task)).nullValue)}` : undefined,
    display: 'pattern',
    axes: axes.map(({ label }, axis) => printable(label, 40) || `dimension ${axis + 1}`),
  };
}

function repetitionOf({ structure }: FortranDocument, { write }: FortranVariable): ArrayRow['repetition'] {
  const loop = write.loops.at(-1);
  if (!loop) return structure.access === 'stream' ? { chosen: 'once', offered: ['once', 'time', 'planes'] } : undefined;
  const canSeparate = write.loops.length === 1 && loop.end - loop.first <= MOST_SEPARATE;
  const offered: Repetition[] = ['time', 'planes', ...(canSeparate ? ['separate' as const] : [])];
  return { chosen: loop.loop.as ?? 'time', offered };
}

function fortranParts(document: FortranDocument, variable: FortranVariable): Partial<ArrayRow> {
  const { write, index, name, steps } = variable;
  const [fields, first] = [write.fields[0]!, write.records.items[0]];
  // A layout that does not fit is shown as it was given, so that it can be mended.
  const stated = fields.length === write.items.length ? write.items[index] : {};
  const { type = fields[index].type, shape = fields[index].shape, order = 'F', components = 'auto' } = stated;
  const rounds =
    write.records.length > 1 ? `, ${steps > 1 ? plural(steps, 'step') : plural(write.records.length, 'plane')}` : '';
  return {
    place: `${rounds && 'from '}${recordRange(first, first + 1)}${rounds}`,
    item: { name, type, shape, order, components },
    repetition: repetitionOf(document, variable),
  };
}

function layoutPart({ layout }: FortranDocument, { place, name }: OpenFile): ArrayDescription['layout'] {
  const { access = null, byteOrder = null, offset = null, recordBytes = null, origin = null, spacing = null } = layout;
  const choices: FileChoices = {
    access: recordBytes ? 'direct' : access,
    byteOrder,
    offset,
    recordBytes,
    origin,
    spacing,
  };
  const saved = place && findSavedLayout(place);
  return {
    choices,
    types: ELEMENT_TYPES,
    savedIn: saved?.layout && saved.path,
    glob: saved?.layout?.files ?? globFor(name),
  };
}

/** What the viewer's panel shows. */
export async function describeArrays(document: ArrayDocument, file: OpenFile, task: Task): Promise<ArrayDescription> {
  const shown = chooseArray(document, file.choices?.array);
  const onGrid = new Set<unknown>(shown && !isSparse(shown) ? onSameGrid(document.variables, shown) : [shown]);
  const all = [...document.variables, ...document.sparseArrays];
  const fortran = document instanceof FortranDocument ? document : undefined;
  const rows: ArrayRow[] = [];
  for (const array of all.filter((one, index) => index < MOST_ROWS || one === shown)) {
    const row = await (isSparse(array)
      ? sparseRow(array, onGrid.has(array), task)
      : denseRow(array, onGrid.has(array), task));
    rows.push({ ...row, ...(fortran && fortranParts(fortran, array as FortranVariable)) });
  }
  return {
    title: document.title,
    rows,
    unlisted: all.length - rows.length,
    shown: shown?.name,
    draft: { array: file.choices?.array, layout: file.choices?.layout?.text },
    layout: fortran && layoutPart(fortran, file),
  };
}
