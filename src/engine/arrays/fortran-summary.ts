import type { ElementType } from '../../formats/arrays/element-types';
import type { Guess } from '../../formats/arrays/variable';
import type { FortranDocument } from '../../formats/fortran/fortran-document';
import type { Access } from '../../formats/fortran/layout/layout';
import type { Field } from '../../formats/fortran/layout/placed';

export interface ItemSummary {
  readonly name?: string;
  readonly type: ElementType;
  /** In Fortran order. */
  readonly shape: readonly number[];
  readonly guess?: Guess;
}

/** A record with one item is that item. */
export type RecordSummary = { readonly bytes: number } & (Partial<ItemSummary> | { readonly items?: ItemSummary[] });

export interface FortranSummary {
  readonly access: Access;
  readonly byteOrder: 'little' | 'big';
  readonly markerBytes?: number;
  /** The layout file or the source that applies. */
  readonly layout?: string;
  readonly recordCount: number;
  readonly records: readonly RecordSummary[];
}

/** More would not fit the longest string that JSON can be made into. */
const MOST_RECORDS = 2_000_000;

function recordSummary(bytes: number, fields: readonly Field[], names?: readonly string[]): RecordSummary {
  const items = fields.map(({ type, shape, guess, item }, index) => ({
    type,
    shape: item.order === 'C' && type !== 'String' ? [...shape].reverse() : shape,
    ...(names && { name: names[index], guess }),
  }));
  return items.length > 1 ? { bytes, items: names && items } : { bytes, ...items[0] };
}

/** Only the first record of each WRITE has its name, its guess and its list of items. */
export function summarizeFortran({ structure, choice }: FortranDocument): FortranSummary {
  const { access, isLittleEndian, table, writes } = structure;
  const count = Math.min(table.count, MOST_RECORDS);
  const records = new Array<RecordSummary>(count);
  for (const { records: numbers, fields, names } of writes) {
    let repeated: RecordSummary | undefined;
    for (let i = 0; i < numbers.length && numbers.items[i] < count; i++) {
      const bytes = table.lengthOf(numbers.items[i]);
      if (i < 2 || fields[i] !== fields[i - 1])
        repeated = recordSummary(bytes, fields[i]!, i === 0 ? names : undefined);
      records[numbers.items[i]] = repeated!;
    }
  }
  for (let record = 0; record < count; record++) records[record] ??= { bytes: table.lengthOf(record) };
  return {
    access,
    byteOrder: isLittleEndian ? 'little' : 'big',
    markerBytes: table.markerBytes || undefined,
    layout: choice?.layout && choice.path,
    recordCount: table.count,
    records,
  };
}
