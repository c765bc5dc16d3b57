// One field, cut up in many ways, has the same fragments.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hideCoveredCells } from '../../src/data/amr';
import type { Block, Dataset, ImageGrid, RectilinearGrid, TreeGrid } from '../../src/data/dataset';
import { AXES, type Extent } from '../../src/data/extent';
import { DUPLICATE_CELL, HIDDEN_CELL } from '../../src/data/ghosts';
import { joinPieces } from '../../src/data/join-pieces';
import { treeGrid } from '../../src/data/trees/tree-grid';
import type { Bounds, Vector } from '../../src/data/vector';
import { assertAllClose } from '../support/close';
import { attributesOf, count, doubles, ghosts } from '../support/datasets';
import { cellCentres, fragmentsOf, noise, sampled, withCellArrays, type Field, type Found } from '../support/fragments';
import { outcomeOf } from '../support/pipelines';

const WHOLE: Extent = [0, 6, 0, 6, 0, 6];
const FIELD = noise(3);
const GIVEN = { threshold: 0.62, density: 'vf', volumeWeighted: ['vf'] };
const TILES: Extent[] = [
  [4, 6, 2, 6, 0, 6],
  [0, 4, 0, 6, 3, 6],
  [0, 1, 0, 6, 0, 3],
  [4, 6, 0, 2, 0, 6],
  [1, 4, 0, 6, 0, 3],
];

const isWithin = (box: Bounds, place: Vector): boolean =>
  AXES.every((axis) => place[axis] >= box[2 * axis] && place[axis] <= box[2 * axis + 1]);

/** The field within a box, with several cells to a unit. */
function patch(box: Bounds, ratio: number, field = FIELD): ImageGrid {
  const extent = box.map((end, i) => (i % 2 ? Math.round((end - box[i - 1]) * ratio) : 0)) as Extent;
  return sampled(extent, field, { origin: [box[0], box[2], box[4]], spacing: [1 / ratio, 1 / ratio, 1 / ratio] });
}

function flagged(image: ImageGrid, flag: Field): ImageGrid {
  return withCellArrays(image, ...ghosts(cellCentres(image).map(flag)).arrays);
}

async function assertSame(input: (Block | Dataset)[], whole: Dataset = sampled(WHOLE, FIELD)): Promise<[Found, Found]> {
  const [found, expected] = [await fragmentsOf(input, GIVEN), await fragmentsOf([whole], GIVEN)];
  assert.ok(expected.table.id.length > 3);
  assert.deepEqual(found.notes, []);
  for (const name of ['id', 'volume', 'mass', 'center', 'vf_byVolume'])
    assertAllClose(found.table[name], expected.table[name], 1e-12, name);
  assert.ok(found.enclosed.every((volume) => volume > 0));
  return [found, expected];
}

async function assertSameSurfaces(input: (Block | Dataset)[], whole?: Dataset): Promise<void> {
  const [found, expected] = await assertSame(input, whole);
  assertAllClose(found.enclosed, expected.enclosed, 1e-10, 'enclosed volume');
  assertAllClose(found.table.boxSize, expected.table.boxSize, 1e-6, 'box size');
  assert.equal(found.meshes[0].points.length, expected.meshes[0].points.length);
}

test('blocks in any order, by extent or by origin', async () => {
  await assertSameSurfaces(TILES.map((tile) => sampled(tile, FIELD)));
  await assertSameSurfaces(TILES.map((tile) => patch(tile, 1)).reverse());
});

test('images and rectilinear grids that run different ways', async () => {
  const mirrored = sampled([-2, 0, 0, 6, 0, 6], FIELD, { spacing: [-1, 1, 1] });
  const swapped = sampled([0, 6, 2, 4, 0, 6], FIELD, { direction: [0, 1, 0, 1, 0, 0, 0, 0, 1] });
  const coordinates = [[6, 5, 4], count(7), count(7)].map((axis) => Float32Array.from(axis));
  const falling = {
    ...sampled([-6, -4, 0, 6, 0, 6], FIELD, { spacing: [-1, 1, 1] }),
    kind: 'rectilinear',
    coordinates,
  };
  await assertSameSurfaces([swapped, mirrored, falling as unknown as RectilinearGrid]);
});

test('pieces with ghost cells, flagged or not, apart or joined', async () => {
  const grown = TILES.map((tile) =>
    sampled(tile.map((end, i) => (i % 2 ? Math.min(6, end + 1) : Math.max(0, end - 1))) as Extent, FIELD),
  );
  const pieces = grown.map((piece, i) => flagged(piece, (place) => (isWithin(TILES[i], place) ? 0 : DUPLICATE_CELL)));
  await assertSameSurfaces(grown);
  await assertSameSurfaces(pieces);
  await assertSameSurfaces([
    joinPieces(
      pieces.map((dataset, number) => ({ number, dataset })),
      WHOLE,
    ).dataset,
  ]);
});

test('a blanked cell is like a missing block', async () => {
  const holed = flagged(sampled(WHOLE, FIELD), (place) => (isWithin(TILES[4], place) ? HIDDEN_CELL : 0));
  await assertSameSurfaces(
    TILES.slice(0, 4).map((tile) => patch(tile, 1)),
    holed,
  );
  const isHole: Field = (place) => Number(noise(4)(place) > 0.7);
  const sponge = flagged(
    sampled(WHOLE, () => 1),
    (place) => HIDDEN_CELL * isHole(place),
  );
  const { table, enclosed } = await fragmentsOf([sponge]);
  assertAllClose(enclosed, table.volume);
});

for (const ratio of [2, 3, 4]) {
  test(`levels of ratio ${ratio}, with covered cells flagged or not`, async () => {
    const levels = [
      { level: 0, dataset: patch(WHOLE, 1) },
      { level: 1, dataset: patch([0, 2, 1, 4, 2, 4], ratio) },
      { level: 1, dataset: patch([2, 3, 2, 4, 3, 6], ratio) },
      { level: 2, dataset: patch([1, 2, 1, 2, 3, 4], 2 * ratio) },
    ].map((block) => ({ name: '', ...block }));
    await assertSame(hideCoveredCells(levels));
    await assertSame(levels.map(({ dataset }) => dataset));
  });
}

test('blocks side by side whose cells do not nest', async () => {
  await assertSame(TILES.map((tile, i) => patch(tile, [2, 1, 3, 3, 1][i])));
  // Each cell has its own value here, so the surface runs along and across every border.
  const fine: Field = (place) => noise(5)(place.map((x) => 12 * x) as Vector);
  const boxes: Bounds[] = [
    [0, 2, 0, 2, 0, 2],
    [2, 3, 0, 2, 0, 2],
    [0, 3, 2, 3, 0.5, 1.5],
    [0.25, 0.75, 0.25, 0.5, 2, 3],
  ];
  await fragmentsOf(boxes.map((box, i) => patch(box, [2, 3, 5, 4][i], fine)));
  await fragmentsOf(boxes.map((box, i) => patch(box, [1, 3, 2, 4][i], () => 1)));
});

test('origins that a file has rounded still meet', async () => {
  const third = (origin: number) =>
    sampled([0, 2, 0, 1, 0, 1], () => 1, { origin: [origin, 0, 0], spacing: [0.333333, 1, 1] });
  assertAllClose((await fragmentsOf([third(0), third(0.666667), third(1.33333)])).table.volume, [2], 1e-5);
  assert.equal((await fragmentsOf([third(0), third(0.67)])).table.id.length, 2);
});

test('blocks that overlap by parts of cells are joined, with a note', async () => {
  const input = [0, 5.7].map((x) => sampled(WHOLE, () => 1, { origin: [x, 0, 0] }));
  const { tables, notes } = await outcomeOf(input, [{ type: 'fragments', fraction: 'vf' }]);
  assert.equal(tables![0].columns[0].tuples, 1);
  assert.match(notes![0], /overlap by parts of cells/);
});

test('flat levels', async () => {
  const flat: Bounds = [0, 12, 0, 12, 0, 0];
  await assertSame([patch(flat, 1), patch([0, 5, 3, 9, 0, 0], 3), patch([5, 8, 8, 12, 0, 0], 2)], patch(flat, 1));
});

/** Splits each root down to unit cubes, and some of those once or twice more. */
function treeOf(branchFactor: number, lines: number[][]): TreeGrid {
  const [firstChild, values]: number[][] = [[], []];
  const parts = lines.map((axis) => (axis.length > 1 ? branchFactor : 1));
  const boxesOf = (walls: number[][]): number[][][] => {
    const [x, y, z] = walls.map((axis) => (axis.length > 1 ? axis.slice(1).map((end, i) => [axis[i], end]) : [axis]));
    return z.flatMap((c) => y.flatMap((b) => x.map((a) => [a, b, c])));
  };
  const queue = boxesOf(lines);
  const roots = Int32Array.from(count(queue.length));
  for (const box of queue) {
    const centre = box.map((ends) => (ends[0] + ends.at(-1)!) / 2) as Vector;
    const width = Math.abs(box[0][1] - box[0][0]);
    const isSplit = width > 1.1 || (width > 0.4 && noise(6)(centre.map((x) => 8 * x) as Vector) > 0.9);
    values.push(FIELD(centre));
    firstChild.push(isSplit ? queue.length : -1);
    const walls = box.map(([low, high], axis) =>
      parts[axis] > 1 ? count(branchFactor + 1).map((i) => low + ((high - low) * i) / branchFactor) : [low],
    );
    if (isSplit) queue.push(...boxesOf(walls));
  }
  const coordinates = lines.map((axis) => Float64Array.from(axis)) as [Float64Array, Float64Array, Float64Array];
  const forest = { coordinates, branchFactor, roots, firstChild: Int32Array.from(firstChild), levels: 4 };
  return treeGrid(forest, attributesOf(doubles('vf', values)), []);
}

test('hyper tree grids', async () => {
  await assertSame([
    treeOf(2, [
      [0, 2, 4, 6],
      [6, 4, 2, 0],
      [0, 2, 4, 6],
    ]),
  ]);
  await assertSame([
    treeOf(3, [
      [0, 3],
      [0, 3, 6],
      [0, 3, 6],
    ]),
    patch([3, 6, 0, 6, 0, 6], 1),
  ]);
  await assertSame([treeOf(2, [[0, 4, 8], [0, 4, 8], [0]])], patch([0, 8, 0, 8, 0, 0], 1));
});
