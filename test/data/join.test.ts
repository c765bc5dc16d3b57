import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { faceStream } from '../../src/data/cells/face-streams';
import { convert } from '../../src/data/convert';
import { explicitPoints } from '../../src/data/coordinates';
import { loadedArray } from '../../src/data/data-array';
import { cellCount, pointCount, type Grid } from '../../src/data/dataset';
import { cellDimensions, EMPTY_EXTENT, pointDimensions, type Extent } from '../../src/data/extent';
import { GHOST_ARRAY } from '../../src/data/ghosts';
import { joinGrids } from '../../src/data/join-grids';
import { joinMeshes } from '../../src/data/join-meshes';
import { UNWATCHED } from '../../src/data/task';
import { dot, vectorAt } from '../../src/data/vector';
import { attributesOf, count, doubles, ghosts, imageOf, meshOf, valuesOf } from '../support/datasets';
import { areaOf } from '../support/measure';

/** Each value tells where its point, or its cell's first point, lies. */
function pieceOf(extent: Extent, kind: Grid['kind'] = 'image'): Grid {
  const image = imageOf(extent);
  const points = explicitPoints(image);
  const places = count(pointCount(image)).map((id) => vectorAt(points, id));
  const firsts = places.filter((place) =>
    place.every((at, axis) => at < extent[2 * axis + 1] || extent[2 * axis] === extent[2 * axis + 1]),
  );
  const pointData = attributesOf(doubles('place', places.flat(), 3));
  const codes = Int32Array.from(firsts, (place) => dot(place, [1, 10, 100]));
  return convert({ ...image, pointData, cellData: attributesOf(loadedArray('code', 'Int32', 1, codes)) }, kind) as Grid;
}

for (const kind of ['image', 'rectilinear', 'structured'] as const) {
  test(`${kind} pieces join into the grid that they were cut from`, async () => {
    const whole = pieceOf([-1, 3, 2, 5, 1, 3], kind);
    const extents: Extent[] = [[1, 3, 2, 5, 2, 3], EMPTY_EXTENT, [-1, 1, 2, 5, 1, 3], [1, 3, 2, 7, 1, 2]];
    const pieces = extents.map((extent) => pieceOf(extent, kind));
    const joined = joinGrids(pieces, whole.extent);
    assert.deepEqual([joined.kind, joined.extent], [kind, whole.extent]);
    assert.deepEqual(explicitPoints(joined), explicitPoints(whole));
    assert.deepEqual(await valuesOf(joined.pointData, 'place'), await valuesOf(whole.pointData, 'place'));
    assert.deepEqual(await valuesOf(joined.cellData, 'code'), await valuesOf(whole.cellData, 'code'));
    assert.equal(joined.cellData.arrays.length, 1);
  });

  test(`${kind} cells that no piece covers are hidden, and their values are NaN`, async () => {
    const pieces = [pieceOf([0, 1, 0, 1, 0, 1], kind), pieceOf([3, 4, 0, 1, 0, 1], kind)];
    const joined = joinGrids(pieces, [0, 9, 0, 9, 0, 9]);
    assert.deepEqual(joined.extent, [0, 4, 0, 1, 0, 1]);
    assert.deepEqual(await valuesOf(joined.cellData, 'code'), [0, NaN, NaN, 3]);
    assert.equal(await areaOf(joined, { type: 'surface' }), 12);
    assert.equal(await areaOf(joined, { type: 'slice' }), 2);
  });
}

test('a cell that one piece owns is no ghost, whatever the order of the pieces', async () => {
  const pieces = [
    imageOf([0, 3, 0, 1, 0, 1], { cellData: ghosts([0, 0, 1]) }),
    imageOf([1, 5, 0, 1, 0, 1], { cellData: ghosts([1, 0, 32, 1]) }),
  ];
  for (const order of [pieces, pieces.toReversed()]) {
    assert.deepEqual(await valuesOf(joinGrids(order, [0, 5, 0, 1, 0, 1]).cellData, GHOST_ARRAY), [0, 0, 0, 32, 1]);
  }
});

test('a flat piece of a volume adds no cells', async () => {
  const flat = imageOf([1, 1, 0, 1, 0, 1], {
    cellData: attributesOf(loadedArray('code', 'Int32', 1, Int32Array.of(9))),
  });
  const joined = joinGrids([pieceOf([0, 2, 0, 1, 0, 1]), flat], [0, 2, 0, 1, 0, 1]);
  assert.deepEqual(await valuesOf(joined.cellData, 'code'), [0, 1]);
});

test('pieces that lie absurdly far apart are refused', () => {
  const pieces = [imageOf([0, 1, 0, 1, 0, 1]), imageOf([999, 1000, 999, 1000, 0, 1])];
  assert.throws(() => joinGrids(pieces, [0, 1000, 0, 1000, 0, 1]), /too far apart/);
});

const CORNERS = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];
const TETRA = meshOf(CORNERS, [{ type: CellType.Tetra, ids: count(4) }]);

test('mesh pieces are laid end to end, with their polyhedra', () => {
  const faces = count(4).map((left) => count(4).filter((id) => id !== left));
  const polyhedron = meshOf(CORNERS, [{ type: CellType.Polyhedron, ids: count(4), faces }]);
  const joined = joinMeshes([polyhedron, TETRA, meshOf([], []), polyhedron]);
  assert.deepEqual([pointCount(joined), cellCount(joined)], [12, 3]);
  assert.deepEqual([[...joined.cells.offsets], [...joined.cells.connectivity]], [[0, 4, 8, 12], count(12)]);
  assert.deepEqual(faceStream(joined.cells, 1), []);
  assert.deepEqual(faceStream(joined.cells, 2), [4, 3, 9, 10, 11, 3, 8, 10, 11, 3, 8, 9, 11, 3, 8, 9, 10]);
});

test('arrays join by name: exact where pieces agree, widened where they differ, NaN where one lacks', async () => {
  const long = (value: bigint) => loadedArray('long', 'Int64', 1, BigInt64Array.of(value));
  const int = (name: string) => loadedArray(name, 'Int32', 1, Int32Array.of(7));
  const text = loadedArray('text', 'String', 1, ['a']);
  const { cellData } = joinMeshes([
    meshOf([], []),
    { ...TETRA, cellData: attributesOf(long(2n ** 62n + 1n), int('mixed'), int('partial')) },
    { ...TETRA, cellData: attributesOf(doubles('mixed', [0.5]), long(-1n), text, ...ghosts([1]).arrays) },
  ]);
  assert.deepEqual(await valuesOf(cellData, 'long'), [2n ** 62n + 1n, -1n]);
  assert.deepEqual(await valuesOf(cellData, 'mixed'), [7, 0.5]);
  assert.deepEqual(await valuesOf(cellData, 'partial'), [7, NaN]);
  assert.deepEqual(await valuesOf(cellData, 'text'), ['', 'a']);
  assert.deepEqual(await valuesOf(cellData, GHOST_ARRAY), [0, 1]);
});

for (const on of ['pointData', 'cellData'] as const) {
  test(`stale ${on} in ghost layers never replaces that of the owner, whole or in part`, async () => {
    const stale = (extent: Extent, isOwn: (i: number, j: number) => boolean): Grid => {
      const [nx, ny] = (on === 'cellData' ? cellDimensions : pointDimensions)(extent);
      const places = count(nx * ny).map((id) => [extent[0] + (id % nx), extent[2] + Math.floor(id / nx)]);
      const values = places.map(([i, j]) => (isOwn(i, j) ? i + 10 * j : -999));
      const flags = values.map((value) => Number(value < 0));
      return { ...imageOf(extent), [on]: attributesOf(doubles('p', values), ...ghosts(flags).arrays) };
    };
    const whole = stale([0, 4, 0, 4, 0, 0], () => true);
    const pieces = [
      stale([0, 3, 0, 4, 0, 0], (i) => i < 2),
      stale([1, 4, 0, 3, 0, 0], (i, j) => i >= 2 && j < 2),
      stale([1, 4, 1, 4, 0, 0], (i, j) => i >= 2 && j >= 2),
      stale([1, 3, 1, 3, 0, 0], () => false),
    ];
    const wanted = await valuesOf(whole[on], 'p');
    for (const order of [pieces, pieces.toReversed()]) {
      const joined = joinGrids(order, whole.extent)[on];
      const gathered = await joined.arrays[0].load.parts!.gather(Int32Array.from(count(wanted.length)), UNWATCHED);
      assert.deepEqual(Array.from(gathered as Float64Array), Array.from(wanted));
      assert.deepEqual(await valuesOf(joined, 'p'), wanted);
      assert.deepEqual(await valuesOf(joined, GHOST_ARRAY), await valuesOf(whole[on], GHOST_ARRAY));
    }
  });
}
