import assert from 'node:assert/strict';
import { arrayNamed } from '../../../src/data/data-array';
import type { ImageGrid } from '../../../src/data/dataset';
import { UNWATCHED } from '../../../src/data/task';
import { bytesOf, type NumericValues } from '../../../src/data/value-types';
import { fortranDocumentOf } from '../../../src/engine/arrays/array-file';
import { OpenFile } from '../../../src/engine/open-file';
import { describeShape } from '../../../src/formats/arrays/element-types';
import { encodeWords, swapBytes, type WordFormat } from '../../../src/formats/bytes/byte-order';
import type { Layout } from '../../../src/formats/fortran/layout/layout';
import { layoutsText } from '../../../src/formats/fortran/layout/save';
import { concatenate, memorySource } from '../../../src/platform/byte-source';
import { fixtureBytes } from '../../support/fixtures';

export const LITTLE: WordFormat = { wordBytes: 4, isLittleEndian: true };

/** The field of scripts/fortran/write_files.f90, with indices from 1. */
export function pressure(i: number, j: number, k: number): number {
  return 2 + Math.sin(0.3 * i) * Math.cos(0.2 * j) + 0.1 * k;
}

/** In Fortran order. */
export function tabulate([nx, ny = 1, nz = 1]: readonly number[], field = pressure): Float64Array {
  return Float64Array.from({ length: nx * ny * nz }, (_, n) =>
    field(1 + (n % nx), 1 + (Math.floor(n / nx) % ny), 1 + Math.floor(n / nx / ny)),
  );
}

export function sequential(records: readonly NumericValues[], format = LITTLE): Uint8Array {
  return concatenate(
    records.flatMap((values) => {
      const [bytes, marker] = [bytesOf(values).slice(), encodeWords([values.byteLength], format)];
      return [marker, format.isLittleEndian ? bytes : swapBytes(bytes, values.BYTES_PER_ELEMENT), marker];
    }),
  );
}

/** Bytes, or a fixture by its name. The layout may be Fortran source. */
export function open(data: string | Uint8Array, layout?: Layout | string, array?: string): OpenFile {
  const [name, bytes] = typeof data === 'string' ? [data, fixtureBytes(`fortran/${data}`)] : ['data.unf', data];
  const text = typeof layout === 'object' ? layoutsText([{ ...layout, files: '*' }]) : layout;
  return new OpenFile(name, memorySource(bytes), undefined, {
    array,
    layout: text ? { name: 'given', text } : undefined,
  });
}

/** The type and shape of each item of each WRITE. */
export function readings(file: OpenFile): string[] {
  const { writes } = fortranDocumentOf(file, UNWATCHED).structure;
  return writes.map(({ fields }) => fields[0]!.map(({ type, shape }) => describeShape(type, shape)).join(', '));
}

export async function problems(file: OpenFile): Promise<string[]> {
  return (await file.problems('values', UNWATCHED)).map(
    ({ severity, code, message }) => `${severity} ${code}: ${message}`,
  );
}

export async function assertOneProblem(file: OpenFile, pattern: RegExp): Promise<void> {
  const found = await problems(file);
  assert.equal(found.length, 1, found.join('\n'));
  assert.match(found[0], pattern);
}

export async function imageOf(file: OpenFile, time?: number): Promise<ImageGrid> {
  const { dataset } = (await file.content(UNWATCHED, time)).blocks[0];
  assert.equal(dataset.kind, 'image');
  return dataset;
}

export async function pointValues(file: OpenFile, name: string, time?: number): Promise<number[]> {
  const values = await arrayNamed((await imageOf(file, time)).pointData, name)!.load(UNWATCHED);
  return Array.from(values as Float64Array, Number);
}

export function assertNear(found: ArrayLike<number>, wanted: ArrayLike<number>): void {
  assert.equal(found.length, wanted.length);
  for (let i = 0; i < found.length; i++)
    assert.ok(Math.abs(found[i] - wanted[i]) < 1e-6, `${i}: ${found[i]}, not ${wanted[i]}`);
}
