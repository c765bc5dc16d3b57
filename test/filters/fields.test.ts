import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { convert } from '../../src/data/convert';
import { boundsOf } from '../../src/data/coordinates';
import { loadedArray } from '../../src/data/data-array';
import { cellCount, pointCount, type Dataset, type Mesh } from '../../src/data/dataset';
import { GHOST_ARRAY, HIDDEN_CELL, HIDDEN_POINT } from '../../src/data/ghosts';
import type { Step } from '../../src/data/steps';
import { treeGrid } from '../../src/data/trees/tree-grid';
import { subtract, vectorAt } from '../../src/data/vector';
import { assertAllClose, assertClose } from '../support/close';
import { attributesOf, count, doubles, ghosts, imageOf, meshOf, valuesOf } from '../support/datasets';
import { areaOf, enclosedVolume, filtered } from '../support/measure';
import { outcomeOf } from '../support/pipelines';

const calculator = (name: string, expression: string): Step => ({ type: 'calculator', name, expression });
const namesOf = ({ pointData, cellData }: Dataset) =>
  [pointData, cellData].map(({ arrays }) => arrays.map(({ name }) => name));
const SQUARE = imageOf([0, 2, 0, 2, 0, 0]);
const CUBE = imageOf([0, 3, 0, 3, 0, 3]);

describe('averages', () => {
  const numbers = loadedArray('n', 'Int64', 1, BigInt64Array.of(1n, 2n, 3n, 4n));
  const others = [
    loadedArray('text', 'String', 1, [...'abcd']),
    doubles('m', count(4)),
    ...ghosts([0, 0, 0, HIDDEN_CELL]).arrays,
  ];
  const input = { ...SQUARE, cellData: { arrays: [numbers, ...others], active: { Scalars: 'n' } } };

  test('leave out hidden cells, and leave text and flags where they are', async () => {
    const output = await filtered(input, { type: 'cellToPoint' });
    assert.deepEqual(await valuesOf(output.pointData, 'n'), [1, 1.5, 2, 2, 2, 2, 3, 3, NaN]);
    assert.deepEqual(namesOf(output), [
      ['n', 'm'],
      ['text', GHOST_ARRAY],
    ]);
    assert.deepEqual([output.pointData.active, output.cellData.active], [{ Scalars: 'n' }, {}]);
  });

  test('take chosen arrays, from the blocks that have them', async () => {
    const { blocks } = await outcomeOf([SQUARE, input], [{ type: 'cellToPoint', arrays: ['m'], keep: true }]);
    assert.deepEqual(namesOf(blocks[1].dataset), [['m'], namesOf(input)[1]]);
    await assert.rejects(filtered(input, { type: 'cellToPoint', arrays: ['M'] }), /Did you mean "m"/);
  });

  test('of vectors are the same on a grid as on its mesh', async () => {
    const grid = {
      ...CUBE,
      cellData: attributesOf(
        doubles(
          'v',
          count(54).map((i) => (i * i) % 11),
          2,
        ),
      ),
    };
    const [a, b] = await Promise.all(
      [grid, convert(grid, 'unstructured')].map((each) => filtered(each, { type: 'cellToPoint' })),
    );
    assert.deepEqual(await valuesOf(a.pointData, 'v'), await valuesOf(b.pointData, 'v'));
  });
});

describe('gradient', () => {
  async function assertSlope(input: Dataset, on: 'point' | 'cell', slope: number[]) {
    const output = await filtered(input, calculator('f', `${on}(2 * x - 3 * y + 5 * z)`), {
      type: 'gradient',
      array: 'f',
    });
    const values = (await valuesOf(output[`${on}Data`], 'Gradient')) as number[];
    assertAllClose(
      values,
      count(values.length / 3).flatMap(() => slope),
      1e-9,
    );
  }

  test('of cells lies in a single layer, or in a tilted surface', async () => {
    await assertSlope(
      convert(imageOf([0, 3, 0, 3, 0, 1], { spacing: [1, 1e-5, 1] }), 'unstructured'),
      'cell',
      [2, -3, 0],
    );
    const tilted = imageOf([0, 3, 0, 3, 0, 0], { direction: [1, 0, 0, 0, 0.6, -0.8, 0, 0.8, 0.6] });
    await assertSlope(convert(tilted, 'poly'), 'cell', [2, 1.32, 1.76]);
  });

  test('is exact on the axis of a cylinder', async () => {
    const points = count(48).flatMap((id) => {
      const [radius, angle] = [id % 3, Math.floor(id / 3) % 4];
      return [radius * Math.cos(angle), radius * Math.sin(angle), Math.floor(id / 12)];
    });
    await assertSlope(
      { ...imageOf([0, 2, 0, 3, 0, 3]), kind: 'structured', points: Float64Array.from(points) },
      'point',
      [2, -3, 5],
    );
  });

  test('ignores a face that lies on a solid', async () => {
    const cells = [
      { type: CellType.Triangle, ids: [0, 1, 2] },
      { type: CellType.Tetra, ids: count(4) },
      { type: CellType.Line, ids: [0, 3] },
    ];
    await assertSlope(meshOf([0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], cells), 'point', [2, -3, 5]);
  });

  test('follows a strip and a poly line', async () => {
    const strip = meshOf(
      count(5).map((i) => [i, i % 2, 0]),
      [{ type: CellType.Strip, ids: count(5) }],
    );
    await assertSlope(strip, 'point', [2, -3, 0]);
    await assertSlope(
      meshOf([0, 0, 0, 0, 1, 0, 0, 5, 0], [{ type: CellType.PolyLine, ids: count(3) }]),
      'point',
      [0, -3, 0],
    );
  });

  test('does not read hidden values', async () => {
    const pointData = attributesOf(doubles('f', [0, 2, 99, 6, 8]), ...ghosts([0, 0, HIDDEN_POINT, 0, 0]).arrays);
    for (const kind of ['image', 'structured', 'unstructured'] as const) {
      const output = await filtered(
        convert(imageOf([0, 4, 0, 0, 0, 0], { pointData }), kind),
        calculator('g', 'grad(f).x'),
      );
      assert.deepEqual(await valuesOf(output.pointData, 'g'), [2, 2, NaN, 2, 2]);
    }
  });
});

test('a tree grid stays one through the calculator and a threshold', async () => {
  const axis = (...values: number[]) => Float64Array.from(values);
  const firstChild = new Int32Array(10).fill(-1).fill(2, 0, 1);
  const coordinates = [axis(0, 2, 4), axis(0, 2), axis(0, 2)] as const;
  const tree = treeGrid(
    { coordinates, branchFactor: 2, roots: Int32Array.of(0, 1), firstChild, levels: 2 },
    attributesOf(),
    [],
  );
  const steps = [calculator('f', '3 * x'), { type: 'gradient' }, { type: 'threshold', where: 'f > 3' }];
  const output = (await outcomeOf([tree], steps)).blocks[0].dataset;
  assert.equal(output.kind, 'tree');
  assert.deepEqual(await valuesOf(output.cellData, 'f'), [4.5, 4.5, 4.5, 4.5, 9]);
  assertAllClose(
    (await valuesOf(output.cellData, 'Gradient')) as number[],
    count(5).flatMap(() => [3, 0, 0]),
  );
  assertClose(await areaOf(tree, ...steps, { type: 'surface' }), 32);
});

describe('warp', () => {
  test('turns voxels into hexahedra that can be sheared', async () => {
    const steps = [calculator('d', '[y, 0, z]'), { type: 'warp', scale: 1 }];
    assert.equal((await filtered(convert(CUBE, 'unstructured'), ...steps)).cells.types[0], CellType.Hexahedron);
    for (const input of [CUBE, convert(CUBE, 'unstructured')])
      assertClose(enclosedVolume(await filtered(input, ...steps, { type: 'surface' })), 54);
  });

  test('moves a scalar across flat data, along normals, or in a direction', async () => {
    const moved = async (input: Dataset, step: object = {}) =>
      boundsOf(await filtered(input, calculator('h', '1'), { type: 'warp', scale: 5, ...step }))!;
    assert.deepEqual(await moved(imageOf([0, 2, 0, 0, 0, 2])), [0, 2, 5, 5, 0, 2]);
    assert.deepEqual(await moved(await filtered(CUBE, { type: 'surface' })), [-5, 8, -5, 8, -5, 8]);
    assertAllClose(await moved(SQUARE, { direction: [0, 30, 40] }), [0, 2, 3, 5, 4, 4]);
  });

  test('suggests the vector and a visible scale, and leaves a point whose shift is NaN', async () => {
    const output = await filtered(SQUARE, calculator('d', '[0, 0, 1e-9 * x / x]'), calculator('s', '1'), {
      type: 'warp',
    });
    assertAllClose(output.points.subarray(0, 6), [0, 0, 0, 1, 0, 0.3]);
  });
});

describe('arrows', () => {
  const CORNERS = 19;
  /** The middle of each arrow's first ring, and the way to its tip. */
  const arrowsOf = ({ points }: Mesh) =>
    count(points.length / 3 / CORNERS).map((arrow) => {
      const [a, b, tip] = [0, 3, CORNERS - 1].map((corner) => vectorAt(points, CORNERS * arrow + corner));
      const tail = vectorAt(
        a.map((part, axis) => (part + b[axis]) / 2),
        0,
      );
      return { tail, way: subtract(tip, tail) };
    });

  test('stand at points, follow the vector, and face outwards', async () => {
    const input = await filtered(SQUARE, calculator('v', '[x, y, -x]'), calculator('c', 'cell(x)'));
    const output = await filtered(input, { type: 'glyph', scale: 0.5 });
    const vectors = (await valuesOf(output.pointData, 'v')) as number[];
    assert.equal(arrowsOf(output).length, 8);
    arrowsOf(output).forEach(({ tail: [x, y], way }, arrow) => {
      assertAllClose(way, [x / 2, y / 2, -x / 2]);
      assertAllClose(vectorAt(vectors, CORNERS * arrow), [x, y, -x]);
    });
    assert.deepEqual(new Set(await valuesOf(output.cellData, 'c')), new Set([0.5, 1.5]));
    assert.ok(enclosedVolume(output) > 0);
  });

  test('stand in visible cells, with one length', async () => {
    const cellData = attributesOf(
      doubles('v', [3, 4, NaN, 0, 0, -9, 1, 1], 2),
      ...ghosts([0, 0, 0, HIDDEN_CELL]).arrays,
    );
    const arrows = arrowsOf(await filtered({ ...SQUARE, cellData }, { type: 'glyph', length: 5 }));
    assertAllClose(
      arrows.flatMap(({ tail, way }) => [...tail, ...way]),
      [0.5, 0.5, 0, 3, 4, 0, 0.5, 1.5, 0, 0, -5, 0],
    );
  });

  test('are as dense in a coarse block as in a fine one', async () => {
    const fine = imageOf([0, 100, 0, 100, 0, 0], { spacing: [0.2, 0.2, 1] });
    const coarse = imageOf([21, 40, 0, 20, 0, 0]);
    const { blocks } = await outcomeOf([fine, coarse], [calculator('v', '1e6 * iHat'), { type: 'glyph', count: 200 }]);
    const [a, b] = blocks.map(({ dataset }) => arrowsOf(dataset as Mesh));
    assert.ok(a.length + b.length <= 200 && Math.min(a.length, b.length) >= 80, `${a.length} and ${b.length}`);
    assert.ok(a[0].way[0] > 2 && a[0].way[0] < 4);
  });
});

test('every step takes data with no points, and points with no cells', async () => {
  for (const points of [[], [1, 2, 3]]) {
    for (const type of ['cellToPoint', 'pointToCell', 'gradient', 'warp', 'threshold', 'glyph']) {
      const output = await filtered(meshOf(points, []), calculator('v', 'coords'), { type });
      assert.equal(cellCount(output) > 0, type === 'glyph' && points.length > 0);
      for (const { load, components } of output.pointData.arrays)
        assert.equal((await load({ report() {} })).length, components * pointCount(output));
    }
  }
});
