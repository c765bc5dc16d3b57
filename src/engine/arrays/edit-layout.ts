import type { FileChoices, ItemChoices, LayoutEdit, Repetition } from '../../array-protocol';
import { LensError } from '../../data/errors';
import { quoted } from '../../data/wording';
import { widthOf } from '../../formats/arrays/element-types';
import type { FortranDocument } from '../../formats/fortran/fortran-document';
import { isLoop, itemsOf, type Entry, type Item, type Layout, type Loop } from '../../formats/fortran/layout/layout';
import { parseLayouts } from '../../formats/fortran/layout/layout-file';
import { layoutsText } from '../../formats/fortran/layout/save';
import { entryOf, settledItems } from '../../formats/fortran/layout/settle';
import { layoutFromSource } from '../../formats/fortran/source/layout-from-source';
import type { FortranVariable } from '../../formats/fortran/variables';

export interface EditedLayout {
  /** A layout file with this one layout. */
  readonly text: string;
  readonly notes: readonly string[];
}

function replaced(entries: readonly Entry[], [index, ...rest]: readonly number[], by: readonly Entry[]): Entry[] {
  const loop = entries[index] as Loop;
  return entries.toSpliced(
    index,
    1,
    ...(rest.length > 0 ? [{ ...loop, records: replaced(loop.records, rest, by) }] : by),
  );
}

/** The records after the edited one stay out of the layout, so they are guessed again in its light. */
function withEntries({ structure, layout }: FortranDocument, path: readonly number[], by: readonly Entry[]): Layout {
  const kept = structure.entries.slice(0, Math.max(path[0] + 1, layout.records?.length ?? 0));
  return { ...layout, records: replaced(kept, path, by) };
}

/** Only what the user sets is stated. A shape means nothing without its type, so that is stated with it. */
function changedItem({ write, index }: FortranVariable, { components, ...change }: Partial<ItemChoices>): Entry {
  const fields = write.fields[0]!;
  const isStated = fields.length === write.items.length;
  const items = isStated ? write.items : settledItems(write);
  const item = { ...items[index], ...(change as Item) };
  const count = fields[index].bytes / widthOf(item.type ?? fields[index].type);
  const keepsBytes = !isStated && !change.shape && Number.isInteger(count);
  const edited: Item = {
    ...item,
    type: item.type ?? (item.shape && fields[index].type),
    shape: keepsBytes ? (count === 1 ? undefined : [count]) : item.shape,
    components: components === 'auto' ? undefined : (components ?? item.components),
  };
  return entryOf(items.with(index, edited));
}

function unnamed(entry: Entry): Entry {
  return isLoop(entry) ? entry : entryOf(itemsOf(entry).map((item) => ({ ...item, name: undefined })));
}

function withRepetition(document: FortranDocument, { write }: FortranVariable, repetition: Repetition): Layout {
  const placed = write.loops.at(-1);
  const as = repetition === 'planes' ? repetition : undefined;
  if (!placed) {
    const layout = withEntries(document, write.path, [{ repeat: '*', as, records: [entryOf(settledItems(write))] }]);
    return { ...layout, records: layout.records!.slice(0, write.path[0] + 1) };
  }
  if (repetition !== 'separate') return withEntries(document, placed.path, [{ ...placed.loop, as }]);
  const { records } = placed.loop;
  const rounds = Array.from({ length: placed.rounds }, (_, round) => (round === 0 ? records : records.map(unnamed)));
  return withEntries(document, placed.path, rounds.flat());
}

function withFileChoices({ layout }: FortranDocument, change: Partial<FileChoices>): Layout {
  const given: Layout = Object.fromEntries(Object.entries(change).map(([key, value]) => [key, value ?? undefined]));
  if (!('access' in change || 'recordBytes' in change)) return { ...layout, ...given };
  // Other records make the old entries meaningless.
  const records = layout.recordBytes && given.recordBytes ? layout.records : undefined;
  return { ...layout, access: undefined, recordBytes: undefined, markerBytes: undefined, ...given, records };
}

function edited(document: FortranDocument, edit: LayoutEdit): { layout: Layout; notes?: readonly string[] } {
  if (edit.kind === 'file') return { layout: withFileChoices(document, edit.change) };
  if (edit.kind === 'source') {
    const { layout, notes } = layoutFromSource(edit.text);
    const { comment, origin, spacing, offset, byteOrder } = document.layout;
    return { layout: { comment, origin, spacing, offset, ...layout, byteOrder: layout.byteOrder ?? byteOrder }, notes };
  }
  const variable = document.variables.find(({ name }) => name === edit.array);
  if (!variable) throw new LensError(`the file no longer has ${quoted(edit.array)}`);
  if (edit.kind === 'repetition') return { layout: withRepetition(document, variable, edit.repetition) };
  const { write, guess } = variable;
  if (edit.kind === 'item') return { layout: withEntries(document, write.path, [changedItem(variable, edit.change)]) };
  const own = write.items.length === 1 ? write.items[0] : {};
  return { layout: withEntries(document, write.path, [{ ...own, ...guess?.runnersUp.at(edit.index) }]) };
}

/** The layout after a change in the viewer. It may not fit the bytes, but it is a valid layout. */
export function editLayout(document: FortranDocument, edit: LayoutEdit): EditedLayout {
  try {
    const { layout, notes = [] } = edited(document, edit);
    const text = layoutsText([{ ...layout, files: '*' }]);
    parseLayouts(text);
    return { text, notes };
  } catch (error) {
    if (!(error instanceof LensError)) throw error;
    // The user sees a form, and not the paths of a layout file.
    const reason = error.message.replace(/^in the layout for "\*", |^layouts\[0\]\S*\.(?=\w+(\[\d+\])? )/, '');
    throw new LensError(`Not applied: ${reason}.`);
  }
}
