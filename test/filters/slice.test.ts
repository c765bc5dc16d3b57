import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellReader } from '../../src/data/cells/cell-reader';
import { CellType } from '../../src/data/cells/cell-types';
import { convert } from '../../src/data/convert';
import { boundsOf, explicitPoints, imagePosition } from '../../src/data/coordinates';
import { loadedArray } from '../../src/data/data-array';
import { cellCount, pointCount, type Dataset, type Mesh } from '../../src/data/dataset';
import { Cancelled } from '../../src/data/errors';
import { EMPTY_EXTENT } from '../../src/data/extent';
import { cross, dot, subtract, vectorAt } from '../../src/data/vector';
import { outcomeOf } from '../support/pipelines';
import { assertClose } from '../support/close';
import { attributesOf, count, datasetOf, doubles, ghosts, imageOf, meshOf, valuesOf } from '../support/datasets';
import type { PlainDataset } from '../support/datasets';
import { fixtureCases } from '../support/fixtures';
import { areaOf, filtered, lengthOf, sumsOf } from '../support/measure';

const plane = (origin: number[], normal = [0, 0, 1]) => ({ type: 'slice', origin, normal });
const ROTATION = [0.36, 0.48, -0.8, -0.8, 0.6, 0, 0.48, 0.64, 0.6];
const VOLUME_KINDS = ['image', 'rectilinear', 'structured', 'unstructured'] as const;

for (const kind of VOLUME_KINDS) {
  test(`${kind}: a plane on inner or outer faces gives each face once`, async () => {
    const box = convert(imageOf([0, 2, 0, 3, 0, 4]), kind);
    for (const [axis, area] of [12, 8, 6].entries()) {
      for (const sign of [1, -1]) {
        const normal = [0, 1, 2].map((i) => (i === axis ? sign : 0));
        for (let at = -1; at <= axis + 3; at++) {
          const cut = await filtered(box, plane([at, at, at], normal));
          const expected = at < 0 || at > axis + 2 ? 0 : area;
          assert.deepEqual([cellCount(cut), (await sumsOf(cut))[2][0]], [expected, expected], `${normal} at ${at}`);
        }
      }
    }
  });

  test(`${kind}: planes through edges and corners`, async () => {
    const box = convert(imageOf([0, 2, 0, 2, 0, 2]), kind);
    assertClose(await areaOf(box, plane([1, 1, 1], [1, 1, 0])), 4 * Math.SQRT2);
    assertClose(await areaOf(box, plane([1, 1, 1], [1, 1, 1])), 3 * Math.sqrt(3));
    assert.equal(cellCount(await filtered(box, plane([0, 0, 0], [1, 1, 1]))), 0);
    assert.equal(cellCount(await filtered(box, plane([2, 2, 0], [1, 1, 0]))), 0);
  });

  test(`${kind}: hidden cells are left out, and the face beside them can be sliced from either side`, async () => {
    const column = convert(imageOf([0, 1, 0, 1, 0, 3], { cellData: ghosts([1, 0, 32]) }), kind);
    for (const sign of [1, -1]) {
      const heights = [0, 0.5, 1, 1.5, 2, 2.5];
      const areas = await Promise.all(heights.map((z) => areaOf(column, plane([0, 0, z], [0, 0, sign]))));
      assert.deepEqual(areas, [0, 0, 1, 1, 1, 0]);
    }
  });

  test(`${kind}: flat data in the plane is its own slice`, async () => {
    const sheet = convert(imageOf([0, 2, 0, 3, 5, 5], { spacing: [1, 1, 0.07] }), kind);
    assert.equal(await areaOf(sheet, { type: 'slice' }), 6);
    assert.equal(await areaOf(sheet, plane([0, 0, 0.35])), 6);
    assert.equal(cellCount(await filtered(sheet, plane([0, 0, 0.351]))), 0);
    assert.equal(await lengthOf(sheet, plane([0, 0, 0], [1, 0, 0])), 3);
  });

  test(`${kind}: an empty dataset has an empty slice`, async () => {
    const cut = await filtered(convert(imageOf(EMPTY_EXTENT), kind), { type: 'slice' });
    assert.deepEqual([cut.kind, pointCount(cut), cellCount(cut)], ['poly', 0, 0]);
  });
}

test('rounding does not hide tilted flat data, or the end of a tilted volume, from its plane', async () => {
  for (const layers of [0, 3]) {
    const image = imageOf([0, 4, 0, 5, 2, 2 + layers], { direction: ROTATION, origin: [1e6 + 0.1, 0.7, -0.3] });
    for (const data of [image, convert(image, 'unstructured')]) {
      for (const k of [2, 2 + layers]) {
        assertClose(await areaOf(data, plane(imagePosition(image, [1, 3, k]), [-0.8, 0, 0.6])), 20, 1e-9);
      }
    }
  }
});

test('the ends of single-precision data are reached by the decimals that they were written as', async () => {
  const heights = Float32Array.of(0.1, 0.4, 0.7);
  const axis = Float32Array.of(0, 1);
  const grid: Dataset = { ...imageOf([0, 1, 0, 1, 0, 2]), kind: 'rectilinear', coordinates: [axis, axis, heights] };
  const mesh = { ...(convert(grid, 'unstructured') as Mesh), points: Float32Array.from(explicitPoints(grid)) };
  for (const data of [grid, mesh]) {
    const areas = await Promise.all([0.09999, 0.1, 0.7, 0.70001].map((z) => areaOf(data, plane([0, 0, z]))));
    assert.deepEqual(areas, [0, 1, 1, 0]);
  }
});

test('the default plane is level and passes through the centre', async () => {
  assert.deepEqual(boundsOf(await filtered(imageOf([1, 3, 0, 1, 2, 5]), { type: 'slice' })), [1, 3, 0, 1, 3.5, 3.5]);
});

test('neighbouring polygons share their points and face along the normal', async () => {
  const normal = [0.1, -0.2, 1];
  for (const kind of VOLUME_KINDS) {
    const cut = await filtered(convert(imageOf([0, 2, 0, 2, 0, 1]), kind), plane([1, 1, 0.5], normal));
    assert.deepEqual([pointCount(cut), cellCount(cut)], [9, 4]);
    const reader = new CellReader(cut);
    for (const cell of count(4)) {
      reader.moveTo(cell);
      const [a, b, c] = reader.points().map((id) => vectorAt(cut.points, id));
      assert.ok(dot(cross(subtract(b, a), subtract(c, a)), normal) > 0);
    }
  }
});

test('cells with a point that is not finite are skipped, and the rest are cut', async () => {
  for (const bad of [NaN, Infinity]) {
    const mesh = convert(imageOf([0, 3, 0, 1, 0, 1]), 'unstructured') as Mesh;
    mesh.points[2] = bad;
    const cut = await filtered(mesh, plane([0, 0, 0.5]));
    assert.deepEqual([cellCount(cut), boundsOf(cut)], [2, [1, 3, 0, 1, 0.5, 0.5]]);
  }
});

test('vertices are kept within the thickness', async () => {
  const points = [-0.3, -0.1, 0, 0.2, 0.5].map((z) => [0, 0, z]);
  const cloud = meshOf(points, [{ type: CellType.PolyVertex, ids: count(5) }]);
  assert.equal(pointCount(await filtered(cloud, plane([0, 0, 0]))), 1);
  const slab = await filtered(cloud, { ...plane([0, 0, 0], [0, 0, 9]), thickness: 0.4 });
  assert.deepEqual(boundsOf(slab), [0, 0, 0, 0, -0.1, 0.2]);
});

test('each type of array is interpolated in its own way', async () => {
  const pointData = attributesOf(
    doubles('vector', [0, 10, 20, 4, 6, 20], 3),
    loadedArray('bytes', 'UInt8', 1, Uint8Array.of(10, 21)),
    loadedArray('long', 'Int64', 2, BigInt64Array.of(-8n, 2n ** 62n + 1n, 0n, 2n ** 62n + 3n)),
    loadedArray('text', 'String', 1, ['far', 'near']),
  );
  const cut = await filtered(imageOf([0, 0, 0, 0, 0, 1], { pointData }), plane([0, 0, 0.75]));
  assert.deepEqual(await valuesOf(cut.pointData, 'vector'), [3, 7, 20]);
  assert.deepEqual(await valuesOf(cut.pointData, 'bytes'), [18]);
  assert.deepEqual(await valuesOf(cut.pointData, 'long'), [-2n, 2n ** 62n + 3n]);
  assert.deepEqual(await valuesOf(cut.pointData, 'text'), ['near']);
});

test('a constant array stays exactly constant', async () => {
  const pointData = attributesOf(doubles('p', new Array(216).fill(101325.1)));
  const cut = await filtered(imageOf([0, 5, 0, 5, 0, 5], { pointData }), plane([2, 2.1, 2], [0.3, 0.7, 1.1]));
  assert.deepEqual(new Set(await valuesOf(cut.pointData, 'p')), new Set([101325.1]));
});

test('arrays are not read until they are asked for', async () => {
  let loads = 0;
  const array = doubles('p', count(8));
  const pointData = attributesOf({ ...array, load: (task) => (loads++, array.load(task)) });
  const cut = await filtered(imageOf([0, 1, 0, 1, 0, 1], { pointData }), { type: 'surface' }, { type: 'slice' });
  assert.equal(loads, 0);
  assert.deepEqual((await valuesOf(cut.pointData, 'p')).sort(), [2, 3, 4, 5]);
  await valuesOf(cut.pointData, 'p');
  assert.equal(loads, 1);
});

test('both filters report progress, and stop when the task cancels', async () => {
  const cancelling = {
    report() {
      throw new Cancelled();
    },
  };
  for (const kind of VOLUME_KINDS) {
    for (const step of [{ type: 'slice' }, { type: 'surface' }]) {
      const box = convert(imageOf([0, 2, 0, 2, 0, 2]), kind);
      await assert.rejects(outcomeOf([box], [step], {}, cancelling), Cancelled);
      assert.ok(cellCount(await filtered(box, step)) > 0);
    }
  }
});

const NORMALS = count(125)
  .map((i) => [(i % 5) - 2, (Math.floor(i / 5) % 5) - 2, Math.floor(i / 25) - 2])
  .filter((normal) => normal.some(Boolean));

/** The fixtures' meshes are skewed. This gives one back on a lattice of unit cubes. */
function upright(name: string): Mesh {
  const { dataset } = fixtureCases<{ name: string; dataset: PlainDataset }>('linear-cells.json').find(
    (entry) => entry.name === name,
  )!;
  const mesh = datasetOf(dataset) as Mesh;
  const unskew = [
    [4, -2, 1],
    [3, 6, -3],
    [-2, 1, 7],
  ];
  const points = mesh.points.map((_, i) => dot(unskew[i % 3], vectorAt(mesh.points, Math.floor(i / 3))) / 15 / 240);
  return { ...mesh, points };
}

for (const [name, layers, isEmpty] of [
  ['polyhedra with concave faces', 2, (i: number, j: number) => i === 1 && j > 0],
  ['hollow polyhedron', 3, (i: number, j: number, k: number) => i === 1 && j === 1 && k > 0],
] as const) {
  test(`${name}: planes through corners cut the same area as from cubes`, async () => {
    const mesh = upright(name);
    const flags = count(9 * layers).map((cell) => +isEmpty(cell % 3, Math.floor(cell / 3) % 3, Math.floor(cell / 9)));
    const cubes = imageOf([0, 3, 0, 3, 0, layers], { cellData: ghosts(flags) });
    for (const origin of [
      [1, 1, 1],
      [2, 1, 2],
      [1.5, 1.5, 1.5],
    ]) {
      for (const normal of NORMALS) {
        const step = plane(origin, normal);
        assertClose(await areaOf(mesh, step), await areaOf(cubes, step), 1e-9, JSON.stringify(step));
      }
    }
  });
}

test('the triangles of a ring are one patch, so that only its outline has edges', async () => {
  const ring = await filtered(upright('hollow polyhedron'), plane([0, 0, 1.5]));
  assertClose((await sumsOf(ring))[2][0], 8);
  assert.equal(new Set(ring.patches).size, 1);
  assert.ok(ring.patches![0] >= 0);
});
