import { formatCount, plural } from '../../data/wording';
import { encodeWords } from '../../formats/bytes/byte-order';
import { replace } from '../../formats/bytes/edits';
import type { FortranDocument } from '../../formats/fortran/fortran-document';
import type { Damage } from '../../formats/fortran/framing/scan';
import type { Structure } from '../../formats/fortran/structure';
import { lengthOf } from '../../platform/byte-source';
import { error, merge, warning, type Examination, type Finding } from '../check';

type Of<K extends Damage['kind']> = Damage & { readonly kind: K };

function wrongMarker(
  { kind, record, span, found, expected }: Of<'opening' | 'closing'>,
  structure: Structure,
): Finding {
  const format = { wordBytes: structure.table.markerBytes as 4 | 8, isLittleEndian: structure.isLittleEndian };
  const message = `The ${kind} marker of record ${formatCount(record + 1)}, at byte ${formatCount(span.start)}, says ${formatCount(found)}, but the other marker and what follows agree on ${plural(Math.abs(expected), 'byte')}. Something wrote over it; check the values beside it too.`;
  const repair = { title: 'Restore the record marker', edits: [replace(span, encodeWords([expected], format))] };
  return error('marker-mismatch', span, message, { repair });
}

function wrongLength({ record, span, found, held }: Of<'length'>): Finding {
  const message = `The marker of record ${formatCount(record + 1)}, at byte ${formatCount(span.start)}, says ${formatCount(found)}, but ${plural(held, 'byte')} lie before the next sound record. Bytes were lost, added or overwritten here, so its values are in doubt. The later records are whole.`;
  return error('marker-mismatch', span, message);
}

function cutShort({ record, span, declared, held, isContinued }: Of<'cut'>, { access, table }: Structure): Finding {
  const name = `record ${formatCount(record + 1)}`;
  const cause = 'Its writer stopped or is still running, or a copy broke off.';
  if (declared === undefined)
    return error(
      'truncated',
      span,
      `The file ends ${isContinued ? 'between the subrecords' : 'inside the opening marker'} of ${name}. ${cause}`,
    );
  if (held === declared)
    return error('truncated', span, `The file ends before the closing marker of ${name} is complete. ${cause}`);
  const size = `${formatCount(held)} of ${isContinued ? "a subrecord's" : 'its'} ${plural(declared, 'byte')}`;
  const missing = `${formatCount(declared - held + table.markerBytes)} ${isContinued ? 'or more ' : ''}are missing`;
  const doubt =
    access === 'direct' ? ' Or else the record length is wrong: ifort counts RECL in words of 4 bytes.' : '';
  return error('truncated', span, `The file ends in ${name}, after ${size}: ${missing}. ${cause}${doubt}`);
}

/** What is wrong with the chain of records. */
export function checkRecords({ document: { structure } }: Examination<FortranDocument>): Finding[] {
  const [markers, lengths, others]: Finding[][] = [[], [], []];
  for (const damage of structure.damage) {
    if (damage.kind === 'opening' || damage.kind === 'closing') markers.push(wrongMarker(damage, structure));
    else if (damage.kind === 'length') lengths.push(wrongLength(damage));
    else if (damage.kind === 'cut') others.push(cutShort(damage, structure));
  }
  return [...[markers, lengths].flatMap((findings) => (findings.length > 0 ? [merge(findings)] : [])), ...others];
}

export function checkFileEnd({ document: { structure } }: Examination<FortranDocument>): Finding[] {
  return structure.damage.flatMap(({ kind, record, span }) => {
    const place = `record ${formatCount(record)}, from byte ${formatCount(span.start)} on`;
    if (kind === 'too-many')
      return warning('trailing-data', span, `The file has too many records to follow. It is not read after ${place}.`);
    if (kind !== 'trailing' && kind !== 'zeros') return [];
    const cause =
      kind === 'zeros'
        ? 'They are all zero: space was reserved and never written.'
        : 'They are no record: something was appended, or an older and longer file was written over.';
    const repair = { title: 'Cut off the bytes after the last record', edits: [replace(span)] };
    return warning('trailing-data', span, `The file has ${plural(lengthOf(span), 'byte')} after ${place}. ${cause}`, {
      repair,
    });
  });
}
