import { zlib } from '#zlib';
import type { Packing } from '../fast/binary';
import { decodeLz4Block, storeAsLz4 } from './lz4';
import { decodeXz, storeAsXz } from './xz';

export interface Compressor {
  readonly name: string;
  /** The value of the `compressor` attribute. */
  readonly className: string;
  /** What decodes its sound blocks faster. */
  readonly routine?: Packing['routine'];
  /** Throws if the block is damaged, or holds more than `size` bytes. */
  decode(block: Uint8Array, size: number): Uint8Array | Promise<Uint8Array>;
  encode(bytes: Uint8Array): Uint8Array;
}

export const ZLIB: Compressor = {
  name: 'zlib',
  className: 'vtkZLibDataCompressor',
  routine: 'inflate',
  decode: (block, size) => zlib.inflate(block, size),
  encode: (bytes) => zlib.deflate(bytes),
};

export const LZ4: Compressor = {
  name: 'LZ4',
  className: 'vtkLZ4DataCompressor',
  routine: 'decodeLz4',
  decode(block, size) {
    const bytes = new Uint8Array(size);
    return bytes.subarray(0, decodeLz4Block(block, bytes));
  },
  encode: storeAsLz4,
};

export const LZMA: Compressor = {
  name: 'LZMA',
  className: 'vtkLZMADataCompressor',
  decode: decodeXz,
  encode: storeAsXz,
};

export const COMPRESSORS = [ZLIB, LZ4, LZMA];
