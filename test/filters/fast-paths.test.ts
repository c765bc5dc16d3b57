// Each quick way to a result gives just what the general one does.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { CellReader } from '../../src/data/cells/cell-reader';
import { CellType } from '../../src/data/cells/cell-types';
import { loadedArray, type Attributes } from '../../src/data/data-array';
import { allArrays, cellCount, pointCount, type Dataset, type ImageGrid, type Mesh } from '../../src/data/dataset';
import type { Step } from '../../src/data/steps';
import { UNWATCHED } from '../../src/data/task';
import type { Values } from '../../src/data/value-types';
import { vectorAt, type Vector } from '../../src/data/vector';
import { placementOfPoints } from '../../src/engine/drawing/placement';
import { gradientOnAxes } from '../../src/filters/gradient/grid-differences';
import { CellFinder } from '../../src/filters/locator/cell-finder';
import { joinCornerBits } from '../../src/filters/shared/corner-bits';
import { extractCells, idsOfMask } from '../../src/filters/shared/extract-cells';
import { scramble } from '../../src/filters/shared/scramble';
import { PlaneGauge } from '../../src/filters/slice/plane-gauge';
import { boxesOf } from '../../src/filters/slice/point-boxes';
import { outerMeshFaces } from '../../src/filters/surface/mesh-faces';
import { HelperThreads } from '../../src/platform/node/helper-threads';
import { allocateShared, expectToRead, useHelpers } from '../../src/platform/threads';
import { imageOf, meshOf } from '../engine/drawing/scenes';
import { filtered } from '../support/measure';

const { Tetra, Wedge, Pyramid, Hexahedron, Voxel } = CellType;

/** From 0 to 1. */
function noise(seed: number): number {
  return (scramble(seed + 1) >>> 0) / 2 ** 32;
}

function withField(values: Float32Array): { pointData: Attributes } {
  return { pointData: { arrays: [loadedArray('f', 'Float32', 1, values)], active: {} } };
}

function waves(points: Vector, change: (value: number, id: number) => number = (value) => value): ImageGrid {
  const [nx, ny, nz] = points;
  const values = allocateShared('Float32', nx * ny * nz);
  for (let id = 0; id < values.length; id++)
    values[id] = change(
      3 * Math.sin((id % nx) / 7 + Math.floor(id / nx / ny) / 5) + Math.cos((Math.floor(id / nx) % ny) / 3),
      id,
    );
  return imageOf(points, withField(values));
}

function listed(grid: ImageGrid): Mesh {
  return extractCells(
    grid,
    new Int32Array(cellCount(grid)).map((_, cell) => cell),
    UNWATCHED,
  );
}

/** Ways to fill a voxel, whose neighbours need not match. The third has a collapsed side. */
const FILLINGS = [
  [[Voxel, 0, 1, 2, 3, 4, 5, 6, 7]],
  [[Hexahedron, 0, 1, 3, 2, 4, 5, 7, 6]],
  [
    [Hexahedron, 0, 1, 2, 2, 4, 5, 6, 6],
    [Wedge, 1, 2, 3, 5, 6, 7],
  ],
  [
    [Pyramid, 0, 1, 3, 2, 7],
    [Pyramid, 0, 4, 5, 1, 7],
    [Pyramid, 0, 2, 6, 4, 7],
  ],
  [
    [Tetra, 0, 1, 3, 7],
    [Tetra, 0, 3, 2, 7],
    [Tetra, 0, 2, 6, 7],
    [Tetra, 0, 6, 4, 7],
    [Tetra, 0, 4, 5, 7],
    [Tetra, 0, 5, 1, 7],
  ],
];

/** Layers of each kind of solid. The field is whole at some points, and NaN at a few. */
function solids(): Mesh {
  const voxels = listed(waves([9, 7, 16], (value, id) => (id % 97 === 5 ? NaN : id % 3 ? value : Math.round(value))));
  const reader = new CellReader(voxels);
  const cells = Array.from({ length: cellCount(voxels) }).flatMap((_, cell) => {
    reader.moveTo(cell);
    return FILLINGS[Math.floor(cell / 144)].map(([type, ...corners]): [number, ...number[]] => [
      type,
      ...corners.map((corner) => reader.point(corner)),
    ]);
  });
  return { ...voxels, cells: meshOf([], cells).cells };
}

/** A mesh with patches takes the general way through every filter. */
function general(mesh: Mesh): Mesh {
  return { ...mesh, cells: { ...mesh.cells }, patches: new Int32Array(cellCount(mesh)).fill(-1) };
}

async function contentsOf(dataset: Dataset): Promise<Values[]> {
  const arrays = await Promise.all(allArrays(dataset).map(({ array }) => array.load(UNWATCHED)));
  if (!('cells' in dataset)) return arrays;
  const { types, offsets, connectivity } = dataset.cells;
  assert.ok(types.length > 0);
  return [dataset.points, types, offsets, connectivity, ...arrays];
}

const CUTS: Step[] = [
  { type: 'slice', origin: [4, 3, 7.3], normal: [1, -2, 3] },
  { type: 'slice', origin: [4, 3, 7], normal: [1, 0, 0] },
  { type: 'slice', origin: [0, 0, 0], normal: [0, 1, 0] },
  { type: 'slice', origin: [2.2, 3, 7], normal: [-5, 1, -1] },
  { type: 'contour', array: 'f', values: [0.3] },
  { type: 'contour', array: 'f', values: [-2, 1, 2.5] },
  { type: 'clip', origin: [4, 3, 7.3], normal: [1, -2, 3] },
  { type: 'clip', array: 'f', value: 1, invert: true },
];

test('plain solids are cut as any cells are, with an index and without', async () => {
  const mesh = solids();
  for (const step of CUTS) {
    const expected = await contentsOf(await filtered(general(mesh), step));
    assert.deepEqual(await contentsOf(await filtered({ ...mesh, cells: { ...mesh.cells } }, step)), expected);
    assert.deepEqual(await contentsOf(await filtered(mesh, step)), expected);
  }
});

test('boxes of points give the distances and sides that all points give', () => {
  const points = Float32Array.from(
    listed(waves([37, 11, 9])).points,
    (value, at) => 1e3 * (at % 3) + value + noise(at),
  );
  points.set([NaN, 5, Infinity, 1e9, -Infinity], 3000);
  const [, boxes] = [boxesOf(points), boxesOf(points)];
  for (let seed = 0; seed < 60; seed++) {
    const normal = [0, 1, 2].map((axis) => (seed % 4 === axis ? 0 : noise(3 * seed + axis) - 0.5)) as Vector;
    const gauge = new PlaneGauge(points, { origin: vectorAt(points, 13 * seed), normal });
    assert.deepEqual(gauge.measureByBoxes(boxes!), gauge.measureAll());
    assert.deepEqual(gauge.sides(seed % 2, boxes), gauge.sides(seed % 2));
  }
});

test('the contour of a grid has the triangles of its listed cells, through whole values and NaN', async () => {
  const trianglesOf = ({ points, cells: { connectivity } }: Mesh): string[] =>
    Array.from(connectivity, (id) => vectorAt(points, id).join());
  const changes = [
    undefined,
    Math.round,
    (value: number, id: number): number => (id % 97 === 5 ? NaN : Math.round(value)),
  ];
  for (const change of changes) {
    const grid = waves([35, 4, 26], change);
    const step = { type: 'contour', array: 'f', values: [-1, 0.3, 2] };
    const [quick, plain] = [await filtered(grid, step), await filtered(general(listed(grid)), step)];
    assert.ok(cellCount(plain) > 1000);
    assert.deepEqual(trianglesOf(quick), trianglesOf(plain));
    assert.equal(new Set(quick.cells.connectivity).size, new Set(plain.cells.connectivity).size);
  }
});

test('the outer faces are those that an odd number of visible solids have', () => {
  const mesh = solids();
  const reader = new CellReader(mesh);
  const keyOf = (face: readonly number[]): string => [...new Set(face)].sort().join();
  for (const share of [0, 0.02, 0.5]) {
    const hidden = new Uint8Array(cellCount(mesh)).map((_, cell) => +(noise(cell) < share));
    const odd = new Set<string>();
    for (let cell = 0; cell < hidden.length; cell++) {
      reader.moveTo(cell);
      for (const face of hidden[cell] ? [] : reader.faces())
        if (new Set(face).size > 2 && !odd.delete(keyOf(face))) odd.add(keyOf(face));
    }
    const pairs = outerMeshFaces(mesh, hidden, UNWATCHED);
    const found = Array.from(
      { length: pairs.length / 2 },
      (_, i) => (reader.moveTo(pairs[2 * i]), keyOf(reader.faces()[pairs[2 * i + 1]])),
    );
    assert.deepEqual(found.sort(), [...odd].sort());
  }
});

test('a threshold that only feeds a surface gives the same faces', async () => {
  const facesOf = ({ points, cells: { offsets, connectivity } }: Mesh): string[] =>
    Array.from(offsets.subarray(1), (end, i) =>
      Array.from(connectivity.subarray(offsets[i], end), (id) => vectorAt(points, id)).join(),
    ).sort();
  for (const input of [solids(), waves([30, 9, 8]), waves([30, 1, 8])]) {
    for (const where of ['f > -2', 'f > 9']) {
      const steps = [{ type: 'threshold', where }, { type: 'surface' }];
      const [quick, plain] = [
        await filtered(input, ...steps),
        await filtered(await filtered(input, steps[0]), steps[1]),
      ];
      assert.deepEqual(facesOf(quick), facesOf(plain));
      assert.deepEqual(
        allArrays(quick).map(({ array }) => array.name),
        ['f'],
      );
      assert.equal(cellCount(quick) > 0, where === 'f > -2');
    }
  }
});

const SHAPES: Vector[] = [
  [23, 15, 17],
  [1, 9, 7],
  [9, 1, 7],
  [7, 9, 1],
  [1, 1, 6],
  [2, 2, 2],
  [1, 1, 1],
];

test('bits are joined, and cells listed, on grids of any shape', () => {
  for (const shape of SHAPES) {
    const grid = imageOf(shape);
    const reader = new CellReader(grid);
    const bits = new Uint8Array(pointCount(grid)).map((_, id) => 1 << (8 * noise(id)));
    const found: number[] = [];
    joinCornerBits(grid, bits, UNWATCHED, '', (joined) => found.push(...joined));
    const corners = Array.from({ length: cellCount(grid) }, (_, cell) => (reader.moveTo(cell), reader.points()));
    assert.deepEqual(
      found,
      corners.map((ids) => ids.reduce((any, id) => any | bits[id], 0)),
    );
    const mask = Uint8Array.from(corners, (_, cell) => (cell % 40 < 9 ? 1 : 3 * noise(cell)));
    const { points, cells } = extractCells(grid, idsOfMask(mask), UNWATCHED);
    const oldIds = Array.from(cells.connectivity, (id) => vectorAt(points, id)).map(
      ([i, j, k]) => i + shape[0] * (j + shape[1] * k),
    );
    assert.deepEqual(oldIds, corners.filter((_, cell) => mask[cell]).flat());
  }
});

test('the gradient of a grid with nothing hidden is that which looks for hidden places', () => {
  for (const counts of SHAPES) {
    const grid = imageOf(counts, { spacing: [0.1, 2, -3] });
    const values = new Float64Array(2 * pointCount(grid)).map((_, i) => noise(i));
    const [quick, plain] = [undefined, new Uint8Array(pointCount(grid))].map((hidden) =>
      gradientOnAxes(grid, 'point', { values, components: 2, counts, hidden }, UNWATCHED),
    );
    assert.deepEqual(quick, plain);
  }
});

test('places on a line are found in the same cells by an index of only those near it', async () => {
  const whole = await CellFinder.create([{ name: '', dataset: listed(imageOf([39, 38, 38])) }], UNWATCHED);
  const places = Array.from({ length: 200 }, (_, i): Vector => [
    0.217 * i - 2.01,
    0.171 * i + 0.53,
    30.1307 - 0.113 * i,
  ]);
  for (const tolerance of [0, 0.6]) {
    const narrow = whole.narrowed(places.flat(), tolerance);
    assert.notEqual(narrow, whole);
    const [quick, plain] = [narrow, whole].map((finder) =>
      places.map((place) => finder.find(...place, tolerance) && finder.hit.cell),
    );
    assert.deepEqual(quick, plain);
    assert.ok(plain.includes(false) && plain.filter(Boolean).length > 150);
  }
});

test('one point off an oblique plane is seen among many', () => {
  const points = Array.from({ length: 1000 }, (_, i) => [noise(i), noise(1000 + i), noise(i) + noise(1000 + i)]).flat();
  assert.ok(placementOfPoints(points).flatNormal);
  points[5] += 1e-3;
  assert.equal(placementOfPoints(points).flatNormal, undefined);
});

test('threads give what one gives', async (t) => {
  const results = async (): Promise<Values[][]> => {
    const grid = waves([66, 66, 66]);
    const cells = await filtered(grid, { type: 'threshold', where: 'f > -3.9' });
    const contour = { type: 'contour', array: 'f', values: [0.3] };
    return Promise.all(
      [
        cells,
        await filtered(grid, contour),
        await filtered(grid, { type: 'gradient', array: 'f' }),
        await filtered(cells, { type: 'threshold', where: 'f < 3.9' }),
        await filtered(cells, contour),
        await filtered(cells, contour),
        await filtered(cells, { type: 'slice', origin: [30, 30, 30], normal: [1, 2, 3] }),
        await filtered(cells, { ...contour, values: [2.5] }),
      ].map(contentsOf),
    );
  };
  const helpers = new HelperThreads(fileURLToPath(new URL('../../dist/helper.js', import.meta.url)), 1);
  const send = t.mock.method(helpers, 'send');
  t.after(() => (useHelpers(undefined), helpers.stop()));
  helpers.start();
  const alone = await results();
  useHelpers(helpers);
  expectToRead(Infinity);
  assert.deepEqual(await results(), alone);
  assert.ok(send.mock.callCount() >= 6);
});
