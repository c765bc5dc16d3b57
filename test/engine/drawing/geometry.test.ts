import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../../src/data/cells/cell-types';
import { boundsOf } from '../../../src/data/coordinates';
import { cellCount, NO_CELLS } from '../../../src/data/dataset';
import { Cancelled } from '../../../src/data/errors';
import { pointDimensions } from '../../../src/data/extent';
import { UNWATCHED } from '../../../src/data/task';
import { reduceGrid, sliceCost, surfaceCost } from '../../../src/filters/shared/reduce-grid';
import { areaVectors, attributes, draw, drawerOf, imageOf, meshOf } from './scenes';

const SURFACE = { kind: 'geometry', part: {} } as const;
const EDGES = { kind: 'edges', part: {} } as const;
const QUADRATIC_TRIANGLE = 22;

test('a cube has twelve triangles, and twelve edges with no diagonals', async () => {
  const cube = imageOf([2, 2, 2]);
  assert.equal((await draw(cube, SURFACE)).triangles.cells.length, 12);
  assert.equal((await draw(cube, EDGES)).cells.length, 12);
});

test('a concave polygon is covered exactly, whichever way it faces', async () => {
  const outline = [
    [2, 0],
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
    [0, 0],
  ];
  for (const axis of [0, 1, 2]) {
    for (const sign of [1, -1]) {
      const points = outline.map(([u, v]) => [0, 1, 2].map((i) => [0, u, sign * v][(i - axis + 3) % 3]));
      const areas = areaVectors(await draw(meshOf(points, [[CellType.Polygon, 0, 1, 2, 3, 4, 5]]), SURFACE)).map(
        (area) => sign * area[axis],
      );
      assert.ok(areas.every((area) => area >= 0));
      assert.equal(
        areas.reduce((sum, area) => sum + area),
        3,
      );
    }
  }
});

test('the triangles of a strip face one way, and each of their sides is an edge', async () => {
  const strip = meshOf(
    [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
      [0, 2],
    ],
    [[CellType.Strip, 0, 1, 2, 3, 4]],
  );
  assert.deepEqual(
    areaVectors(await draw(strip, SURFACE)).map(([, , z]) => z),
    [0.5, 0.5, 0.5],
  );
  assert.equal((await draw(strip, EDGES)).cells.length, 7);
});

test('lines and vertices keep their cells, and leave out points that are not finite', async () => {
  const mesh = meshOf(
    [
      [0, 0],
      [1, 0],
      [1, 1],
      [NaN, 0],
    ],
    [
      [CellType.PolyVertex, 0, 3],
      [CellType.PolyLine, 0, 1, 2, 3],
      [CellType.Triangle, 0, 1, 3],
    ],
    { kind: 'poly' },
  );
  const { vertices, segments, triangles } = await draw(mesh, SURFACE);
  assert.deepEqual([...vertices.points], [0]);
  assert.deepEqual(
    [[...segments.points], [...segments.cells]],
    [
      [0, 1, 1, 2],
      [1, 1],
    ],
  );
  assert.equal(triangles.cells.length, 0);
});

test('a curved face is refined, and only its outline has edges', async () => {
  const points = [
    [0, 0],
    [1, 0],
    [0, 1],
    [0.5, -0.2],
    [0.6, 0.6],
    [0, 0.5],
  ];
  const mesh = meshOf(points, [[QUADRATIC_TRIANGLE, 0, 1, 2, 3, 4, 5]]);
  const steps = Math.sqrt((await draw(mesh, SURFACE)).triangles.cells.length);
  assert.ok(steps >= 8);
  assert.equal((await draw(mesh, EDGES)).cells.length, 3 * steps);
});

test('points with no cells are drawn as points, and sliced as a slab', async () => {
  const points = Array.from({ length: 1000 }, (_, i) => [i % 10, Math.floor(i / 10) % 10, Math.floor(i / 100)]);
  const cloud = meshOf(points, [], { cells: NO_CELLS });
  assert.equal((await draw(cloud, SURFACE)).vertices.cells.length, 1000);
  const slab = await draw(cloud, {
    kind: 'geometry',
    part: { steps: [{ type: 'slice', origin: [0, 0, 3.2], normal: [0, 0, 1] }] },
  });
  assert.equal(slab.vertices.cells.length, 100);
});

test('positions far from the origin keep their detail in single precision', async () => {
  const near = await draw(imageOf([3, 3, 1], { spacing: [1 / 1024, 1 / 1024, 1] }), SURFACE);
  const far = await draw(imageOf([3, 3, 1], { spacing: [1 / 1024, 1 / 1024, 1], origin: [5e8, -7e9, 3e7] }), SURFACE);
  assert.deepEqual(far.positions, near.positions);
  assert.deepEqual(new Set(far.positions), new Set([-1, 0, 1]));
});

test('every typed array of a reply owns its whole buffer', async () => {
  const image = imageOf([3, 3, 3], { cellData: attributes({ c: [1, 2, 3, 4, 5, 6, 7, 8] }) });
  const { positions, triangles } = await draw(image, SURFACE);
  const { values } = await draw(image, { kind: 'colours', part: {}, field: { on: 'cell', name: 'c', component: 0 } });
  for (const array of [positions, triangles.points, triangles.cells, values, (await draw(image, EDGES)).points]) {
    assert.equal(array.byteLength, array.buffer.byteLength);
  }
});

test('cancelled work can be asked for again', async () => {
  const drawer = drawerOf(imageOf([3, 3, 3]));
  await assert.rejects(drawer.handle(SURFACE, { report: () => assert.fail(new Cancelled()) }), Cancelled);
  assert.equal((await draw(drawer, SURFACE)).triangles.cells.length, 48);
});

test('a reduced grid keeps its bounds, its thin axis and values from the right places', async () => {
  const heights = Array.from({ length: 101 * 41 * 3 }, (_, id) => Math.floor(id / 101) % 41);
  const image = imageOf([101, 41, 3], { origin: [5, 0, 0], pointData: attributes({ y: heights }) });
  assert.equal(reduceGrid(image, sliceCost, 4000), image);
  const reduced = reduceGrid(image, sliceCost, 100);
  assert.deepEqual(pointDimensions(reduced.extent), [11, 11, 3]);
  assert.deepEqual(boundsOf(reduced), boundsOf(image));
  const values = await reduced.pointData.arrays[0].load(UNWATCHED);
  assert.deepEqual([values[0], values[11], values[120], values[121]], [0, 4, 40, 0]);
  assert.ok(cellCount(reduceGrid(image, surfaceCost, 100)) < cellCount(reduced));
  assert.deepEqual(pointDimensions(reduceGrid(imageOf([2, 2 ** 31, 1]), surfaceCost, 100).extent), [2, 51, 1]);
});

test('a grid too large to draw says that it is reduced', async () => {
  const [image, part] = [imageOf([30_000, 30_000, 1]), { steps: [{ type: 'slice', normal: [1, 0, 0] }] }];
  const { segments } = await draw(image, { kind: 'geometry', part });
  assert.ok((await draw(image, { kind: 'result', part })).isReduced);
  assert.ok(segments.cells.length > 1000 && segments.cells.length < 2000);
});
