import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { convert } from '../../src/data/convert';
import { boundsOf, explicitPoints } from '../../src/data/coordinates';
import { cellCount, pointCount, type Dataset, type Mesh } from '../../src/data/dataset';
import type { Extent } from '../../src/data/extent';
import { UNWATCHED } from '../../src/data/task';
import { vectorAt, type Vector } from '../../src/data/vector';
import { densityOf } from '../../src/filters/fiber/density';
import type { Polygon } from '../../src/filters/fiber/segments';
import { assertAllClose, assertClose } from '../support/close';
import {
  cellsOf,
  count,
  datasetOf,
  doubles,
  ghosts,
  imageOf,
  valuesOf,
  type PlainCell,
  type PlainDataset,
} from '../support/datasets';
import { fixtureCases } from '../support/fixtures';
import { areaOf, enclosedVolume, filtered, lengthOf, openEdges, sumsOf } from '../support/measure';
import { outcomeOf } from '../support/pipelines';

type Field = (place: Vector) => number;

function withFields(dataset: Dataset, u: Field, v: Field): Dataset {
  const points = explicitPoints(dataset);
  const sampled = (name: string, field: Field) =>
    doubles(
      name,
      count(points.length / 3).map((id) => field(vectorAt(points, id))),
    );
  const { arrays, active } = dataset.pointData;
  return { ...dataset, pointData: { arrays: [sampled('u', u), sampled('v', v), ...arrays], active } };
}

function step(polygon: Polygon, closed = true) {
  return { type: 'fiber', arrays: ['u', 'v'], polygon, closed };
}

function pairs(...numbers: number[]): Polygon {
  return count(numbers.length / 2).map((i) => [numbers[2 * i], numbers[2 * i + 1]]);
}

/** Each fiber is an upright line of length 2, so a surface has twice its polygon's length. */
const BOX = withFields(
  imageOf([0, 4, 0, 4, 0, 2]),
  ([x]) => x,
  ([, y]) => y,
);

interface Reference {
  dataset: PlainDataset;
  extent: Extent;
  other: number[];
  results: { name: string; polygon: Polygon; closed: boolean; area: number }[];
}

test('areas agree with vtkFiberSurface, on tetrahedra and on the grid that they fill', async (t) => {
  const [{ dataset, extent, other, results }] = fixtureCases<Reference>('fibers.json');
  const pointData = { arrays: [doubles('u', dataset.field), doubles('v', other)], active: {} };
  const mesh = { ...(datasetOf(dataset) as Mesh), pointData };
  const grid: Dataset = { ...imageOf(extent), kind: 'structured', points: mesh.points, pointData };
  for (const { name, polygon, closed, area } of results) {
    for (const input of [mesh, grid, convert(grid, 'unstructured')])
      assertClose(await areaOf(input, step(polygon, closed)), area, 1e-6, name);
    t.diagnostic(`${name}: off by ${((await areaOf(mesh, step(polygon, closed))) / area - 1).toExponential(1)}`);
  }
});

test('areas are exact, also through points, along faces and with repeated corners', async () => {
  const cases: [Polygon, boolean, number][] = [
    [pairs(0.5, 0.25, 3.5, 0.25, 3.5, 3.75), false, 6.5],
    [pairs(1, 1, 3, 1, 3, 3, 1, 3), true, 8],
    [pairs(0, 0, 4, 0, 4, 4, 0, 4), true, 16],
    [pairs(1, 1, 3, 3, 3, 1, 1, 3), true, 4 + 4 * Math.SQRT2],
    [pairs(0, 0, 0, 0, 3, 4, 3, 4), true, 5],
    [pairs(0.1, 0.2, 0.7, 1), false, 1],
    [pairs(-1e6, 1.5, 1e6, 1.5), false, 4],
    [pairs(1, 1, 1, 1), true, 0],
  ];
  for (const [polygon, closed, length] of cases)
    assertClose(await areaOf(BOX, step(polygon, closed)), 2 * length, 1e-9, polygon.join(' '));
});

test('segments are numbered, share their points and carry arrays', async () => {
  const input = {
    ...BOX,
    cellData: {
      arrays: [
        doubles(
          'number',
          count(32).map((cell) => (cell < 16 ? 1 : 3)),
        ),
      ],
      active: {},
    },
  };
  for (const polygon of [pairs(1, 1, 1, 1, 3, 1, 3, 3), pairs(0.3, 0.4, 0.3, 0.4, 3.6, 1.5, 2.5, 3.5)]) {
    const surface = await filtered(input, step(polygon));
    assert.deepEqual(
      [surface.cellData.active.Scalars, new Set(await valuesOf(surface.cellData, 'segment'))],
      ['segment', new Set([1, 2, 3])],
    );
    const places = count(pointCount(surface)).map((id) => vectorAt(surface.points, id));
    assert.equal(new Set(places.map((place) => place.map((x) => x.toFixed(9)).join())).size, places.length);
    assertAllClose(
      (await valuesOf(surface.pointData, 'v')) as number[],
      places.map(([, y]) => y),
    );
    const [area, , numbers] = (await sumsOf(surface))[2];
    assertClose(numbers, 2 * area);
  }
});

const CASES = ['linear', 'straight']
  .flatMap((group) => fixtureCases<{ name: string; dataset: PlainDataset }>(`${group}-cells.json`))
  .filter(({ dataset }) => dataset.field.length <= 80);

test('on linear fields, two segments of one line give the slice, in every kind of cell', async () => {
  for (const { name, dataset } of CASES) {
    const input = withFields(
      datasetOf(dataset),
      ([x, y, z]) => x + 0.7 * y + 0.9 * z,
      ([x, y, z]) => y - 0.3 * z + 0.1 * x,
    );
    const bounds = boundsOf(input)!;
    const origin = [0.47, 0.52, 0.49].map(
      (share, axis) => bounds[2 * axis] * (1 - share) + bounds[2 * axis + 1] * share,
    );
    const [u, v] = [origin[0] + 0.7 * origin[1] + 0.9 * origin[2], origin[1] - 0.3 * origin[2] + 0.1 * origin[0]];
    const { blocks, notes } = await outcomeOf([input], [step(pairs(u, v - 1e5, u, v, u, v + 1e5), false)]);
    if (/^hollow|concave faces/.test(name)) assert.match(notes!.join(), /deeply concave polyhedr/, name);
    else {
      const slice = await filtered(input, { type: 'slice', origin, normal: [1, 0.7, 0.9] });
      assertAllClose((await sumsOf(blocks[0].dataset as Mesh)).flat(), (await sumsOf(slice)).flat(), 1e-8, name);
    }
  }
});

/** The cubes of a grid as hexahedra and polyhedra, with their points numbered out of order. */
function shuffled(grid: Dataset): Mesh {
  const mesh = convert(convert(grid, 'structured'), 'unstructured') as Mesh;
  const total = pointCount(mesh);
  const renamed = (id: number) => (id * 101) % total;
  const points = new Float64Array(3 * total);
  for (let id = 0; id < total; id++) points.set(vectorAt(mesh.points, id), 3 * renamed(id));
  const sides = ['0321', '4567', '0154', '1265', '2376', '3047'];
  const cells = count(cellCount(mesh)).map((cell): PlainCell => {
    const ids = [...mesh.cells.connectivity.subarray(8 * cell, 8 * cell + 8)].map(renamed);
    const faces = sides.map((side) => [...side].map((corner) => ids[Number(corner)]));
    if (cell % 3 === 0) return { type: CellType.Polyhedron, ids, faces };
    return { type: CellType.Hexahedron, ids: cell % 3 === 1 ? ids : [...ids.slice(4), ...ids.slice(0, 4)] };
  });
  return { ...mesh, points, cells: cellsOf(cells) };
}

test('a closed polygon gives a closed surface that faces one way, across cells of all kinds', async () => {
  const grid = imageOf([-6, 6, -6, 6, -3, 3], { spacing: [0.5, -0.5, 0.5] });
  const triangle = pairs(1.1, -0.9, 2.6, -0.2, 1.4, 1.05);
  for (const cells of [grid, shuffled(grid)]) {
    const ring = await filtered(
      withFields(
        cells,
        ([x, y]) => Math.hypot(x, y),
        ([, , z]) => z,
      ),
      step(triangle),
    );
    assert.deepEqual(openEdges(ring), []);
    // Pappus: the triangle's area times the path of its centroid.
    assertClose(enclosedVolume(ring), 1.3575 * 2 * Math.PI * 1.7, 0.03);
  }
});

test('flat data gives lines, and hidden cells and NaN give nothing', async () => {
  const across = step(pairs(0.5, 0.5, 3.5, 0.5), false);
  assertClose(
    await lengthOf(
      withFields(
        imageOf([0, 4, 0, 4, 0, 0]),
        ([x]) => x,
        ([, y]) => y,
      ),
      across,
    ),
    3,
  );
  assertClose(await areaOf({ ...BOX, cellData: ghosts(count(32).map((cell) => Number(cell === 1))) }, across), 5);
  assertClose(
    await areaOf(
      withFields(
        imageOf([0, 4, 0, 4, 0, 2]),
        ([x]) => (x === 4 ? NaN : x),
        ([, y]) => y,
      ),
      across,
    ),
    5,
  );
});

test('with no arguments there is a surface, and a miss is explained', async () => {
  const flat = withFields(
    imageOf([0, 3, 0, 3, 0, 3]),
    () => 5,
    ([x]) => (x > 2 ? 1e-9 : 0),
  );
  const ring = withFields(
    imageOf([0, 40, 0, 1, 0, 1]),
    ([x]) => Math.cos(x / 6),
    ([x]) => Math.sin(x / 6),
  );
  for (const input of [BOX, flat, ring]) assert.ok((await areaOf(input, { type: 'fiber' })) > 0.5);
  const { notes } = await outcomeOf([BOX, imageOf([0, 1, 0, 1, 0, 1])], [step(pairs(7, 7, 8, 8))]);
  assert.match(notes!.join(), /skips 1 block.*No cell has values on the polygon. "u" runs from 0 to 4, and "v"/);
  await assert.rejects(filtered(BOX, step(pairs(1, 1))), /two corners or more/);
  assert.equal(
    cellCount(
      await filtered(
        withFields(
          imageOf([0, -1, 0, -1, 0, -1]),
          () => 0,
          () => 0,
        ),
        { type: 'fiber' },
      ),
    ),
    0,
  );
});

test('the density spreads each volume over its values', async () => {
  const half = withFields(
    imageOf([0, 2, 0, 4, 0, 2]),
    ([x]) => x,
    ([, y]) => y,
  );
  const blocks = [BOX, half, imageOf([0, 1, 0, 1, 0, 1])].map((dataset) => ({ name: '', dataset }));
  const { ranges, values } = await densityOf(blocks, ['u', 'v'], 32, UNWATCHED);
  assert.deepEqual(ranges, pairs(0, 4, 0, 4));
  assertClose(
    values.reduce((a, b) => a + b),
    48,
    1e-6,
  );
  const errors = [...values].map((value, bin) => (value * 32) / (bin % 32 < 16 ? 2 : 1) - 1);
  assert.ok(Math.hypot(...errors) / 32 < 0.15, `The bins are off by ${Math.hypot(...errors) / 32}.`);
});
