import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { CellReader } from '../../src/data/cells/cell-reader';
import { CellType, DIMENSION } from '../../src/data/cells/cell-types';
import { convert } from '../../src/data/convert';
import { boundsOf } from '../../src/data/coordinates';
import { cellCount, pointCount, type Dataset, type Mesh } from '../../src/data/dataset';
import { Cancelled } from '../../src/data/errors';
import { EMPTY_EXTENT } from '../../src/data/extent';
import type { Step } from '../../src/data/steps';
import { cross, dot, subtract, vectorAt, type Vector } from '../../src/data/vector';
import { Winding } from '../../src/filters/shared/winding';
import { assertAllClose, assertClose } from '../support/close';
import { amrBlocks, assertClosed, CUT_CASES, isSolid, noise, SLICE_CASES, sliceCase, withField } from '../support/cuts';
import { attributesOf, count, doubles, ghosts, imageOf, meshOf, valuesOf } from '../support/datasets';
import { areaOf, enclosedVolume, filtered, sumsOf } from '../support/measure';
import { outcomeOf } from '../support/pipelines';
import { TREE_CASES, treeFixture } from '../support/trees';

const SURFACE = { type: 'surface' };
const clip = (rest: object, invert = false): Step => ({ type: 'clip', ...rest, invert });
const KINDS = ['image', 'rectilinear', 'structured', 'unstructured'] as const;

/** The volume of the solids, and the integrals of `field` and `number` over them. */
async function solidSums(mesh: Mesh): Promise<number[]> {
  const [field, numbers] = [
    await valuesOf(mesh.pointData, 'field'),
    await valuesOf(mesh.cellData, 'number'),
  ] as number[][];
  const [reader, winding, sums] = [new CellReader(mesh), new Winding(mesh), [0, 0, 0]];
  for (const cell of count(cellCount(mesh))) {
    reader.moveTo(cell);
    const apex = reader.point(0);
    for (const face of DIMENSION[reader.type] === 3 ? winding.outwardFaces(reader) : []) {
      const arms = face.map((id) => subtract(vectorAt(mesh.points, id), vectorAt(mesh.points, apex)));
      for (let i = 2; i < face.length; i++) {
        const volume = dot(arms[0], cross(arms[i - 1], arms[i])) / 6;
        const mean = (field[apex] + field[face[0]] + field[face[i - 1]] + field[face[i]]) / 4;
        [1, mean, numbers[cell]].forEach((value, k) => (sums[k] += volume * value));
      }
    }
  }
  return sums;
}

async function volumeOf(input: Dataset, ...steps: Step[]): Promise<number> {
  const surface = await filtered(input, ...steps, SURFACE);
  assertClosed(surface);
  return enclosedVolume(surface);
}

for (const { name, dataset, plane, level, byPlane, byScalar } of CUT_CASES) {
  test(`${name}: volumes and integrals agree with VTK`, async (t) => {
    const steps = [clip(plane), clip({ array: 'bowl', value: level })];
    for (const [i, expected] of [byPlane, byScalar].entries()) {
      const sums = await solidSums(await filtered(dataset, steps[i]));
      t.diagnostic(`largest relative difference ${Math.max(...sums.map((sum, k) => Math.abs(sum / expected[k] - 1)))}`);
      // Outside tetrahedra the cut of a curved field is bent, and can be spanned in several ways.
      assertAllClose(sums, expected, i === 0 || name === 'tetra' ? 1e-6 : 1e-3);
    }
  });
}

describe("the two sides of a plane have the surface of the whole, and twice VTK's slice", () => {
  for (const { name, dataset, results } of SLICE_CASES) {
    test(name, async () => {
      const [{ sums: whole }, { step, sums: slice }] = [results[0], results.at(-2)!];
      const plane = { origin: step.origin, normal: step.normal };
      const sides = [
        await filtered(dataset, clip(plane), SURFACE),
        await filtered(dataset, clip(plane, true), SURFACE),
      ];
      const [kept, rest] = [(await sumsOf(sides[0])).flat(), (await sumsOf(sides[1])).flat()];
      const expected = whole.flat().map((sum, i) => sum + (i >= 6 ? 2 * slice[2][i - 6] : 0));
      assertAllClose(
        kept.map((sum, i) => sum + rest[i]),
        expected,
        1e-6,
      );
      for (const id of count(pointCount(sides[0])))
        assert.ok(dot(subtract(vectorAt(sides[0].points, id), step.origin), step.normal) > -1e-9);
      if (isSolid(dataset)) sides.forEach((side) => assertClosed(side));
    });
  }
});

test('a box is exact, inside and out, and the result can be cut again', async () => {
  const box = { bounds: [100, 500, 240, 410, 130, 700] };
  const [area, volume] = [2 * (400 * 170 + 170 * 570 + 570 * 400), 400 * 170 * 570];
  for (const { name, dataset } of CUT_CASES.filter((entry) => entry.name !== 'image')) {
    const [inside, outside] = [await filtered(dataset, clip(box)), await filtered(dataset, clip(box, true))];
    const edge = boundsOf(dataset)![1];
    assertAllClose([await areaOf(inside, SURFACE), await volumeOf(inside)], [area, volume], 1e-12, name);
    assertAllClose(
      [await areaOf(outside, SURFACE), await volumeOf(outside)],
      [6 * edge ** 2 + area, edge ** 3 - volume],
      1e-12,
      name,
    );
    assertClose(await areaOf(inside, { type: 'slice', origin: [0, 0, 333] }), 400 * 170);
    assertClose(await volumeOf(inside, clip({ origin: [300, 325, 415], normal: [3, 1, -2] })), volume / 2);
  }
});

test('noise leaves no inner walls, also where values equal the level', async () => {
  for (const name of [
    'mixed solids',
    'convex polyhedra',
    'hexagonal prism',
    'hexahedron',
    'wedge',
    'pyramid',
    'tetra',
  ]) {
    for (const seed of count(4)) {
      const data = withField(sliceCase(name), (_, id) => noise(id, seed, seed % 2 ? 1000 : 4) - (seed % 2 ? 499.5 : 2));
      for (const invert of [false, true]) {
        const solid = await filtered(data, clip({ array: 'f', value: 0 }, invert));
        const surface = await filtered(solid, SURFACE);
        assertClosed(surface, `${name}, seed ${seed}`);
        // What lies off the cut is the part of the old surface on that side.
        const away = async (mesh: Mesh): Promise<number> => {
          const values = (await valuesOf(mesh.pointData, 'f')) as number[];
          const { offsets, connectivity } = mesh.cells;
          const isOff = (cell: number) =>
            connectivity.subarray(offsets[cell], offsets[cell + 1]).some((id) => Math.abs(values[id]) > 1e-9);
          const cellData = attributesOf(
            doubles(
              'number',
              count(cellCount(mesh)).map((cell) => +isOff(cell)),
            ),
          );
          return (await sumsOf({ ...mesh, cellData }))[2][2];
        };
        const skin = await filtered(data, SURFACE, clip({ array: 'f', value: 0 }, invert));
        assertClose(await away(surface), await away(skin), 1e-9, `${name}, seed ${seed}`);
      }
    }
  }
});

test('the cut of a sphere lies on it', async () => {
  const sphere = { center: [6.1, 5.9, 6], radius: 5 };
  const image = imageOf([0, 12, 0, 12, 0, 12]);
  const surface = await filtered(image, clip(sphere), SURFACE);
  for (const id of count(pointCount(surface)))
    assertClose(Math.hypot(...subtract(vectorAt(surface.points, id), sphere.center as Vector)), 5);
  assertClosed(surface);
  assertClose(enclosedVolume(surface), (4 / 3) * Math.PI * 125, 0.02);
  assertClose(enclosedVolume(surface) + (await volumeOf(image, clip(sphere, true))), 12 ** 3, 1e-4);
});

for (const kind of KINDS) {
  const block = convert(imageOf([0, 3, 0, 2, 0, 2], { spacing: [0.1, 1, 1] }), kind);

  test(`${kind}: a plane along faces cuts no cell, and one through edges leaves no slivers`, async () => {
    const counts = [0, 0.1, 0.3].map(async (x) =>
      cellCount(await filtered(block, clip({ origin: [x, 0, 0], normal: [1, 0, 0] }))),
    );
    assert.deepEqual(await Promise.all(counts), [12, 8, 0]);
    const half = await filtered(block, clip({ origin: [0, 1, 1], normal: [0, 1, 1] }));
    assert.deepEqual([cellCount(half), half.cells.types.filter((type) => type === CellType.Wedge).length], [9, 6]);
  });

  test(`${kind}: whole cells are those that a cut would keep a part of`, async () => {
    const cells = async (rest: object, invert = false) =>
      cellCount(await filtered(block, clip({ ...rest, wholeCells: true }, invert)));
    const [plane, box] = [{ origin: [0.15, 0, 0], normal: [1, 0, 0] }, { bounds: [0.05, 0.2, 0, 1, -1, 5] }];
    assert.deepEqual(
      [await cells(plane), await cells(plane, true), await cells(box), await cells(box, true)],
      [8, 8, 4, 10],
    );
  });

  test(`${kind}: hidden cells, NaN, empty data and a task that cancels`, async () => {
    const row = withField(imageOf([0, 4, 0, 1, 0, 1], { cellData: ghosts([0, 0, 1, 0]) }), ([, , z], id) =>
      id ? z : NaN,
    );
    assertClose(await volumeOf(convert(row, kind), clip({ array: 'f', value: 0.75 })), 0.5);
    for (const shape of ['plane', 'box', 'sphere'])
      assert.equal(cellCount(await filtered(convert(imageOf(EMPTY_EXTENT), kind), clip({ shape }))), 0);
    const report = () => {
      throw new Cancelled();
    };
    await assert.rejects(outcomeOf([block], [clip({})], {}, { report }), Cancelled);
  });
}

test('cells that are inside out come out the right way round', async () => {
  const mirrored = imageOf([0, 3, 0, 3, 0, 3], { spacing: [1, -1, 1] });
  for (const kind of KINDS)
    assertClose(await volumeOf(convert(mirrored, kind), clip({ origin: [1.5, -1.5, 1.5], normal: [1, 2, 3] })), 13.5);
});

test('with no arguments each shape keeps a part, also of flat data', async () => {
  for (const layers of [0, 8]) {
    const data = withField(imageOf([0, layers, 0, 8, 0, 8]), ([, y]) => y);
    for (const shape of ['plane', 'box', 'sphere', 'scalar']) {
      const kept = await filtered(data, { type: 'clip', shape });
      assert.ok(cellCount(kept) > 0 && (await areaOf(kept, SURFACE)) < (await areaOf(data, SURFACE)), shape);
    }
  }
});

test('the default sphere meets hollow data', async () => {
  assert.ok((await areaOf(imageOf([0, 8, 0, 8, 0, 8]), SURFACE, clip({ shape: 'sphere' }))) > 0);
});

test('poly data stays poly data, and points without cells are clipped as vertices', async () => {
  assert.equal((await filtered(sliceCase('poly data'), clip({ shape: 'box' }, true))).kind, 'poly');
  const cloud = meshOf(
    count(5).map((x) => [x, 0, 0]),
    [],
  );
  assert.deepEqual(boundsOf(await filtered(cloud, clip({ origin: [2, 0, 0], normal: [1, 0, 0] }))), [2, 4, 0, 0, 0, 0]);
});

test('whole curved cells keep what describes them', async () => {
  const mesh = sliceCase('hexahedron');
  const cellData = {
    arrays: [doubles('degrees', new Array(24).fill(1), 3)],
    active: { HigherOrderDegrees: 'degrees' },
  };
  const cells = { ...mesh.cells, types: mesh.cells.types.map(() => CellType.LagrangeHexahedron) };
  const kept = await filtered({ ...mesh, cells, cellData }, clip({ wholeCells: true }));
  assert.deepEqual([kept.cells.types[0], kept.cellData.active], [CellType.LagrangeHexahedron, cellData.active]);
});

test('there are no walls between the levels of trees and of AMR', async () => {
  for (const { name, files, whole } of TREE_CASES) {
    const tree = await treeFixture(files[0].file);
    if (tree.forest.mask) continue;
    const area = await areaOf(tree, clip({ bounds: [-1e9, 1e9, -1e9, 1e9, -1e9, 1e9] }), SURFACE);
    assertClose(area, whole.surface[2][0], 1e-6, name);
  }
  const { blocks } = await outcomeOf(
    amrBlocks(([x]) => x),
    [clip({ array: 'f', value: -1 }), SURFACE],
  );
  assertClose((await sumsOf(blocks[0].dataset as Mesh))[2][0], 6);
});
