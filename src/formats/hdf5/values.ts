import type { Metadata } from '*/hdf5_util.js';
import { allocate, bytesOf, isValueType, type Values, type ValueType } from '../../data/value-types';
import { decodeText } from '../bytes/text';
import { Hdf5Error, type Library } from './library';

const [INTEGER, FLOAT, STRING, BIT_FIELD, ENUMERATION] = [0, 1, 3, 4, 8];

/** How the library hands out a value. */
export type Storage = Pick<Metadata, 'size' | 'vlen'> & { readonly type: ValueType };

/** Nothing for types that VTK has no array for, such as compounds and half-precision numbers. */
export function storageOf({ type, size, signed, vlen }: Metadata): Storage | undefined {
  if (type === STRING) return { type: 'String', size, vlen };
  const isInteger = [INTEGER, BIT_FIELD, ENUMERATION].includes(type);
  const name = `${type === FLOAT ? 'Float' : signed ? 'Int' : 'UInt'}${8 * size}`;
  return (isInteger || type === FLOAT) && isValueType(name) ? { type: name, size, vlen } : undefined;
}

function textAt(heap: Uint8Array, start: number, limit: number): string {
  const bytes = heap.subarray(start, limit);
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end));
}

function stringsAt({ module }: Library, address: number, count: number, { size, vlen }: Storage): string[] {
  const heap = module.HEAPU8;
  if (!vlen) {
    // Fortran pads with blanks.
    return Array.from({ length: count }, (_, i) =>
      textAt(heap, address + i * size, address + (i + 1) * size).trimEnd(),
    );
  }
  return Array.from(new Uint32Array(heap.buffer, address, count), (start) => {
    const text = start === 0 ? '' : textAt(heap, start, heap.length);
    module._free(start);
    return text;
  });
}

/** The `count` values that `fill` has the library write to an address in its memory. */
export function receive(library: Library, storage: Storage, count: number, fill: (address: bigint) => void): Values {
  const { module } = library;
  const bytes = count * storage.size;
  const address = bytes < 2 ** 31 ? module._malloc(Math.max(1, bytes)) : 0;
  if (address === 0) throw new Hdf5Error('it needs more memory than the HDF5 library has');
  // HDF5 leaves the memory as it is for values that were never written.
  module.HEAPU8.fill(0, address, address + bytes);
  fill(BigInt(address));
  library.check();
  const values =
    storage.type === 'String' ? stringsAt(library, address, count, storage) : allocate(storage.type, count);
  if (!Array.isArray(values)) bytesOf(values).set(module.HEAPU8.subarray(address, address + bytes));
  module._free(address);
  return values;
}
