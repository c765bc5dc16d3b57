// The files are written by this code and not by the product, which is what they measure.
import { deflateSync } from 'node:zlib';
import { lz4 } from '../../../test/diagnostics/generator/compress';
import type { Column, Image, Mesh } from './shapes';

export type Chunks = Iterable<string | Uint8Array>;

export interface Storage {
  readonly format: 'appended' | 'binary' | 'ascii';
  readonly compressor?: 'ZLib' | 'LZ4';
}

/** Those of VTK's own writers. */
const [BLOCK_BYTES, ZLIB_LEVEL, VALUES_IN_A_LINE] = [1 << 15, 5, 6];

function bytesOf({ values }: Column): Buffer {
  if (!(values instanceof Int32Array)) return Buffer.from(values.slice().buffer);
  const words = new Int32Array(2 * values.length);
  for (let i = 0; i < values.length; i++) words[2 * i] = values[i];
  return Buffer.from(words.buffer);
}

function* textOf({ values }: Column): Chunks {
  const spell = (value: number): number => (values instanceof Float32Array ? Number(value.toPrecision(8)) : value);
  for (let at = 0; at < values.length; at += VALUES_IN_A_LINE)
    yield `${Array.from(values.subarray(at, at + VALUES_IN_A_LINE), spell).join(' ')}\n`;
}

export function lengthHeader(...counts: number[]): Buffer {
  return Buffer.from(BigUint64Array.from(counts, BigInt).buffer);
}

function framed(array: Column, { compressor }: Storage): Buffer[] {
  const bytes = bytesOf(array);
  if (!compressor) return [Buffer.concat([lengthHeader(bytes.length), bytes])];
  const blocks = Array.from({ length: Math.ceil(bytes.length / BLOCK_BYTES) }, (_, i) => {
    const block = bytes.subarray(i * BLOCK_BYTES, (i + 1) * BLOCK_BYTES);
    return compressor === 'LZ4' ? lz4(block) : deflateSync(block, { level: ZLIB_LEVEL });
  });
  const sizes = blocks.map(({ length }) => length);
  return [lengthHeader(blocks.length, BLOCK_BYTES, bytes.length % BLOCK_BYTES, ...sizes), Buffer.concat(blocks)];
}

export function attributesOf({ name, components, values }: Column): string {
  const type = values instanceof Float32Array ? 'Float32' : values instanceof Int32Array ? 'Int64' : 'UInt8';
  return `type="${type}" Name="${name}" NumberOfComponents="${components}"`;
}

export function rootTag(type: string, compressor?: string): string {
  const packing = compressor ? ` compressor="vtk${compressor}DataCompressor"` : '';
  return `<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64"${packing}>\n`;
}

export function imageTags(size: readonly number[]): string {
  const [extent, spacing] = [size.map((n) => `0 ${n - 1}`).join(' '), size.map((n) => 1 / (n - 1)).join(' ')];
  return `<ImageData WholeExtent="${extent}" Origin="0 0 0" Spacing="${spacing}">\n<Piece Extent="${extent}">\n`;
}

export function* xmlFile(data: Mesh | Image, storage: Storage): Chunks {
  const isImage = 'size' in data;
  const type = isImage ? 'ImageData' : 'UnstructuredGrid';
  yield rootTag(type, storage.compressor);
  yield isImage
    ? imageTags(data.size)
    : `<${type}>\n<Piece NumberOfPoints="${data.points.values.length / 3}" NumberOfCells="${data.cells[2].values.length}">\n`;
  const sections = { PointData: data.arrays, ...(!isImage && { Points: [data.points], Cells: data.cells }) };
  const appended: Buffer[] = [];
  let offset = 0;
  for (const [section, arrays] of Object.entries(sections)) {
    yield `<${section}>\n`;
    for (const array of arrays) {
      const tag = `<DataArray ${attributesOf(array)} format="${storage.format}"`;
      if (storage.format === 'appended') {
        yield `${tag} offset="${offset}"/>\n`;
        for (const part of framed(array, storage)) offset += appended[appended.push(part) - 1].length;
        continue;
      }
      yield `${tag}>\n`;
      yield* storage.format === 'ascii' ? textOf(array) : framed(array, storage).map((part) => part.toString('base64'));
      yield '\n</DataArray>\n';
    }
    yield `</${section}>\n`;
  }
  yield `</Piece>\n</${type}>\n`;
  if (appended.length > 0) yield* ['<AppendedData encoding="raw">\n_', ...appended, '\n</AppendedData>\n'];
  yield '</VTKFile>\n';
}

export function* legacyFile({ points, cells: [ids, ends, types], arrays }: Mesh, isText: boolean): Chunks {
  const body = (array: Column): Chunks =>
    isText ? textOf(array) : [bytesOf(array)[array.values instanceof Int32Array ? 'swap64' : 'swap32'](), '\n'];
  const [count, offsets] = [points.values.length / 3, new Int32Array(ends.values.length + 1)];
  offsets.set(ends.values, 1);
  yield `# vtk DataFile Version 5.1\nbenchmark\n${isText ? 'ASCII' : 'BINARY'}\nDATASET UNSTRUCTURED_GRID\n`;
  yield `POINTS ${count} float\n`;
  yield* body(points);
  yield `CELLS ${offsets.length} ${ids.values.length}\nOFFSETS vtktypeint64\n`;
  yield* body({ ...ends, values: offsets });
  yield 'CONNECTIVITY vtktypeint64\n';
  yield* body(ids);
  yield `CELL_TYPES ${types.values.length}\n`;
  yield* isText ? textOf(types) : [Buffer.from(new Int32Array(types.values).buffer).swap32(), '\n'];
  yield `POINT_DATA ${count}\nFIELD FieldData ${arrays.length}\n`;
  for (const array of arrays) {
    yield `${array.name} ${array.components} ${count} float\n`;
    yield* body(array);
  }
}
