import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { explicitPoints } from '../../src/data/coordinates';
import { loadedArray } from '../../src/data/data-array';
import { EMPTY_EXTENT, type Extent } from '../../src/data/extent';
import { UNWATCHED } from '../../src/data/task';
import { dot, subtract, vectorAt, type Vector } from '../../src/data/vector';
import { OpenFile } from '../../src/engine/open-file';
import { assertAllClose, assertClose } from '../support/close';
import { attributesOf, count, doubles, imageOf, meshOf, valuesOf } from '../support/datasets';
import { fragmentsOf, noise, sampled, withCellArrays, type Field } from '../support/fragments';
import { outcomeOf } from '../support/pipelines';

const cube = (size: number): Extent => [0, size, 0, size, 0, size];
const ramp = (depth: number): number => Math.max(0, Math.min(1, 0.5 + depth));
const ball =
  (centre: Vector, radius: number): Field =>
  (place) =>
    ramp(radius - Math.hypot(...subtract(place, centre)));
const ballVolume = (radius: number): number => (4 / 3) * Math.PI * radius ** 3;
const FULL: Field = () => 1;
const TURNED: Vector[] = [
  [2 / 3, 2 / 3, -1 / 3],
  [-1 / 3, 2 / 3, 2 / 3],
  [2 / 3, -1 / 3, 2 / 3],
];

test('spheres have their volume, centre and surface', async (context) => {
  const [small, large] = [ball([5.2, 5.1, 4.9], 3.5), ball([14.3, 14.6, 14.1], 8)];
  const image = sampled(cube(24), (place) => small(place) + large(place));
  const { table, enclosed, meshes } = await fragmentsOf([image]);
  assert.deepEqual(table.id, [0, 1]);
  assertAllClose(table.center, [5.2, 5.1, 4.9, 14.3, 14.6, 14.1], 0.01);
  assertAllClose(table.boxSize, [7, 7, 7, 16, 16, 16], 0.03);
  assertClose(enclosed[1], ballVolume(8), 0.015);
  const fractions = (await valuesOf(image.cellData, 'vf')) as number[];
  assertClose(
    table.volume[0] + table.volume[1],
    fractions.reduce((sum, each) => sum + (each > 0.5 ? each : 0), 0),
  );
  const all = await fragmentsOf([image], { threshold: 0 });
  assertClose(all.table.volume[1], ballVolume(8), 0.005);
  const { points } = meshes[0];
  const misses = count(points.length / 3).map((id) =>
    Math.min(
      Math.abs(Math.hypot(...subtract(vectorAt(points, id), [5.2, 5.1, 4.9])) - 3.5),
      Math.abs(Math.hypot(...subtract(vectorAt(points, id), [14.3, 14.6, 14.1])) - 8),
    ),
  );
  assert.ok(Math.max(...misses) < 0.1);
  const ratios = [table.volume[1], all.table.volume[1], enclosed[1]].map((volume) =>
    (volume / ballVolume(8)).toFixed(4),
  );
  context.diagnostic(`volume at 0.5, at 0, enclosed: ${ratios.join(', ')}; farthest point ${Math.max(...misses)}`);
});

test('a full grid is its own box, however its axes lie', async () => {
  for (const direction of [TURNED.flat(), [0, 1, 0, 1, 0, 0, 0, 0, 1], [1, 0, 0, 0, -1, 0, 0, 0, 1]]) {
    const image = sampled([2, 6, -3, 0, 5, 7], FULL, { direction, spacing: [2, -1, 0.5], origin: [9, 8, 7] });
    const { table, enclosed } = await fragmentsOf([image]);
    assertAllClose([...table.volume, ...enclosed, ...table.boxSize], [24, 24, 8, 3, 1]);
    const centre = [0, 1, 2].map((row) => image.origin[row] + dot(direction.slice(3 * row), [8, 1.5, 3]));
    assertAllClose([...table.center, ...table.boxCenter], [...centre, ...centre]);
  }
  const skew = await fragmentsOf([sampled(cube(2), FULL, { direction: [1, 0.5, 0, 0, 2, 0, 0, 0, 1] })]);
  assertAllClose([...skew.table.volume, ...skew.enclosed], [16, 16]);
});

test('the oriented box of a turned brick or cube lies along it', async (context) => {
  for (const sides of [
    [16, 10, 6],
    [12, 12, 12],
  ]) {
    // As a solver has it: the share of each cell that lies within, which rounds the edges.
    const brick: Field = (place) =>
      TURNED.reduce(
        (share, axis, i) => share * ramp(sides[i] / 2 - Math.abs(dot(subtract(place, [12.2, 11.9, 12]), axis))),
        1,
      );
    const { table, meshes } = await fragmentsOf([sampled(cube(24), brick)], { boxes: true });
    assertAllClose(table.boxSize, sides, 0.03);
    assertAllClose(table.boxCenter, [12.2, 11.9, 12], 0.005);
    for (const axis of [table.boxAxis1, table.boxAxis2, table.boxAxis3])
      assert.ok(TURNED.some((own) => Math.abs(dot(own, axis)) > 0.9995));
    const { points, cells } = meshes[1];
    const end = (i: number): Vector => vectorAt(points, cells.connectivity[i]);
    const lengths = count(12).map((line) => Math.hypot(...subtract(end(2 * line), end(2 * line + 1))));
    assertAllClose(
      lengths.sort((a, b) => b - a),
      table.boxSize.flatMap((side) => [side, side, side, side]),
    );
    context.diagnostic(`${sides.join(' x ')}: ${table.boxSize.join(' x ')}`);
  }
});

test('cells that share only an edge or a corner are apart', async () => {
  const { table, enclosed } = await fragmentsOf([sampled(cube(4), ([x, y, z]) => (x + y + z - 1.5) % 2)]);
  assert.deepEqual(table.volume, new Array(32).fill(1));
  assert.ok(enclosed.every((volume) => volume > 0));
});

test('no edge of a tangled surface has more than two triangles', async () => {
  const { meshes, enclosed } = await fragmentsOf([sampled(cube(14), noise(1))]);
  const ids = meshes[0].cells.connectivity;
  const edges = Array.from(ids, (from, i) => from * ids.length + ids[i % 3 === 2 ? i - 2 : i + 1]);
  assert.equal(new Set(edges).size, edges.length);
  assert.ok(enclosed.every((volume) => volume > 0));
});

test('a shell is one fragment, and inverted gives the outside and the hollow', async () => {
  const [outer, inner] = [ball([9, 9, 9], 7.5), ball([9, 9, 9], 5)];
  const image = sampled(cube(18), (place) => outer(place) - inner(place));
  const shell = await fragmentsOf([image]);
  assertAllClose(shell.enclosed, [ballVolume(7.5) - ballVolume(5)], 0.01);
  const rest = await fragmentsOf([image], { invert: true });
  assertClose(rest.enclosed[0] + rest.enclosed[1] + shell.enclosed[0], 18 ** 3, 1e-9);
  assertClose(rest.table.volume[1], (await fragmentsOf([sampled(cube(18), inner)])).table.volume[0]);
});

test('masses, averages and sums, for several materials', async () => {
  const row = withCellArrays(
    imageOf([0, 4, 0, 1, 0, 1], { spacing: [1, 2, 1] }),
    doubles('vf', [1, 0.75, 0.25, 0]),
    doubles('other', [0, 0.25, 0.75, 1]),
    doubles('rho', [1, 4, 2, 2]),
    doubles('mass', [3, 1, 5, 5]),
    doubles('U', [10, 1, 20, 2, 30, 3, 40, 4], 2),
    loadedArray('big', 'Int64', 1, BigInt64Array.of(1n, 2n, 3n, 4n)),
  );
  const wishes = { volumeWeighted: ['U'], massWeighted: ['U'], sums: ['big'] };
  const { table, meshes } = await fragmentsOf([row], { fraction: ['vf', 'other'], density: 'rho', ...wishes });
  assert.deepEqual(
    [table.id, table.material, table.cells, table.big_sum],
    [
      [0, 1],
      [0, 1],
      [2, 2],
      [3, 7],
    ],
  );
  assert.deepEqual(
    [table.volume, table.mass],
    [
      [3.5, 3.5],
      [8, 7],
    ],
  );
  assertAllClose(table.center.slice(0, 3), [1.25, 1, 0.5]);
  assertAllClose(table.U_byVolume, [50 / 3.5, 5 / 3.5, 125 / 3.5, 12.5 / 3.5]);
  assertAllClose(table.U_byMass.slice(0, 2), [17.5, 1.75]);
  const { cellData } = meshes[1];
  assert.equal(cellData.active.Scalars, 'id');
  for (const [name, values] of Object.entries({ id: [1], mass: [7], 'mass (2)': [5], other: [0.75, 1] }))
    assert.deepEqual(new Set(await valuesOf(cellData, name)), new Set(values));
  const byMass = await fragmentsOf([row], { mass: 'mass' });
  assert.deepEqual([byMass.table.mass, byMass.table.center], [[4], [0.75, 1, 0.5]]);
});

test('arrays follow onto the surface of a grid whose axes are swapped and reversed', async () => {
  const image = sampled(
    [1, 6, 0, 4, 2, 5],
    { vf: noise(2), x: ([x]) => x },
    { direction: [0, -1, 0, 0, 0, 1, 1, 0, 0] },
  );
  const linear = (points: ArrayLike<number>) =>
    count(points.length / 3).map((id) => dot(vectorAt(points, id), [1, 10, 100]));
  const { meshes } = await fragmentsOf([
    { ...image, pointData: attributesOf(doubles('p', linear(explicitPoints(image)))) },
  ]);
  const [{ points, pointData, cellData, cells }] = meshes;
  assertAllClose((await valuesOf(pointData, 'p')) as number[], linear(points));
  const xs = (await valuesOf(cellData, 'x')) as number[];
  assert.ok(xs.every((x, cell) => Math.abs(x - points[3 * cells.connectivity[3 * cell]]) <= 1));
});

test('bytes run to 255, NaN is no material, and a fraction at the threshold is not above it', async () => {
  const row = (array: ReturnType<typeof doubles>) => [withCellArrays(imageOf([0, 4, 0, 1, 0, 1]), array)];
  const bytes = row(loadedArray('vf', 'UInt8', 1, Uint8Array.of(204, 128, 127, 153)));
  assertAllClose((await fragmentsOf(bytes)).table.volume, [332 / 255, 0.6]);
  assertAllClose((await fragmentsOf(bytes, { invert: true })).table.volume, [128 / 255]);
  const mask = await fragmentsOf(row(loadedArray('vf', 'UInt8', 1, Uint8Array.of(1, 1, 0, 1))));
  assert.deepEqual(
    [mask.table.volume, mask.enclosed.map(Math.round)],
    [
      [2, 1],
      [2, 1],
    ],
  );
  assert.match(mask.notes[0], /1 counts as full/);
  const odd = row(loadedArray('vf', 'Float32', 1, Float32Array.of(1, NaN, 1, 0.3)));
  assert.deepEqual((await fragmentsOf(odd, { threshold: 0.3 })).table.volume, [1, 1]);
  const none = await fragmentsOf(odd, { threshold: 0.3, invert: true });
  assert.deepEqual([none.table.volume, none.notes], [[], ['fragments: No cell has "vf" below 0.3.']]);
  assert.match((await fragmentsOf(row(doubles('vf', [0, 100, 0, 0])))).notes[0], /reaches 100/);
});

test('flat data gives areas and outlines, and a line gives lengths', async () => {
  const disc = await fragmentsOf([sampled([0, 20, 0, 20, 3, 3], ball([10, 0, 3], 8))], { threshold: 0.5 });
  assertAllClose(disc.enclosed, [32 * Math.PI], 0.005);
  assertAllClose([...disc.table.boxSize, disc.table.center[2]], [16, 8, 0, 3], 0.01);
  const upright = await fragmentsOf([sampled([4, 4, 0, 3, 0, 2], FULL, { spacing: [5, 2, 1] })]);
  assertAllClose([...upright.table.volume, ...upright.table.center], [12, 20, 3, 1]);
  const line = await fragmentsOf([sampled([0, 0, 0, 5, 0, 0], ([, y]) => Number(y !== 2.5), { spacing: [3, 1, 3] })]);
  assertAllClose([...line.table.volume, ...line.table.center], [2, 2, 0, 1, 0, 0, 4, 0]);
});

test('a plane clips volume, mass and surface exactly', async () => {
  const image = sampled(cube(6), { vf: FULL, m: () => 2 });
  for (const [origin, normal, volume] of [
    [[0, 0, 2], [0, 0, 1], 144],
    [[0, 0, 2.3], [0, 0, -5], 82.8],
    [[3.7, 0, 0], [-1, -1, 0], 3 * 3.7 ** 2],
    [[5.5, 0, 0], [-1, -2, -3], 5.5 ** 3 / 36],
  ] as const) {
    const { table } = await fragmentsOf([image], { origin, normal, mass: 'm' });
    assertAllClose([...table.volume, ...table.mass, ...table.clipDepthMin], [volume, 2 * volume, 0], 1e-9);
  }
  const slab = await fragmentsOf([image], { origin: [0, 0, 2.3] });
  assertAllClose([...slab.enclosed, ...slab.table.clipDepthMax], [36 * 3.7, 3.7]);
  const far = await fragmentsOf([image], { origin: [0, 0, -1] });
  assertAllClose([...far.table.clipDepthMin, ...far.table.clipDepthMax], [1, 7]);
  const hoop = sampled([0, 3, 0, 1, 0, 3], ([x, , z]) => Number(x !== 1.5 || z < 1));
  assertAllClose((await fragmentsOf([hoop], { origin: [0, 0, 1.5] })).table.volume, [1.5, 1.5]);
});

test('a sphere clips, also one that is smaller than a cell', async (context) => {
  const image = sampled(cube(12), FULL);
  for (const radius of [5, 0.01]) {
    const { table } = await fragmentsOf([image], { center: [6.1, 5.8, 6.3], radius });
    assertClose(table.volume[0] / ballVolume(radius), 1, 1e-4);
    context.diagnostic(`radius ${radius}: ${table.volume[0] / ballVolume(radius) - 1}`);
  }
  assertAllClose((await fragmentsOf([image], { radius: 5 })).enclosed, [ballVolume(5)], 0.03);
  assert.deepEqual((await fragmentsOf([image], { radius: 0 })).table.id, []);
  const flat = await fragmentsOf([sampled([0, 12, 0, 12, 0, 0], FULL)], { center: [6, 6, 3], radius: 5 });
  assertAllClose(flat.table.volume, [16 * Math.PI], 1e-4);
  const overflowing = { center: [0, 0, 1.7e308], radius: 1e308 };
  assert.deepEqual((await fragmentsOf([sampled([0, 2, 0, 2, 0, 0], FULL)], overflowing)).table.id, []);
});

test('what it cannot take is refused with a remedy', async () => {
  const image = sampled(cube(2), FULL);
  const mesh = withCellArrays(meshOf([0, 0, 0], [{ type: 1, ids: [0] }]), doubles('vf', [1]));
  await assert.rejects(fragmentsOf([mesh]), /not an unstructured grid. Put a "Probe" step/);
  await assert.rejects(fragmentsOf([image, { ...image, direction: TURNED.flat() }]), /do not share their axes/);
  await assert.rejects(fragmentsOf([{ ...image, spacing: [1, 0, 1] }]), /y coordinates/);
  await assert.rejects(fragmentsOf([{ ...image, direction: new Array(9).fill(0) }]), /do not span space/);
  await assert.rejects(fragmentsOf([image], { fraction: 'fv' }), /No array is named "fv"/);
  await assert.rejects(fragmentsOf([image], { fraction: [] }), /Choose an array/);
  await assert.rejects(fragmentsOf([image], { sums: ['T'] }), /No array is named "T"/);
  await assert.rejects(fragmentsOf([image], { massWeighted: ['vf'] }), /needs "mass" or "density"/);
  await assert.rejects(fragmentsOf([image], { mass: ['vf', 'vf'] }), /one array for each material/);
  assert.match((await fragmentsOf([image, imageOf(cube(1))])).notes[0], /skips 1 block of 2/);
  assert.deepEqual((await fragmentsOf([imageOf(EMPTY_EXTENT)])).table.volume, []);
});

test('with no arguments it finds the fraction, and the shards of the sample', async () => {
  const bytes = readFileSync(new URL('../../samples/impact.vti', import.meta.url));
  const { blocks } = await OpenFile.fromBytes('impact.vti', bytes).content(UNWATCHED);
  const { tables } = await outcomeOf(blocks, [{ type: 'fragments' }]);
  assert.deepEqual([tables![0].selectsBy, tables![0].columns[0].tuples], ['id', 40]);
  const image = sampled(cube(2), { T: () => 300, water: FULL });
  assert.equal((await outcomeOf([image], [{ type: 'fragments' }])).blocks[0].name, 'water');
});
