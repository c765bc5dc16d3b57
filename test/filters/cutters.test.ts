// The WebAssembly cutters give just what the general ones do, on data that strains them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deflateSync } from 'node:zlib';
import { withParts } from '../../src/data/array-parts';
import { BUDGET } from '../../src/data/budget';
import { CellType, FIXED_SIZE } from '../../src/data/cells/cell-types';
import { loadedArray, type DataArray } from '../../src/data/data-array';
import { cellCount, type ImageGrid, type Mesh } from '../../src/data/dataset';
import { UNWATCHED } from '../../src/data/task';
import { allocate, bytesOf, bytesPerValue, type Numbers, type NumericType } from '../../src/data/value-types';
import { vectorAt, type Vector } from '../../src/data/vector';
import { contourDataset } from '../../src/filters/contour/contour-dataset';
import { extractCells } from '../../src/filters/shared/extract-cells';
import { scramble } from '../../src/filters/shared/scramble';
import { swapBytes } from '../../src/formats/bytes/byte-order';
import type { StoredValues } from '../../src/formats/fast/binary';
import { noteStored } from '../../src/formats/fast/stream';
import { concatenate, memorySource } from '../../src/platform/byte-source';
import { imageOf, meshOf } from '../engine/drawing/scenes';
import { filtered } from '../support/measure';

/** From 0 to 100. */
function noise(type: NumericType, length: number, seed = 1): Numbers {
  return (allocate(type, length) as Float64Array).map((_, i) => (100 * (scramble(seed + i) >>> 0)) / 2 ** 32);
}

function gridWith(shape: Vector, array: DataArray): ImageGrid {
  return imageOf(shape, { pointData: { arrays: [array], active: {} } });
}

/** A mesh with patches takes the general way. */
function general(mesh: Mesh): Mesh {
  return { ...mesh, patches: new Int32Array(cellCount(mesh)).fill(-1) };
}

function geometryOf({ points, cells: { types, offsets, connectivity } }: Mesh): unknown[] {
  assert.ok(types.length > 100);
  return [points, types, offsets, connectivity];
}

test('noise on a grid, which outgrows the room for its contour, gives the triangles of its listed cells', async () => {
  const cornersOf = ({ points, cells }: Mesh): string =>
    Array.from(cells.connectivity, (id) => vectorAt(points, id)).join();
  const cases: [NumericType, Vector][] = [
    ['Float32', [129, 14, 2]],
    ['Float64', [64, 3, 11]],
    ['UInt8', [2, 9, 14]],
  ];
  for (const [type, shape] of cases) {
    const grid = gridWith(shape, loadedArray('f', type, 1, noise(type, shape[0] * shape[1] * shape[2])));
    const listed = extractCells(
      grid,
      new Int32Array(cellCount(grid)).map((_, cell) => cell),
      UNWATCHED,
    );
    const step = { type: 'contour', array: 'f', values: [50] };
    const [quick, plain] = [await filtered(grid, step), await filtered(general(listed), step)];
    assert.ok(cellCount(plain) > 200);
    assert.ok(cornersOf(quick) === cornersOf(plain), type);
    assert.equal(quick.points.length, plain.points.length);
  }
});

/** Solids of all types between any points, of which the first is a hub. */
function tangle(): Mesh {
  const [points, ids] = [noise('Float32', 900), noise('Float64', 12 * 350, 999)];
  const cells = Array.from({ length: 350 }, (_, cell): [number, ...number[]] => {
    const type = CellType.Tetra + (cell % 7);
    const corner = (i: number): number => (i === 0 ? 0 : 12 * Math.floor(ids[12 * cell + i] / 4) + i);
    return [type, ...Array.from({ length: FIXED_SIZE[type] }, (_, i) => corner(i))];
  });
  const arrays = [loadedArray('f', 'Int16', 1, noise('Int16', 300, 9999))];
  return meshOf([], cells, { points: points as Float32Array, pointData: { arrays, active: {} } });
}

const CUTS = [
  { type: 'contour', array: 'f', values: [30, 50.5] },
  { type: 'slice', origin: [50, 50, 50], normal: [1, -2, 3] },
];

test('a tangle of all plain solids is cut as any cells are', async () => {
  const mesh = tangle();
  for (const step of CUTS)
    assert.deepEqual(geometryOf(await filtered(mesh, step)), geometryOf(await filtered(general(mesh), step)));
});

test('the ids of a cell that was emptied for its fault are not followed', async () => {
  for (const step of CUTS) {
    const [broken, sound] = [tangle(), tangle()];
    broken.cells.types[0] = sound.cells.types[0] = CellType.Empty;
    broken.cells.connectivity.set([2 ** 30, -(2 ** 30)]);
    assert.deepEqual(geometryOf(await filtered(broken, step)), geometryOf(await filtered(sound, step)));
  }
});

/** In blocks that end inside a value, if it is packed. */
function store(
  values: Numbers,
  type: NumericType,
  isLittleEndian: boolean,
  packing?: 'sound' | 'damaged',
): StoredValues {
  const [bytes, fullSize] = [bytesOf(values).slice(), 333];
  if (!isLittleEndian) swapBytes(bytes, bytesPerValue(type));
  if (!packing) return { source: memorySource(bytes), type, isLittleEndian };
  const blocks = Array.from({ length: Math.ceil(bytes.length / fullSize) }, (_, i) =>
    deflateSync(bytes.subarray(i * fullSize, (i + 1) * fullSize)),
  );
  if (packing === 'damaged') blocks[3][20] ^= 1;
  const starts = new Float64Array(blocks.length + 1);
  blocks.forEach((block, i) => (starts[i + 1] = starts[i] + block.length));
  const source = memorySource(concatenate(blocks));
  return { source, type, isLittleEndian, packing: { routine: 'inflate', fullSize, decodedSize: bytes.length, starts } };
}

test('a volume that is cut as it is read gives what a loaded one gives, and damage is left to the reader', async (t) => {
  const [shape, tuples] = [[9, 7, 12] as Vector, 9 * 7 * 12];
  const contour = (array: DataArray): Promise<Mesh> =>
    contourDataset(gridWith(shape, array), { array: 'f', levels: [20, 50.1], refine: 1 }, UNWATCHED);
  t.after(() => (BUDGET.bytes = Infinity));
  for (const type of ['Float32', 'Float64', 'Int16'] as const) {
    const values = noise(type, tuples);
    BUDGET.bytes = values.byteLength;
    const unread = (stored: StoredValues): DataArray => {
      const refuse = (): Promise<never> => Promise.reject(new Error('The reader was asked.'));
      const parts = { gather: refuse };
      noteStored(parts, stored);
      return withParts({ name: 'f', type, components: 1, tuples }, refuse, parts);
    };
    const expected = geometryOf(await contour(loadedArray('f', type, 1, values)));
    for (const isLittleEndian of [true, false])
      for (const packing of [undefined, 'sound'] as const)
        assert.deepEqual(geometryOf(await contour(unread(store(values, type, isLittleEndian, packing)))), expected);
    await assert.rejects(contour(unread(store(values, type, true, 'damaged'))), /reader was asked/);
  }
});
