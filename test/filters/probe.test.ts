import assert from 'node:assert/strict';
import { describe, test, type TestContext } from 'node:test';
import { hideCoveredCells } from '../../src/data/amr';
import { CellReader } from '../../src/data/cells/cell-reader';
import { CellType } from '../../src/data/cells/cell-types';
import { convert } from '../../src/data/convert';
import { boundsOf, explicitPoints } from '../../src/data/coordinates';
import { loadedArray } from '../../src/data/data-array';
import { cellCount, pointCount, type Block, type Dataset, type Mesh } from '../../src/data/dataset';
import { Cancelled, LensError } from '../../src/data/errors';
import { hiddenPoints } from '../../src/data/ghosts';
import type { Step } from '../../src/data/steps';
import { UNWATCHED } from '../../src/data/task';
import { along, dot, subtract, vectorAt, type Vector } from '../../src/data/vector';
import type { Outcome } from '../../src/filters/filter';
import { cellCentre } from '../../src/filters/locator/cell-centre';
import type { Source } from '../../src/filters/pipeline';
import { assertAllClose, assertClose } from '../support/close';
import { attributesOf, count, datasetOf, doubles, ghosts, imageOf, meshOf, valuesOf } from '../support/datasets';
import type { PlainDataset } from '../support/datasets';
import { fixtureCases } from '../support/fixtures';
import { sumsOf } from '../support/measure';
import { outcomeOf } from '../support/pipelines';
import { TREE_CASES, treeFixture } from '../support/trees';

interface Named {
  name: string;
  dataset: PlainDataset;
}

type Input = Dataset | (Block | Dataset)[];
type Keys = Omit<Step, 'type'>;

const MASK = 'vtkValidPointMask';
/** That of the fixtures. */
const linearField = (place: Vector): number => dot(place, [2, -3, 5]) + 9000;

function placesOf(dataset: Dataset): Vector[] {
  const points = explicitPoints(dataset);
  return count(points.length / 3).map((id) => vectorAt(points, id));
}

function withField<D extends Dataset>(dataset: D, field = linearField): D {
  return { ...dataset, pointData: attributesOf(doubles('field', placesOf(dataset).map(field))) };
}

function probe(input: Input, keys: Keys, source?: Partial<Source>): Promise<Outcome> {
  return outcomeOf([input].flat(), [{ type: 'probe', ...keys }], source);
}

async function probed(input: Input, keys: Keys, name = 'field'): Promise<number[]> {
  return (await valuesOf((await probe(input, keys)).blocks[0].dataset.pointData, name)) as number[];
}

async function column({ tables }: Outcome, name: string): Promise<number[]> {
  return (await valuesOf(attributesOf(...tables![0].columns), name)) as number[];
}

function assertAgrees(t: TestContext, actual: number[], expected: number[], tolerance: number, what?: string): void {
  assertAllClose(actual, expected, tolerance, what);
  const worst = Math.max(...expected.map((value, i) => Math.abs(actual[i] - value) / Math.max(1, Math.abs(value))));
  t.diagnostic(`largest relative difference ${worst.toExponential(1)}`);
}

describe('a probe agrees with vtkProbeFilter', () => {
  type Case = Named & { points: Vector[]; arrays: Record<string, number[]> };
  for (const { name, dataset, points, arrays } of fixtureCases<Case>('probes/linear.json')) {
    test(name, async (t) => {
      for (const exact of [MASK, 'number'])
        assert.deepEqual(await probed(datasetOf(dataset), { points }, exact), arrays[exact]);
      // VTK ends its iteration early in wedges and pyramids.
      assertAgrees(t, await probed(datasetOf(dataset), { points }), arrays.field, 1e-7);
    });
  }
});

test("places in bent cells have the values of VTK's shape functions", async (t) => {
  const meshes = fixtureCases<Named>('curved-cells.json');
  const [actual, expected]: number[][] = [[], []];
  for (const { name, samples } of fixtureCases<{ name: string; samples: number[][] }>('probes/curved.json')) {
    const { dataset } = meshes.find((mesh) => mesh.name === name)!;
    const values = await probed(datasetOf(dataset), { points: samples.map((sample) => sample.slice(0, 3)) });
    samples.forEach((sample, i) => assertClose(values[i], sample[3], 1e-9, name));
    actual.push(...values);
    expected.push(...samples.map((sample) => sample[3]));
  }
  assertAgrees(t, actual, expected, 1e-9);
});

describe("images agree with VTK's interpolators", () => {
  type Result = { interpolation: string; border: string; values: number[] };
  const cases = fixtureCases<Named & { points: Vector[]; results: Result[] }>('probes/images.json');
  cases[0].results.forEach(({ interpolation, border }, i) => {
    test(`${interpolation}, ${border}`, async (t) => {
      for (const { dataset, points, results } of cases) {
        const keys = { points, interpolation, border, outside: -7, tolerance: border === 'clamp' ? 0 : 100 };
        // VTK reads the Lanczos kernel from a table in single precision.
        const tolerance = interpolation === 'lanczos' ? 1e-6 : 1e-10;
        assertAgrees(t, await probed(datasetOf(dataset), keys), results[i].values, tolerance);
      }
    });
  });
});

/** The points of a dataset, and places on the edges and faces of its convex cells and inside them. */
function placesWithin(name: string, dataset: Dataset): Vector[] {
  const [corners, reader] = [placesOf(dataset), new CellReader(dataset)];
  if (/concave|hollow|polygon|vertices|poly |strip|mixed dim/.test(name)) return corners;
  const between = count(cellCount(dataset)).flatMap((cell) => {
    reader.moveTo(cell);
    const own = reader.points().map((id) => corners[id]);
    const towards = (target: Vector, part: number): Vector[] =>
      own.slice(0, 8).map((corner) => along(corner, subtract(target, corner), part));
    return [...towards(own[0], 0.5), ...[1e-7, 0.6].flatMap((part) => towards(cellCentre(dataset, cell), part))];
  });
  return [...corners, ...between];
}

test('a linear field is exact in every kind of cell and grid, also far from the origin', async () => {
  const cases = ['linear', 'straight'].flatMap((group) => fixtureCases<Named>(`${group}-cells.json`));
  for (const { name, dataset } of cases) {
    const points = placesWithin(name, datasetOf(dataset));
    assertAllClose(await probed(datasetOf(dataset), { points }), points.map(linearField), 1e-9, name);
    if (!dataset.points || dataset.points.length > 150) continue;
    const far = datasetOf({ ...dataset, points: dataset.points.map((value) => value + 1e10) });
    const moved = points.map((point) => along(point, [1e10, 1e10, 1e10]));
    assertAllClose(await probed(far, { points: moved }), points.map(linearField), 1e-8, `far ${name}`);
  }
});

test('every place in thousands of warped and very thin hexahedra is found', async () => {
  const warp = ([x, y, z]: Vector): Vector => [
    x + 0.3 * Math.sin(2 * y + 3 * z),
    y + 0.3 * Math.sin(2 * x + z),
    1e-5 * (z + 0.3 * Math.sin(3 * x + 2 * y)) + 0.5 * x + 0.15 * Math.sin(2 * y + 3 * z),
  ];
  const lattice = convert(imageOf([0, 15, 0, 15, 0, 15]), 'structured');
  const grid = withField({ ...lattice, points: Float64Array.from(placesOf(lattice).flatMap(warp)) });
  const cells = count(cellCount(grid));
  const input = { ...grid, cellData: attributesOf(doubles('cell', cells)) };
  const points = cells.map((cell) => cellCentre(grid, cell));
  assert.deepEqual(await probed(input, { points }, 'cell'), cells);
  assertAllClose(await probed(input, { points }), points.map(linearField), 1e-10);
});

test('a hexahedron that is folded into a tetrahedron holds all of it', async () => {
  const mesh = meshOf(
    [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
    [{ type: CellType.Hexahedron, ids: [0, 1, 2, 3, 3, 3, 3, 3] }],
  );
  const points = placesOf(imageOf([0, 5, 0, 5, 0, 5], { spacing: [0.2, 0.2, 0.2] })).filter(
    ([x, y, z]) => x + y + z < 1.1,
  );
  assertAllClose(await probed(withField(mesh), { points }), points.map(linearField));
});

test('concave cells hold what is in them and not what is in their notch, however their faces are turned', async () => {
  const cases = fixtureCases<Named>('linear-cells.json');
  const skewed = ([x, y, z]: Vector): Vector => along([0, 0, 0], [3 * x + y, 2 * y + z - x, x + 2 * z], 240);
  for (const [name, z] of [
    ['concave polygon', 1],
    ['polyhedra with concave faces', 0.3],
    ['polyhedra with concave faces', 1],
    ['hollow polyhedron', 2],
  ] as const) {
    const { dataset } = cases.find((each) => each.name === name)!;
    const cells = dataset.cells!.map((cell) => ({
      ...cell,
      faces: cell.faces?.map((face, i) => (i % 3 ? face : [...face].reverse())),
    }));
    const points = [skewed([0.4, 2.5, z]), skewed([1.5, 0.7, z]), skewed([1, 1.5, z]), skewed([1.5, 1.5, z])];
    const expected = [...points.slice(0, 3).map(linearField), 0];
    assertAllClose(await probed(datasetOf({ ...dataset, cells }), { points }), expected, 1e-9, name);
  }
});

test('a tolerance reaches the nearest surface, line or vertex, and a solid goes before its face', async () => {
  const corners = [0, 0, 0, 4, 0, 0, 0, 4, 0, 0, 0, 4, 9, 0, 0, 9, 4, 0, 20, 0, 0];
  const cells = [[0, 1, 2], [0, 1, 2, 3], [4, 5], [6]].map((ids, i) => ({ type: [5, 10, 3, 1][i], ids }));
  const mesh = { ...withField(meshOf(corners, cells)), cellData: attributesOf(doubles('cell', [1, 2, 3, 4])) };
  const points = [1, 1, 0, 1, 1, -0.5, 9.5, 1, 0, 20, 0.5, 0, 15, 0, 0];
  const keys = { points: count(5).map((i) => vectorAt(points, i)) };
  assert.deepEqual(await probed(mesh, keys, 'cell'), [2, 0, 0, 0, 0]);
  assertAllClose(await probed(mesh, { ...keys, tolerance: 1 }), [8999, 8999, 9015, 9040, 0]);
});

test('each leaf of a tree grid is found at its centre, and each corner in some leaf', async () => {
  for (const { name, files } of TREE_CASES) {
    const grid = await treeFixture(files[0].file);
    if (cellCount(grid) === 0) continue;
    const points = count(cellCount(grid)).map((cell) => cellCentre(grid, cell));
    assert.deepEqual(await probed(grid, { points }, 'number'), await valuesOf(grid.cellData, 'number'), name);
    assert.ok((await probed(grid, { points: placesOf(grid) }, MASK)).every(Boolean), name);
  }
});

const BOX = withField(imageOf([0, 4, 0, 2, 0, 2]));
const onX = (...xs: number[]): Keys => ({ points: xs.map((x) => [x, 0.5, 0.5]) });

test('the finest level wins, and hidden cells are passed over up to their faces', async () => {
  const level = (number: number, dataset: Dataset): Block => ({
    name: '',
    level: number,
    dataset: { ...dataset, cellData: attributesOf(doubles('level', new Array(cellCount(dataset)).fill(number))) },
  });
  const blocks = [level(1, BOX), level(2, imageOf([2, 4, 0, 2, 0, 2], { spacing: [0.5, 0.5, 0.5] }))];
  for (const input of [blocks, hideCoveredCells(blocks)])
    assert.deepEqual(await probed(input, onX(0.5, 1, 1.5, 2, 2.001, 5), 'level'), [1, 2, 2, 2, 1, 0]);
  const row = { ...withField(imageOf([0, 3, 0, 1, 0, 1])), cellData: ghosts([0, 32, 1]) };
  for (const input of [row, convert(row, 'unstructured')])
    assert.deepEqual(await probed(input, onX(0.5, 1, 1.5, 2.5), MASK), [1, 1, 0, 0]);
});

test('arrays keep their types, and join across blocks', async () => {
  const big = 2n ** 62n + 1n;
  const first = imageOf([0, 1, 0, 0, 0, 0], {
    pointData: attributesOf(
      loadedArray('byte', 'UInt8', 1, Uint8Array.of(0, 255)),
      loadedArray('mixed', 'Int64', 1, BigInt64Array.of(2n, 6n)),
      loadedArray('text', 'String', 1, ['a', 'b']),
      doubles('gap', [1, NaN]),
    ),
    cellData: attributesOf(loadedArray('id', 'Int64', 1, BigInt64Array.of(big))),
  });
  const second = imageOf([2, 3, 0, 0, 0, 0], { pointData: attributesOf(doubles('mixed', [0, 1])) });
  const keys = { points: [0, 0.75, 2.5, 9].map((x) => [x, 0, 0]), outside: -1 };
  const expected = {
    byte: [0, 191, 0, 0],
    mixed: [2, 5, 0.5, -1],
    text: ['a', 'b', '', ''],
    gap: [1, NaN, NaN, -1],
    id: [big, big, 0n, -1n],
  };
  for (const [name, values] of Object.entries(expected))
    assert.deepEqual(await probed([first, meshOf([], []), second], keys, name), values, name);
  assert.deepEqual(await probed(first, { points: [] }, 'id'), []);
});

test('a line has a plot with gaps, and zeros in the data unless it is only drawn', async () => {
  const keys = { from: [-2, 1, 1], to: [6, 1, 1], samples: 5 };
  const line = await probe(BOX, keys);
  assert.equal(line.tables![0].plotAlong, 'distance');
  assert.deepEqual(await column(line, 'distance'), [0, 2, 4, 6, 8]);
  assert.deepEqual(await column(line, 'field'), [NaN, 9002, 9006, 9010, NaN]);
  assert.deepEqual(await probed(BOX, keys), [0, 9002, 9006, 9010, 0]);
  const drawn = (await probe(BOX, keys, { isPreview: true })).blocks[0].dataset as Mesh;
  assert.deepEqual([...drawn.cells.connectivity], [1, 2, 3]);
  assert.deepEqual(await valuesOf(drawn.pointData, 'field'), await column(line, 'field'));
  const grid = await probe(BOX, { bounds: [3, 5, 1, 1, 1, 1], dimensions: [3, 9, 9] }, { isPreview: true });
  assert.deepEqual(await hiddenPoints(grid.blocks[0].dataset, UNWATCHED), Uint8Array.of(0, 0, 1));
  assert.equal((await probe(BOX, onX(1))).tables![0].plotAlong, undefined);
});

test('a polyline keeps its corners, and a spline follows a circle at an even pace', async () => {
  const bend = await probe(BOX, { points: count(3).map((i) => [i && 3, i >> 1, 0]), samples: 5 });
  assert.deepEqual(await column(bend, 'position'), [0, 0, 0, 1, 0, 0, 2, 0, 0, 3, 0, 0, 3, 1, 0]);
  const points = count(17).map((i) => [2 + Math.cos((i * Math.PI) / 16), Math.sin((i * Math.PI) / 16), 1]);
  const arc = await probe(BOX, { points, spline: true, samples: 5 });
  assertClose((await column(arc, 'distance'))[4], Math.PI, 1e-3);
  assertAllClose(
    placesOf(arc.blocks[0].dataset).flat(),
    [0, 4, 8, 12, 16].flatMap((i) => points[i]),
    1e-3,
  );
});

test('planes, sweeps, grids and other datasets have their shape and the field', async () => {
  const other = withField(meshOf([0, 0, 0, 3, 0, 0, 0, 2, 0], [{ type: CellType.Triangle, ids: [0, 1, 2] }]), () => 1);
  const cases: [Keys, number][] = [
    [{ normal: [1, 0, 0], resolution: 5 }, 4],
    [{ origin: [2, 1, 1], normal: [0, 1, 1], resolution: 9 }, 8 * Math.SQRT2],
    [{ points: count(3).map((i) => [2 * i, 1.5 * (i % 2), 0]), vector: [0, 0, 2], resolution: 8 }, 10],
    [{ bounds: [1, 3, 0, 1, 0, 2], dimensions: [3, 4, 2] }, 16],
    [{ file: 'other.vtu' }, 3],
  ];
  for (const [keys, area] of cases) {
    const { dataset } = (await probe(BOX, keys, { open: async () => [{ name: '', dataset: other }] })).blocks[0];
    assertAllClose((await valuesOf(dataset.pointData, 'field')) as number[], placesOf(dataset).map(linearField));
    const surface = (await outcomeOf([dataset], [{ type: 'surface' }])).blocks[0].dataset as Mesh;
    assertClose(
      (await sumsOf({ ...surface, cellData: attributesOf(doubles('number', count(cellCount(surface)))) }))[2][0],
      area,
    );
  }
});

test('with no places given, each kind of probe lies in the data, and empty data gives a note', async () => {
  for (const input of [BOX, withField(imageOf([0, 3, 5, 5, 0, 2], { origin: [0.123456, 0.654321, 0] }))]) {
    for (const at of ['line', 'points', 'polyline', 'plane', 'grid', 'sweep']) {
      const mask = await probed(input, { at, resolution: 9, dimensions: [3, 3, 3] }, MASK);
      assert.ok(mask.length > 0 && mask.every(Boolean), at);
    }
  }
  assert.deepEqual(boundsOf((await probe(BOX, { at: 'plane' })).blocks[0].dataset), [0, 4, 0, 2, 1, 1]);
  for (const input of [[], [meshOf([], [])]]) assert.match((await probe(input, {})).notes![0], /No place lies in/);
});

test('a probe that cannot apply says why', async () => {
  await assert.rejects(probe(convert(BOX, 'structured'), { interpolation: 'cubic' }), /works on images only/);
  await assert.rejects(probe(BOX, { dimensions: [2000, 2000, 2000] }), /8,000,000,000 places/);
  await assert.rejects(probe(BOX, { dimensions: [2, 0.5] }), /three whole numbers/);
  await assert.rejects(probe(BOX, { at: 'polyline', ...onX(1) }), /two points or more/);
  const tangled = datasetOf({
    ...imageOf([0, 2, 0, 0, 0, 0]),
    kind: 'rectilinear',
    coordinates: [[0, 2, 1], [0], [0]],
    field: [],
  });
  await assert.rejects(probe(tangled, onX(1)), /x coordinates must rise or fall/);
  await assert.rejects(probe(BOX, { at: 'file' }), /This needs "file"/);
});

describe('history', () => {
  /** The box moves along x, and its field grows with time. */
  const boxAt = (time: number): Dataset => ({
    ...withField(imageOf([0, 4, 0, 2, 0, 2], { origin: [time, 0, 0] }), ([x]) => 10 * time + x),
    cellData: attributesOf(loadedArray('cell', 'Int32', 1, Int32Array.from(count(16, 100 * time)))),
  });
  const follow = (keys: Keys, fault: (time: number) => unknown = () => false): Promise<Outcome> =>
    outcomeOf([boxAt(0)], [{ type: 'history', ...keys }], {
      times: async () => [0, 1, 2],
      blocksAt: async (time) => (fault(time) ? Promise.reject(fault(time)) : [{ name: '', dataset: boxAt(time) }]),
    });

  test('a place stays put, and a point or a cell moves with the mesh', async () => {
    const place = await follow({ point: [1.5, 0.5, 0.5] });
    assert.equal(place.tables![0].plotAlong, 'time');
    assert.deepEqual(await column(place, 'time'), [0, 1, 2]);
    assert.deepEqual(await column(place, 'field'), [1.5, 11.5, NaN]);
    assert.deepEqual(await column(place, 'cell'), [1, 100, NaN]);
    assert.match(place.notes![0], /outside the data in 1 of 3 steps/);
    assert.equal(pointCount(place.blocks[0].dataset), 1);
    assert.deepEqual(await column(await follow({ pointId: 3 }), 'field'), [3, 14, 25]);
    const cell = await follow({ cellId: 2 });
    assert.deepEqual(await column(cell, 'cell'), [2, 102, 202]);
    assert.deepEqual((await column(cell, 'position')).slice(6), [4.5, 0.5, 0.5]);
    const names = (await follow({ arrays: ['field'] })).tables![0].columns.map(({ name }) => name);
    assert.deepEqual(names, ['time', 'position', 'field', MASK]);
  });

  test('a step that cannot be read is a gap, but cancelling ends the work', async () => {
    const broken = await follow({}, (time) => time === 1 && new LensError('It is cut off.'));
    assert.deepEqual(await column(broken, 'field'), [2, NaN, 22]);
    assert.deepEqual(broken.notes, ['history: 1 of 3 steps cannot be read. At time 1: It is cut off.']);
    await assert.rejects(
      follow({}, (time) => time === 1 && new Cancelled()),
      Cancelled,
    );
  });

  test('it says what is missing', async () => {
    await assert.rejects(outcomeOf([BOX], [{ type: 'history' }]), /no time steps/);
    await assert.rejects(follow({ pointId: 45 }), /no point 45 among 45 points/);
    await assert.rejects(follow({ arrays: ['feld'] }), /Did you mean "field"/);
  });
});
