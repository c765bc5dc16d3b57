import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { arrayNamed, type Attributes } from '../../src/data/data-array';
import { cellCount, pointCount, type Block, type Dataset } from '../../src/data/dataset';
import { frontToBack, type Viewpoint } from '../../src/data/regions';
import { UNWATCHED } from '../../src/data/task';
import { saveOutcome, type Save } from '../../src/engine/export';
import type { Outcome } from '../../src/filters/filter';
import { assignRanks } from '../../src/filters/partition/ranks';
import { cellCentres } from '../../src/filters/shared/point-to-cell';
import type { WriteOptions } from '../../src/formats/document';
import { DiskPath } from '../../src/platform/node/disk-path';
import { writeAtomically } from '../../src/platform/node/write-file';
import { attributesOf, count, doubles, ghosts, imageOf, meshOf, valuesOf } from '../support/datasets';
import { fixtureCases } from '../support/fixtures';
import { outcomeOf } from '../support/pipelines';
import { openPath } from '../support/runs';
import { Scratch } from '../support/scratch';

interface RegionCase {
  name: string;
  type: number;
  points: number[];
  regionOf: number[];
  boxes: number[][];
  views: [Viewpoint, number[]][];
}

interface RankCase {
  regions: number;
  ranks: number;
  assignment: 'contiguous' | 'roundRobin';
  rankOf: number[];
}

const partitioned = (input: readonly (Block | Dataset)[], args: object = {}) =>
  outcomeOf(input, [{ type: 'partition', ...args }]);
const numbers = async (data: Attributes, name: string) => (await valuesOf(data, name)) as number[];
const blocksIn = async (path: string) => (await openPath(path).content(UNWATCHED)).blocks;
const fixture = (name: string) => blocksIn(fileURLToPath(new URL(`../fixtures/runs/${name}`, import.meta.url)));
const tally = (values: number[], size: number) => count(size).map((n) => values.filter((value) => value === n).length);

async function tableOf({ tables }: Outcome, name: string): Promise<Record<string, unknown[]>> {
  const { columns } = tables!.find((table) => table.name === name)!;
  return Object.fromEntries(
    await Promise.all(columns.map(async (each) => [each.name, [...(await each.load(UNWATCHED))]])),
  );
}

/** The centre and the region of each cell that has one. */
async function placed(blocks: readonly Block[]): Promise<{ centre: number[]; region: number }[]> {
  const cells = [];
  for (const { dataset } of blocks) {
    const centres = (await cellCentres(dataset).load(UNWATCHED)) as Float64Array;
    for (const [cell, region] of (await numbers(dataset.cellData, 'region')).entries())
      if (region >= 0) cells.push({ centre: [...centres.subarray(3 * cell, 3 * cell + 3)], region });
  }
  return cells;
}

async function regionsByPlace(blocks: readonly Block[]): Promise<string[]> {
  return (await placed(blocks)).map(({ centre, region }) => `${centre.map((x) => x.toFixed(6))} ${region}`).sort();
}

test('regions, boxes and their order from a camera are those of vtkKdTree', async () => {
  for (const { name, type, points, regionOf, boxes, views } of fixtureCases<RegionCase>('partition/regions.json')) {
    const size = points.length / 3 / regionOf.length;
    const mesh = meshOf(
      points,
      regionOf.map((_, cell) => ({ type, ids: count(size, size * cell) })),
    );
    const { blocks, regions } = await partitioned([mesh], { regions: boxes.length });
    assert.deepEqual(await numbers(blocks[0].dataset.cellData, 'region'), regionOf, name);
    // VTK moves the outer sides out a little.
    const ends = [0, 1, 2].flatMap((axis) =>
      [Math.min, Math.max].map((end) => end(...points.filter((_, i) => i % 3 === axis))),
    );
    const within = (value: number, side: number) => (side % 2 ? Math.min : Math.max)(value, ends[side]);
    assert.deepEqual(
      regions!.boxes,
      boxes.map((box) => box.map(within)),
      name,
    );
    for (const [view, order] of views) assert.deepEqual(frontToBack(regions!, view), order, name);
  }
});

test('ranks get the regions that vtkPKdTree gives them, except where that is uneven', () => {
  for (const { regions, ranks, assignment, rankOf } of fixtureCases<RankCase>('partition/ranks.json')) {
    const isEven = Math.max(...tally(rankOf, ranks)) - Math.min(...tally(rankOf, ranks)) <= 1;
    assert.equal(isEven, ranks !== 3 || assignment === 'roundRobin' || regions < ranks);
    if (isEven) assert.deepEqual(assignRanks(regions, ranks, assignment), rankOf);
  }
  for (const regions of count(24, 1)) {
    for (const ranks of count(12, 1)) {
      const rankOf = assignRanks(regions, ranks, 'contiguous');
      assert.deepEqual(
        rankOf,
        [...rankOf].sort((a, b) => a - b),
      );
      assert.ok(
        tally(rankOf, ranks).every((share) => Math.abs(share - regions / ranks) < 1),
        `${regions} on ${ranks}`,
      );
    }
  }
});

test('any number of regions is balanced, and each centre lies in its box, however many tie', async () => {
  const turned = [0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1];
  const inputs = [
    [imageOf([0, 5, -2, 3, 0, 5])],
    [imageOf([0, 7, 0, 3, 0, 1], { spacing: [0.1, 0.1, 50] })],
    [imageOf([2, 8, 0, 4, 3, 3], { direction: turned })],
    [
      meshOf(
        [1, 2, 3],
        count(20).map(() => ({ type: 1, ids: [0] })),
      ),
    ],
    await fixture('rectilinear.pvtr'),
    await fixture('overlapping.vthb'),
    await blocksIn(fileURLToPath(new URL('../../samples/drum.vtk', import.meta.url))),
  ];
  for (const input of inputs) {
    for (const regions of [1, 3, 7, 30]) {
      const outcome = await partitioned(input, { regions });
      const cells = await placed(outcome.blocks);
      const counts = tally(
        cells.map(({ region }) => region),
        regions,
      );
      assert.ok(counts.every((each) => Math.abs(each - cells.length / regions) < 1));
      assert.deepEqual((await tableOf(outcome, 'Regions')).cells, counts);
      const isOutside = ({ centre, region }: (typeof cells)[number]) =>
        centre.some(
          (x, i) =>
            x < outcome.regions!.boxes[region][2 * i] - 1e-9 || x > outcome.regions!.boxes[region][2 * i + 1] + 1e-9,
        );
      assert.deepEqual(cells.filter(isOutside), []);
    }
  }
});

test('a grid large enough to be sampled falls into its octants', async () => {
  const { blocks } = await partitioned([imageOf([0, 34, 0, 32, 0, 30])]);
  const octant = (cell: number) =>
    4 * +(cell % 34 >= 17) + 2 * +(Math.floor(cell / 34) % 32 >= 16) + +(cell >= 34 * 32 * 15);
  assert.ok((await numbers(blocks[0].dataset.cellData, 'region')).every((region, cell) => region === octant(cell)));
});

test('the regions do not depend on pieces, their order, their rounding or their ghost cells', async () => {
  const spacing: [number, number, number] = [0.1, 0.1, 0.1];
  const whole = await partitioned([imageOf([0, 7, 0, 7, 0, 3], { spacing })], { regions: 5 });
  const upper = imageOf([-3, 4, 0, 4, 0, 3], { spacing, origin: [0.3, 0.3, 0] });
  const lower = imageOf([0, 7, 0, 4, 0, 3], { spacing, cellData: ghosts(count(84).map((cell) => +(cell % 28 >= 21))) });
  const parts = await partitioned([upper, lower], { regions: 5 });
  assert.deepEqual(await regionsByPlace(parts.blocks), await regionsByPlace(whole.blocks));
  assert.deepEqual(
    parts.blocks.map(({ dataset }) => cellCount(dataset)),
    [84, 84],
  );
  const [plain, ghosted] = await Promise.all(
    ['image.pvti', 'ghosted.pvti'].map(async (name) => partitioned(await fixture(name), { regions: 7 })),
  );
  assert.deepEqual(await regionsByPlace(ghosted.blocks), await regionsByPlace(plain.blocks));
});

test('no cells, fewer cells than regions and cells with no place are partitioned too', async () => {
  assert.equal((await partitioned([], { regions: 3 })).regions!.boxes.length, 3);
  const mesh = meshOf(
    [0, 0, 0, NaN, 0, 0, 2, 0, 0],
    [...count(3).map((id) => ({ type: 1, ids: [id] })), { type: 0, ids: [] }],
  );
  const outcome = await partitioned([mesh], { regions: 6, ranks: 7 });
  assert.equal(new Set(await numbers(outcome.blocks[0].dataset.cellData, 'region')).size, 4);
  assert.ok(outcome.regions!.boxes.flat().every(Number.isFinite));
  assert.match(outcome.notes!.join(), /2 regions empty.*1 rank empty/);
});

test('the tables count regions, ranks and pieces, and give ranges over all blocks', async () => {
  const row = (from: number, values: number[], flags: number[]) =>
    imageOf([from, from + 4, 0, 1, 0, 1], { cellData: attributesOf(doubles('q', values), ...ghosts(flags).arrays) });
  const input = [row(0, [5, 2, NaN, 99], [0, 0, 0, 1]), row(3, [-1, 7, 3, 3], [0, 0, 0, 0])];
  const outcome = await partitioned(input, { regions: 3, ranks: 2, assignment: 'roundRobin', viewFrom: [3, 0, 0] });
  const { region, cells, rank, order, xMin, xMax } = await tableOf(outcome, 'Regions');
  assert.deepEqual(
    [region, cells, rank, order, xMin, xMax],
    [
      [0, 1, 2],
      [2, 2, 3],
      [0, 1, 0],
      [2, 0, 1],
      [0, 2, 4],
      [2, 4, 7],
    ],
  );
  assert.deepEqual(await tableOf(outcome, 'Ranks'), { rank: [0, 1], regions: [2, 1], cells: [5, 2] });
  assert.deepEqual(await tableOf(outcome, 'Pieces'), {
    block: ['block 0', 'block 0', 'block 1', 'block 1'],
    region: [0, 1, 1, 2],
    cells: [2, 1, 1, 3],
  });
  assert.deepEqual(await tableOf(outcome, 'Ranges'), {
    array: ['q'],
    on: ['cell'],
    component: [0],
    min: [-1],
    max: [7],
  });
  assert.deepEqual(await numbers(outcome.blocks[0].dataset.cellData, 'rank'), [0, 0, 1, -1]);
  const pieces = await tableOf(await partitioned(await fixture('image.pvti'), { regions: 1 }), 'Pieces');
  assert.deepEqual(pieces, { piece: [0, 1, 2], region: [0, 0, 0], cells: [12, 24, 24] });
});

async function saved(outcome: Outcome, name: string, options: WriteOptions = {}, scratch = new Scratch()) {
  await saveOutcome(outcome, new DiskPath(scratch.path(name)), options, writeAtomically, UNWATCHED);
  const text = readFileSync(scratch.path(name), 'utf8');
  const paths = Array.from(text.matchAll(/Source="(.*?)"/g), (match) => match[1]);
  assert.deepEqual(await openPath(scratch.path(name)).problems('values', UNWATCHED), []);
  const pieces = await Promise.all(paths.map(async (path) => (await blocksIn(scratch.path(path)))[0].dataset));
  return { text, paths, pieces, whole: await blocksIn(scratch.path(name)) };
}

test('a .pvtu has a piece for each rank, empty ones too, or else for each block', async () => {
  const outcome = await partitioned(await fixture('ghosted.pvti'), { regions: 4, ranks: 5 });
  const { pieces, paths, whole } = await saved(outcome, 'out.pvtu', { rankFolders: true });
  assert.deepEqual(pieces.map(cellCount), [15, 15, 15, 15, 0]);
  assert.equal(paths[4], 'out/rank_4/out_4.vtu');
  assert.deepEqual(await regionsByPlace(whole), await regionsByPlace(outcome.blocks));
  const later = await outcomeOf(
    [imageOf([0, 4, 0, 1, 0, 1])],
    [
      { type: 'partition', regions: 4 },
      { type: 'slice', origin: [1.5, 0, 0], normal: [1, 0, 0] },
    ],
  );
  assert.deepEqual((await saved(later, 'cut.pvtp')).pieces.map(cellCount), [0, 1, 0, 0]);
  const ownRanks = imageOf([0, 2, 0, 1, 0, 1], { cellData: attributesOf(doubles('rank', [7, 9])) });
  const blocks = await outcomeOf([ownRanks, imageOf([0, -1, 0, -1, 0, -1]), ownRanks], []);
  assert.deepEqual((await saved(blocks, 'blocks.pvtu')).pieces.map(cellCount), [2, 0, 2]);
});

test('ghost layers hold the cells that touch a piece, also across the blocks of the input', async () => {
  for (const input of [[imageOf([0, 6, 0, 6, 0, 1])], [imageOf([0, 3, 0, 6, 0, 1]), imageOf([3, 6, 0, 6, 0, 1])]]) {
    for (const ghostLayers of [1, 2]) {
      const { pieces, text } = await saved(await partitioned(input, { regions: 4 }), 'out.pvtu', { ghostLayers });
      assert.match(text, new RegExp(`GhostLevel="${ghostLayers}"`));
      let ownPoints = 0;
      for (const [rank, piece] of pieces.entries()) {
        const ranks = await numbers(piece.cellData, 'rank');
        assert.deepEqual([ranks.length, pointCount(piece)], [(3 + ghostLayers) ** 2, 2 * (4 + ghostLayers) ** 2]);
        assert.deepEqual(
          await numbers(piece.cellData, 'vtkGhostType'),
          ranks.map((each) => +(each !== rank)),
        );
        ownPoints += tally(await numbers(piece.pointData, 'vtkGhostType'), 1)[0];
      }
      assert.equal(ownPoints, 98);
    }
  }
});

test('points of two blocks at one place stay apart if their values differ', async () => {
  const cube = (x: number) =>
    imageOf([x, x + 1, 0, 1, 0, 1], { pointData: attributesOf(doubles('p', new Array(8).fill(x))) });
  const { pieces } = await saved(await outcomeOf([cube(0), cube(1)], []), 'out.pvtu', { ghostLayers: 1 });
  assert.deepEqual(tally(await numbers(pieces[0].pointData, 'p'), 2), [8, 8]);
  assert.ok(arrayNamed(pieces[0].cellData, 'vtkGhostType'));
});

test('pieces replace no file, and a failure leaves no index', async () => {
  const scratch = new Scratch({ 'out/out_0.vtu': 'mine' });
  const outcome = await partitioned([imageOf([0, 2, 0, 1, 0, 1])], { regions: 2 });
  assert.deepEqual((await saved(outcome, 'out.pvtu', {}, scratch)).paths, ['out-2/out_0.vtu', 'out-2/out_1.vtu']);
  assert.equal(readFileSync(scratch.path('out/out_0.vtu'), 'utf8'), 'mine');
  const failing: Save = (path, ...rest) =>
    path.endsWith('_1.vtu') ? assert.fail('full') : writeAtomically(path, ...rest);
  await assert.rejects(saveOutcome(outcome, new DiskPath(scratch.path('next.pvtu')), {}, failing, UNWATCHED), /full/);
  assert.equal(existsSync(scratch.path('next.pvtu')), false);
  await assert.rejects(saved(outcome, 'solid.pvtp', {}, scratch), /Poly data cannot hold/);
  assert.deepEqual(
    readdirSync(scratch.folder).filter((name) => name.startsWith('solid')),
    [],
  );
});
