import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { CellReader } from '../../src/data/cells/cell-reader';
import { CellType, FIXED_SIZE } from '../../src/data/cells/cell-types';
import { facesOfType } from '../../src/data/cells/solid-faces';
import { convert } from '../../src/data/convert';
import { boundsOf } from '../../src/data/coordinates';
import { arrayNamed, loadedArray } from '../../src/data/data-array';
import { cellCount, pointCount, type Dataset, type Mesh } from '../../src/data/dataset';
import { Cancelled } from '../../src/data/errors';
import { EMPTY_EXTENT } from '../../src/data/extent';
import { cross, dot, subtract, vectorAt, type Vector } from '../../src/data/vector';
import { cutCase, shareFace, type Crossing } from '../../src/filters/slice/cut-loops';
import { assertAllClose, assertClose } from '../support/close';
import { amrBlocks, assertClosed, CUT_CASES, isSolid, noise, SLICE_CASES, sliceCase } from '../support/cuts';
import { unmatchedSides, withPointArray, withField } from '../support/cuts';
import { attributesOf, count, datasetOf, doubles, ghosts, imageOf, valuesOf } from '../support/datasets';
import type { PlainDataset } from '../support/datasets';
import { fixtureCases } from '../support/fixtures';
import { areaOf, enclosedVolume, filtered, openEdges, sumsOf } from '../support/measure';
import { outcomeOf } from '../support/pipelines';

const at = (...values: number[]) => ({ type: 'contour', array: 'f', values });
const KINDS = ['image', 'rectilinear', 'structured', 'unstructured'] as const;
const distanceTo = (centre: Vector) => (position: Vector) => Math.hypot(...subtract(position, centre));

function normalsOf(mesh: Mesh): Vector[] {
  const reader = new CellReader(mesh);
  return count(cellCount(mesh)).map((cell) => {
    reader.moveTo(cell);
    const corners = reader.points().map((id) => vectorAt(mesh.points, id));
    const areas = corners.map((corner, i) => cross(corner, corners[(i + 1) % corners.length]));
    return [0, 1, 2].map((axis) => areas.reduce((sum, area) => sum + area[axis], 0)) as Vector;
  });
}

describe("the contour of a linear field is VTK's slice, and faces the higher values", () => {
  for (const { name, dataset, results } of SLICE_CASES) {
    test(name, async () => {
      for (const { step, sums } of results.slice(1)) {
        const data = withField(dataset, (position) => dot(subtract(position, step.origin), step.normal));
        const cut = await filtered(data, at(0));
        assertAllClose((await sumsOf(cut)).flat(), sums.flat(), 1e-6);
        if (isSolid(dataset)) assert.ok(normalsOf(cut).every((normal) => dot(normal, step.normal) > -1e-6));
      }
    });
  }
});

for (const { name, dataset, level, contour } of CUT_CASES) {
  test(`${name}: the contour of a curved field agrees with VTK`, async (t) => {
    const cut = await filtered(dataset, { type: 'contour', array: 'bowl', values: [level] });
    const [, , sums] = await sumsOf(cut);
    t.diagnostic(`largest relative difference ${Math.max(...sums.map((sum, i) => Math.abs(sum / contour[i] - 1)))}`);
    // Outside tetrahedra a loop is bent, and can be split into triangles in several ways.
    assertAllClose(sums, contour, name === 'tetra' ? 1e-9 : 1e-3);
    assertClosed(cut);
    assert.ok(enclosedVolume(cut) > 0);
  });
}

test('no triangle has an inner side on a face of its cell, where it could meet one of the neighbour', () => {
  for (const type of [CellType.Tetra, CellType.Voxel, CellType.Hexahedron, CellType.Wedge, CellType.Pyramid]) {
    for (const mask of count(2 ** FIXED_SIZE[type])) {
      const { ends, triangles } = cutCase(type, mask);
      const crossing = (i: number): Crossing => [ends[2 * i], ends[2 * i + 1]];
      const sides = [...triangles].map((from, i) => [from, triangles[i % 3 === 2 ? i - 2 : i + 1]]);
      const onFaces = sides.filter(([a, b]) => shareFace(facesOfType(type)!, crossing(a), crossing(b)));
      assert.equal(onFaces.length, ends.length / 2, `type ${type}, case ${mask}`);
    }
  }
});

test('noise gives closed surfaces, also where values equal the level, and the same on every kind of grid', async () => {
  const image = imageOf([0, 35, 0, 4, 0, 5], { spacing: [1, -1, 1] });
  const isInside = ([x, y, z]: Vector) => x % 35 !== 0 && y % 4 !== 0 && z % 5 !== 0;
  const data = withField(image, (position, id) => (isInside(position) ? noise(id, 1, 4) : -1));
  for (const level of [1, 1.5]) {
    const sizes = new Set<string>();
    for (const kind of KINDS) {
      const cut = await filtered(convert(data, kind), at(level));
      assertClosed(cut, `${kind} at ${level}`);
      assert.ok(enclosedVolume(cut) < 0);
      sizes.add(`${pointCount(cut)} points, ${cellCount(cut)} cells, ${enclosedVolume(cut).toFixed(6)}`);
      assert.equal(new Set(count(pointCount(cut)).map((id) => vectorAt(cut.points, id).join())).size, pointCount(cut));
    }
    assert.equal(sizes.size, 1);
  }
});

test('between cells of mixed types a contour ends only on the surface of the mesh', async () => {
  const names = ['mixed solids', 'convex polyhedra', 'hexagonal prism', 'collapsed hexahedra', 'wedge', 'pyramid'];
  for (const name of names) {
    for (const seed of count(8)) {
      const data = withField(sliceCase(name), (_, id) => noise(id, seed, 1000));
      const rim = await filtered(data, { type: 'surface' }, at(499.5));
      assert.equal(unmatchedSides(await filtered(data, at(499.5))).length, cellCount(rim), `${name}, seed ${seed}`);
    }
  }
});

for (const kind of KINDS) {
  test(`${kind}: several values, again and again, give what each gives at first`, async () => {
    const make = () =>
      convert(
        withField(imageOf([0, 70, 0, 4, 0, 3]), ([x, y, z]) => x + y * z),
        kind,
      );
    const [levels, data] = [[3, 33.3, 64, 69.9], make()];
    const areas = await Promise.all(levels.map((level) => areaOf(make(), at(level))));
    const all = await filtered(data, at(64, 3, 69.9, 33.3, 3));
    assertClose(
      (await sumsOf(all))[2][0],
      areas.reduce((a, b) => a + b),
    );
    const values = (await valuesOf(all.pointData, 'f')) as number[];
    assert.deepEqual([...new Set(values)], levels);
    for (const [i, level] of levels.entries()) assert.equal(await areaOf(data, at(level)), areas[i]);
  });

  test(`${kind}: hidden cells and those with NaN are left out`, async () => {
    const row = imageOf([0, 4, 0, 1, 0, 1], { cellData: ghosts([0, 0, 1, 0]) });
    for (const bad of [NaN, Infinity]) {
      const data = convert(
        withField(row, ([, , z], id) => (id === 0 ? bad : z)),
        kind,
      );
      assert.deepEqual([await areaOf(data, at(0.5)), await areaOf(data, at(0.5))], [2, 2]);
    }
  });

  test(`${kind}: empty data, no values, and a task that cancels`, async () => {
    assert.equal(
      cellCount(
        await filtered(
          convert(
            withField(imageOf(EMPTY_EXTENT), () => 0),
            kind,
          ),
          { type: 'contour' },
        ),
      ),
      0,
    );
    const data = convert(
      withField(imageOf([0, 2, 0, 2, 0, 2]), ([x]) => x),
      kind,
    );
    assert.equal(cellCount(await filtered(data, at())), 0);
    const report = () => {
      throw new Cancelled();
    };
    await assert.rejects(outcomeOf([data], [at(0.5)], {}, { report }), Cancelled);
    assert.equal(await areaOf(data, at(0.5)), 4);
  });
}

test('a slice that is moved along its normal gives what it gives at first', async () => {
  const make = () => convert(imageOf([0, 9, 0, 9, 0, 3], { origin: [1e6, 0, 0.1] }), 'unstructured');
  const data = make();
  for (const z of [1.3, 0.1, 3.1, 2.1, 7]) {
    const step = { type: 'slice', origin: [0, 0, z] };
    assert.deepEqual((await filtered(data, step)).points, (await filtered(make(), step)).points);
  }
});

test('a vector is contoured by its magnitude or by a component, which is then the level', async () => {
  const image = imageOf([0, 4, 0, 4, 0, 0]);
  const data = withPointArray(
    image,
    'f',
    count(25).flatMap((id) => [id % 5, Math.floor(id / 5)]),
    2,
  );
  const circle = (await valuesOf((await filtered(data, at(3.5))).pointData, 'f')) as number[];
  assert.equal(circle.length, 16);
  for (let i = 0; i < circle.length; i += 2) assertClose(Math.hypot(circle[i], circle[i + 1]), 3.5);
  const line = await filtered(data, { ...at(0.3), component: 1 });
  assert.deepEqual(
    await valuesOf(line.pointData, 'f'),
    count(5).flatMap((id) => [line.points[3 * id], 0.3]),
  );
  assert.deepEqual(boundsOf(line)!.map(Math.fround), [0, 4, 0.3, 0.3, 0, 0].map(Math.fround));
  await assert.rejects(filtered(data, { ...at(1), component: 2 }), /has 2 components, so "component" is 1 at most/);
});

test('integers and single precision take the level as it was written', async () => {
  const column = (array: Parameters<typeof attributesOf>[0]): Dataset =>
    imageOf([0, 1, 0, 0, 0, 0], { pointData: attributesOf(array) });
  const long = await filtered(column(loadedArray('f', 'Int64', 1, BigInt64Array.of(0n, 2n))), at(0.5));
  assert.deepEqual([long.points[0], await valuesOf(long.pointData, 'f')], [0.25, [0.5]]);
  const single = await filtered(column(loadedArray('f', 'Float32', 1, Float32Array.of(0, 0.7))), at(0.7));
  assert.deepEqual([single.points[0], await valuesOf(single.pointData, 'f')], [1, [0.7]]);
});

test('a cell array is averaged, and moves to the points', async () => {
  const row = imageOf([0, 3, 0, 1, 0, 1], { cellData: attributesOf(doubles('f', [0, 2, 6]), doubles('g', [7, 8, 9])) });
  const cut = await filtered(row, at(2.5));
  assert.deepEqual(boundsOf(cut), [1.5, 1.5, 0, 1, 0, 1]);
  assert.deepEqual(await valuesOf(cut.pointData, 'f'), [2.5, 2.5, 2.5, 2.5]);
  assert.deepEqual([arrayNamed(cut.cellData, 'f'), await valuesOf(cut.cellData, 'g')], [undefined, [8, 8]]);
});

test('the default level is a round one in the middle, and a level that cuts nothing says why', async () => {
  const constant = withPointArray(imageOf([0, 2, 0, 1, 0, 1]), 'constant', new Array(12).fill(1));
  const data = withField(constant, ([x]) => 281.37 + 20.4 * x);
  assert.deepEqual(new Set(await valuesOf((await filtered(data, { type: 'contour' })).pointData, 'f')), new Set([300]));
  const { blocks, notes } = await outcomeOf([data, imageOf([0, 1, 0, 1, 0, 1])], [at(0)]);
  assert.equal(blocks.length, 1);
  assert.match(notes!.join('\n'), /skips 1 block of 2[^]*"f" runs from 281.37 to 322.17/);
});

test('a quadratic field on quadratic cells gives a sphere, four times as well for twice the parts', async () => {
  const { dataset } = fixtureCases<{ dataset: PlainDataset }>('straight-cells.json').find(
    (entry) => entry.dataset.cells![0].type === 24,
  )!;
  const mesh = datasetOf(dataset);
  const centre: Vector = [480, 240, 360];
  const data = withField(mesh, (position) => distanceTo(centre)(position) ** 2);
  const errors = [];
  for (const refine of [4, 8]) {
    const cut = await filtered(data, { ...at(180 ** 2), refine });
    assertClosed(cut);
    errors.push(1 - enclosedVolume(cut) / ((4 / 3) * Math.PI * 180 ** 3));
  }
  assert.ok(errors[1] > 0 && errors[1] < errors[0] / 3.5, errors.join());
});

test('a contour has no cracks between the blocks and levels of AMR', async () => {
  const { blocks } = await outcomeOf(amrBlocks(distanceTo([0.5, 0.5, 0.5])), [at(0.3)]);
  const sphere = blocks[0].dataset as Mesh;
  assert.deepEqual([blocks.length, openEdges(sphere)], [1, []]);
  assertClosed(sphere);
  const flat = await outcomeOf(
    amrBlocks(([x, y]) => Math.hypot(x - 0.5, y - 0.5), 0),
    [at(0.3)],
  );
  const circle = flat.blocks[0].dataset as Mesh;
  const uses = count(pointCount(circle)).map((id) => circle.cells.connectivity.filter((each) => each === id).length);
  assert.deepEqual(new Set(uses), new Set([2]));
});
