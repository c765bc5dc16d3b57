// Files that are never held whole, by their writer either.
import { rmSync } from 'node:fs';
import type { Vector } from '../../../src/data/vector';
import type { Bench, Row } from '../section';
import { imageTags, lengthHeader, rootTag, type Chunks } from './encode';
import { stored } from './store';

export interface HugeFile {
  readonly name: string;
  readonly title: string;
  readonly size: Vector;
  /** From one end of an axis to the other. */
  readonly lengths: Vector;
  chunks(): Chunks;
}

/** gfortran splits a longer record. */
const LONGEST_SUBRECORD = 2 ** 31 - 9;
const [IMAGE, RECORD]: Vector[] = [
  [1200, 1150, 1100],
  [750, 720, 700],
];

/** The value at a point is the sum of one wave along each axis. */
export function waveAt(index: number, count: number, axis: number): number {
  return Math.sin(((5 + 2 * axis) * index) / (count - 1) + axis);
}

function* layers([nx, ny, nz]: Vector, layer: Float32Array | Float64Array): Iterable<Uint8Array> {
  const first = new Float64Array(nx * ny).map((_, id) => waveAt(id % nx, nx, 0) + waveAt(Math.floor(id / nx), ny, 1));
  for (let k = 0; k < nz; k++) {
    const wave = waveAt(k, nz, 2);
    for (let id = 0; id < layer.length; id++) layer[id] = first[id] + wave;
    yield new Uint8Array(layer.buffer);
  }
}

function* imageChunks(): Chunks {
  const [nx, ny, nz] = IMAGE;
  yield `${rootTag('ImageData')}${imageTags(IMAGE)}<PointData Scalars="p">\n`;
  yield '<DataArray type="Float32" Name="p" format="appended" offset="0"/>\n</PointData>\n</Piece>\n</ImageData>\n';
  yield* ['<AppendedData encoding="raw">\n_', lengthHeader(4 * nx * ny * nz)];
  yield* layers(IMAGE, new Float32Array(nx * ny));
  yield '\n</AppendedData>\n</VTKFile>\n';
}

/** A record of the three sizes, and one of doubles in two subrecords. */
function* recordChunks(): Chunks {
  const [nx, ny, nz] = RECORD;
  const words = (...values: number[]): Uint8Array => new Uint8Array(Int32Array.from(values).buffer);
  const rest = 8 * nx * ny * nz - LONGEST_SUBRECORD;
  yield words(12, nx, ny, nz, 12, -LONGEST_SUBRECORD);
  let left = LONGEST_SUBRECORD;
  for (const layer of layers(RECORD, new Float64Array(nx * ny))) {
    const isSplit = left >= 0 && left < layer.length;
    yield* isSplit ? [layer.subarray(0, left), words(LONGEST_SUBRECORD, rest), layer.subarray(left)] : [layer];
    left -= layer.length;
  }
  yield words(-rest);
}

export const HUGE_FILES: readonly HugeFile[] = [
  { name: 'huge.vti', title: '6 GB .vti', size: IMAGE, lengths: [1, 1, 1], chunks: imageChunks },
  {
    ...{ name: 'huge.dat', title: '3 GB Fortran record', size: RECORD },
    lengths: RECORD.map((count) => count - 1) as Vector,
    chunks: recordChunks,
  },
];

export function* withHugeFile(bench: Bench, file: HugeFile, rowsOf: (path: string) => Iterable<Row>): Iterable<Row> {
  const path = stored(bench, file.name, () => file.chunks());
  try {
    yield* rowsOf(path);
  } finally {
    if (!bench.keepsHuge) rmSync(path);
  }
}
