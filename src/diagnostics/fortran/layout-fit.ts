import { formatCount, listOf, plural, printable, quoted } from '../../data/wording';
import { countOf, describeShape } from '../../formats/arrays/element-types';
import type { FortranDocument } from '../../formats/fortran/fortran-document';
import type { Item } from '../../formats/fortran/layout/layout';
import { bytesOfFields, type Field, type Misfit } from '../../formats/fortran/layout/placed';
import type { Structure } from '../../formats/fortran/structure';
import { spanAt, type Span } from '../../platform/byte-source';
import { error, warning, type Examination, type Finding } from '../check';
import { whatFits } from './what-fits';

function nameOf({ name }: Item, fallback = 'an item'): string {
  return name ? quoted(name) : fallback;
}

function describeFields(fields: readonly Field[]): string {
  const texts = fields.map(
    ({ item, type, shape }) => (item.name ? `${quoted(item.name)} as ` : '') + describeShape(type, shape),
  );
  return listOf(texts) || 'nothing';
}

/** What the largest item could be for the items to take `bytes`. */
function remedy(fields: readonly Field[], bytes: number, seen?: readonly Field[]): string {
  const largest = fields.reduce<Field | undefined>(
    (best, next) => (best && best.bytes > next.bytes ? best : next),
    undefined,
  );
  const room = bytes - bytesOfFields(fields) + (largest?.bytes ?? 0);
  const fitting = largest ? whatFits(largest, room, seen?.length === 1 ? seen[0] : undefined) : [];
  if (fitting.length === 0)
    return seen?.length ? ` The bytes read as ${describeFields(seen.map((field) => ({ ...field, item: {} })))}.` : '';
  return ` ${fields.length > 1 ? `For ${nameOf(largest!.item, 'the largest item')}, ` : ''}${listOf(fitting, 'or')} would fit.`;
}

function guessedAt({ writes }: Structure, record: number): readonly Field[] | undefined {
  for (const { records, fields } of writes) {
    const index = records.items.subarray(0, records.length).indexOf(record);
    if (index >= 0) return fields[index];
  }
  return undefined;
}

function leftOver({ fields, bytes }: Misfit & { kind: 'left-over' }): string {
  const size = bytesOfFields(fields);
  const repeats =
    bytes % size === 0
      ? ` The last record fits ${formatCount(bytes / size + 1)} times: repeat it to the end of the file.`
      : '';
  const skip = !repeats && bytes < size ? ` If they are a header, an offset of ${formatCount(bytes)} would fit.` : '';
  return `The layout leaves ${plural(bytes, 'byte')} at the end of the file.${remedy(fields, size + bytes)}${repeats}${skip}`;
}

function explain(misfit: Misfit, structure: Structure): string {
  const record = `record ${formatCount(misfit.record + 1)}`;
  switch (misfit.kind) {
    case 'length': {
      const { fields, available } = misfit;
      const needed = bytesOfFields(fields);
      const held =
        structure.access === 'stream'
          ? `the file has ${formatCount(available)} left`
          : `it holds ${formatCount(available)}`;
      const gap = `${formatCount(Math.abs(available - needed))} ${available > needed ? 'more' : 'fewer'}`;
      const words =
        structure.access === 'direct' && needed <= 4 * available
          ? ` So would records of ${formatCount(4 * available)} bytes: ifort counts RECL in words.`
          : '';
      return `The layout gives ${record} ${describeFields(fields)}, which takes ${plural(needed, 'byte')}, but ${held}: ${gap}.${remedy(fields, available, guessedAt(structure, misfit.record))}${words}`;
    }
    case 'no-type': {
      const seen = guessedAt(structure, misfit.record) ?? [];
      return `The layout gives ${record} ${plural(countOf(misfit.shape), 'value')}, but its ${plural(misfit.available, 'byte')} are ${formatCount(misfit.available / countOf(misfit.shape))} for each, which is no type.${remedy([], 0, seen)}`;
    }
    case 'size': {
      const value = Number.isNaN(misfit.value) ? 'could not be read' : `comes to ${formatCount(misfit.value)}`;
      return `The size ${quoted(misfit.size)} of ${nameOf(misfit.item, 'what the layout has')} in ${record} ${value}. Check the types of the items that it is made of.`;
    }
    case 'no-record':
      return `The layout goes on with ${listOf(misfit.items.map((item) => nameOf(item))) || 'an empty record'}, but the file ends after ${plural(misfit.record, 'record')}. A loop that repeats "*" times would fit any number.`;
    case 'left-over':
      return leftOver(misfit);
    case 'part-round':
      return `The file ends after record ${formatCount(misfit.record)}, partway through a round of the layout's loop. Its writer stopped or is still running.`;
  }
}

function spanOf({ table }: Structure, record: number): Span {
  return record < table.count ? table.spanOf(record) : spanAt(table.source.size - 1, 1);
}

function contradiction({ structure, layout, title, source }: FortranDocument): string | undefined {
  if (structure.contradiction === 'offset')
    return `The layout skips ${plural(layout.offset!, 'byte')}, but the file has only ${formatCount(source.size)}. It is read from its start.`;
  if (structure.contradiction === 'no-markers')
    return 'The layout says that the file is sequential, but it has no record markers. Stream or direct access would fit.';
  return structure.contradiction && `The file's markers are not those of the layout. This would fit: ${title}.`;
}

/** Where the layout and the bytes disagree, by how much, and what would fit. */
export function checkLayoutFit({ document }: Examination<FortranDocument>): Finding[] {
  const { structure, choice, variables } = document;
  if (choice?.fault)
    return [
      error(
        'layout-file',
        spanAt(0, 1),
        `${printable(choice.path, 400)} cannot be used: ${choice.fault}. The file is read by guessing.`,
      ),
    ];
  if (!choice && structure.access === 'stream' && variables.every(({ type }) => type === 'Bytes')) {
    const message =
      'This is not a VTK file, it has no Fortran record markers, and its bytes read as no type of number. If it does hold an array, give it a layout.';
    return [error('signature', spanAt(0, 1), message)];
  }
  const contradicted = contradiction(document);
  const isCut = structure.damage.some(({ kind }) => kind === 'cut');
  const findings = structure.misfits.flatMap((misfit) => {
    const isEnd = misfit.kind === 'no-record' || misfit.kind === 'part-round';
    if (isEnd && isCut) return [];
    const [span, message] = [spanOf(structure, misfit.record), explain(misfit, structure)];
    return misfit.kind === 'part-round' ? warning('truncated', span, message) : error('layout-mismatch', span, message);
  });
  // One wrong entry puts all the later ones out of step.
  return [...(contradicted ? [error('layout-mismatch', spanAt(0, 1), contradicted)] : []), ...findings.slice(0, 1)];
}
