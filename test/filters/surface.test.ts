import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { convert } from '../../src/data/convert';
import { cellCount, pointCount, type Mesh } from '../../src/data/dataset';
import { EMPTY_EXTENT } from '../../src/data/extent';
import { cornersOf } from '../../src/data/vector';
import { assertClose } from '../support/close';
import { attributesOf, count, doubles, ghosts, imageOf, meshOf, valuesOf } from '../support/datasets';
import { areaOf, enclosedVolume, filtered, openEdges } from '../support/measure';

const SURFACE = { type: 'surface' };

for (const kind of ['image', 'rectilinear', 'structured', 'unstructured'] as const) {
  test(`${kind}: the surface is closed and faces outwards`, async () => {
    const surface = await filtered(convert(imageOf([1, 5, -2, 1, 0, 5]), kind), SURFACE);
    assert.deepEqual([cellCount(surface), pointCount(surface), openEdges(surface)], [94, 96, []]);
    assertClose(enclosedVolume(surface), 60);
  });

  test(`${kind}: duplicate, refined and hidden cells are removed, and other flags are not`, async () => {
    for (const [flag, volume, area] of [
      [1, 26, 60],
      [8, 26, 60],
      [32, 26, 60],
      [2 | 4 | 16, 27, 54],
    ]) {
      const cellData = ghosts(count(27).map((cell) => (cell === 13 ? flag : 0)));
      const box = convert(imageOf([0, 3, 0, 3, 0, 3], { cellData }), kind);
      const surface = await filtered(box, SURFACE);
      assertClose(enclosedVolume(surface), volume);
      assert.deepEqual([cellCount(surface), openEdges(surface), surface.cellData.arrays], [area, [], []]);
    }
  });

  test(`${kind}: a blanked point hides its cells, and a duplicate point does not`, async () => {
    const withFlag = (flag: number, layers: number) => {
      const pointData = ghosts(count(16 * (layers + 1)).map((point) => (point === 5 ? flag : 0)));
      return convert(imageOf([0, 3, 0, 3, 0, layers], { pointData }), kind);
    };
    assertClose(enclosedVolume(await filtered(withFlag(2, 2), SURFACE)), 14);
    assertClose(enclosedVolume(await filtered(withFlag(1, 2), SURFACE)), 18);
    assert.equal(await areaOf(withFlag(2, 0), SURFACE), 5);
  });

  test(`${kind}: no cells, no visible cells and a single point`, async () => {
    for (const image of [imageOf(EMPTY_EXTENT), imageOf([0, 1, 0, 1, 0, 1], { cellData: ghosts([1]) })]) {
      const surface = await filtered(convert(image, kind), SURFACE);
      assert.deepEqual([surface.kind, pointCount(surface), cellCount(surface)], ['poly', 0, 0]);
    }
    const dot = await filtered(convert(imageOf([1, 1, 2, 2, 3, 3]), kind), SURFACE);
    assert.deepEqual([[...dot.points], [...dot.cells.types]], [[1, 2, 3], [CellType.Vertex]]);
  });
}

test('poly data passes through, less its hidden cells', async () => {
  const poly = convert(imageOf([0, 2, 0, 1, 0, 0]), 'poly');
  assert.equal(await filtered(poly, SURFACE), poly);
  const cellData = attributesOf(...ghosts([1, 0]).arrays, doubles('p', [3, 4]));
  assert.deepEqual(await valuesOf((await filtered({ ...poly, cellData }, SURFACE)).cellData, 'p'), [4]);
});

test('field data, active arrays and single precision are kept', async () => {
  const pointData = { arrays: [doubles('p', count(8))], active: { Scalars: 'p' } };
  const fieldData = [doubles('time', [2])];
  const mesh = convert(imageOf([0, 1, 0, 1, 0, 1], { pointData, fieldData }), 'unstructured') as Mesh;
  const surface = await filtered({ ...mesh, points: Float32Array.from(mesh.points) }, SURFACE);
  assert.deepEqual([surface.fieldData, surface.pointData.active], [fieldData, pointData.active]);
  assert.ok(surface.points instanceof Float32Array);
});

test('a large mesh in scattered order loses all its inner faces', async () => {
  const mesh = convert(imageOf([0, 20, 0, 20, 0, 20]), 'unstructured') as Mesh;
  const { connectivity } = mesh.cells;
  const scattered = connectivity.map((_, i) => connectivity[8 * (((i >> 3) * 3571) % 8000) + (i & 7)]);
  const surface = await filtered({ ...mesh, cells: { ...mesh.cells, connectivity: scattered } }, SURFACE);
  assert.deepEqual([cellCount(surface), openEdges(surface)], [2400, []]);
});

test('a convex point set may have points inside it, on its faces and on its edges', async () => {
  const points = [[1, 1, 1], [0.5, 0.7, 0], [1, 1, 2], [1, 0, 0], ...cornersOf([0, 2, 0, 2, 0, 2])];
  const mesh = meshOf(points, [{ type: CellType.ConvexPointSet, ids: count(points.length) }]);
  const surface = await filtered(mesh, SURFACE);
  assert.deepEqual([cellCount(surface), openEdges(surface)], [6, []]);
  assertClose(enclosedVolume(surface), 8);
  assertClose(await areaOf(mesh, { type: 'slice', origin: [0.9, 0, 0], normal: [1, 0, 0] }), 4);
});
