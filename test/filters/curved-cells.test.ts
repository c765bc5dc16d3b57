import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { latticeNodes } from '../../src/data/cells/node-lattice';
import { boundsOf } from '../../src/data/coordinates';
import { loadedArray } from '../../src/data/data-array';
import { cellCount, pointCount, type Mesh } from '../../src/data/dataset';
import { vectorAt } from '../../src/data/vector';
import { assertClose } from '../support/close';
import { attributesOf, count, doubles, meshOf, valuesOf } from '../support/datasets';
import { areaOf, enclosedVolume, filtered } from '../support/measure';

const [LAGRANGE_CURVE, QUADRATIC_QUAD] = [68, 23];
const flat = (...xy: number[]) => count(xy.length / 2).map((i) => [xy[2 * i], xy[2 * i + 1], 0]);

/** A quarter of a pipe with radii 1 and 2 and height 3, which one rational cell describes exactly. */
function quarterPipe(): Mesh {
  const nodes = latticeNodes('hexahedron', [1, 2, 1]);
  const points = nodes.map(([i, j, k]) => [j < 2 ? 1 + i : 0, j > 0 ? 1 + i : 0, 3 * k]);
  const weights = nodes.map(([, j]) => (j === 1 ? Math.SQRT1_2 : 1));
  return {
    ...meshOf(points, [{ type: CellType.BezierHexahedron, ids: count(12) }]),
    pointData: { arrays: [doubles('w', weights)], active: { RationalWeights: 'w' } },
    cellData: { arrays: [doubles('d', [1, 2, 1], 3)], active: { HigherOrderDegrees: 'd' } },
  };
}

test('a rational cell follows a circle exactly', async () => {
  const surface = await filtered(quarterPipe(), { type: 'surface', refine: 16 });
  const radii = count(pointCount(surface)).map((id) => Math.hypot(...vectorAt(surface.points, id).slice(0, 2)));
  for (const radius of radii) assertClose(32 * radius, Math.round(32 * radius));
  assertClose(enclosedVolume(surface), (9 * Math.PI) / 4, 5e-4);
  assert.deepEqual([surface.pointData.arrays, surface.cellData.arrays], [[], []]);
});

test('doubling refine quarters the error', async () => {
  const areas = await Promise.all([2, 4, 8].map((refine) => areaOf(quarterPipe(), { type: 'slice', refine })));
  const errors = areas.map((area) => (3 * Math.PI) / 4 - area);
  for (const i of [0, 1]) assertClose(errors[i] / errors[i + 1], 4, 0.02);
});

test('a curved cell can be sliced at both ends', async () => {
  const at = (z: number) => areaOf(quarterPipe(), { type: 'slice', origin: [0, 0, z] });
  for (const z of [0, 3]) assertClose(await at(z), await at(1));
  assert.ok((await at(1)) > 2);
});

test('the parts of each curved face, and of each cut through a cell, are one patch', async () => {
  const surface = await filtered(quarterPipe(), { type: 'surface' });
  assert.deepEqual([cellCount(surface), new Set(surface.patches).size], [24, 6]);
  const cut = await filtered(quarterPipe(), { type: 'slice', origin: [0, 0, 1] });
  assert.deepEqual([cellCount(cut), new Set(cut.patches).size], [4, 1]);
  assert.ok(cut.patches![0] >= 0);
});

test('a plane that misses all nodes still cuts the bulge between them', async () => {
  // The parabola 3.5 t - 3 t^2 has its nodes at 0, 1 and 0.5, and its top at 49/48.
  const edge = meshOf(flat(0, 0, 1, 0.5, 0.5, 1), [{ type: CellType.QuadraticEdge, ids: [0, 1, 2] }]);
  const cut = await filtered(edge, { type: 'slice', origin: [0, 1.01, 0], normal: [0, 1, 0], refine: 16 });
  assert.equal(pointCount(cut), 2);
});

test('two curves between the same ends stay apart', async () => {
  const lens = meshOf(flat(-1, 0, 1, 0, 0, 1, 0, -1), [
    { type: CellType.QuadraticEdge, ids: [0, 1, 2] },
    { type: CellType.QuadraticEdge, ids: [1, 0, 3] },
  ]);
  assert.deepEqual(boundsOf(await filtered(lens, { type: 'surface' })), [-1, 1, -1, 1, 0, 0]);
});

test('a curve that ends where it starts goes all the way round', async () => {
  const loop = meshOf(flat(1, 0, 0, 1, -1, 0, 0, -1), [{ type: LAGRANGE_CURVE, ids: [0, 0, 1, 2, 3] }]);
  assert.deepEqual(boundsOf(await filtered(loop, { type: 'surface' })), [-1, 1, -1, 1, 0, 0]);
});

test('a quadratic polygon follows the parabolas of its edges', async () => {
  const points = flat(0, 0, 2, 0, 2, 2, 0, 2, 1, -0.75, 2, 1, 1, 2, 0, 1);
  for (const type of [CellType.QuadraticPolygon, QUADRATIC_QUAD]) {
    const area = await areaOf(meshOf(points, [{ type, ids: count(8) }]), { type: 'surface', refine: 16 });
    // A parabola over chords in n equal steps loses one part in n squared of its area.
    assertClose(area, 5 - 1 / 32 ** 2);
  }
});

test('integers do not wrap round where a curve overshoots', async () => {
  const edge = meshOf(flat(0, 0, 2, 0, 1, 0), [{ type: CellType.QuadraticEdge, ids: [0, 1, 2] }]);
  const pointData = attributesOf(loadedArray('c', 'UInt8', 2, Uint8Array.of(0, 255, 255, 0, 255, 0)));
  const line = await filtered({ ...edge, pointData }, { type: 'surface', refine: 2 });
  assert.deepEqual(await valuesOf(line.pointData, 'c'), [0, 255, 159, 96, 255, 0, 255, 0, 255, 0]);
});

test('an edge is split into 64 parts at most', async () => {
  const points = latticeNodes('line', [6, 1, 1]);
  const curve = meshOf(points, [{ type: LAGRANGE_CURVE, ids: count(7) }]);
  assert.equal(pointCount(await filtered(curve, { type: 'surface', refine: 16 })), 65);
});
