import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { FaceCollector, faceStream } from '../../src/data/cells/face-streams';
import { renumberOldHexahedra } from '../../src/formats/hexahedron-order';
import { validateCells } from '../../src/data/cells/validate';
import { cellCount, NO_CELLS } from '../../src/data/dataset';
import { cellsOf, count, meshOf, type PlainCell } from '../support/datasets';
import { filtered } from '../support/measure';

const { Empty, Triangle, Polyhedron, LagrangeHexahedron, QuadraticPolygon, ConvexPointSet } = CellType;
const GOOD: PlainCell = { type: Triangle, ids: [0, 1, 2] };

const BAD_CELLS: [string, PlainCell][] = [
  ['type', { type: 17, ids: [0] }],
  ['type', { type: 255, ids: [0] }],
  ['size', { type: Triangle, ids: count(4) }],
  ['size', { type: LagrangeHexahedron, ids: count(20) }],
  ['size', { type: LagrangeHexahedron, ids: [] }],
  ['size', { type: QuadraticPolygon, ids: count(7) }],
  ['size', { type: ConvexPointSet, ids: count(101) }],
  ['pointId', { type: Triangle, ids: [0, 1, 200] }],
  ['pointId', { type: Triangle, ids: [0, -1, 2] }],
  ['faces', { type: Polyhedron, ids: count(4) }],
  ['faces', { type: Polyhedron, ids: count(4), faces: [[0, 1, 200]] }],
];

for (const [fault, bad] of BAD_CELLS) {
  test(`${JSON.stringify(bad).slice(0, 60)} has the fault ${fault} and becomes empty`, () => {
    const given = cellsOf([GOOD, bad, GOOD, bad]);
    const { cells, faults } = validateCells(given, 200);
    assert.deepEqual(faults, { [fault]: { cell: 1, count: 2 } });
    assert.deepEqual([...cells.types], [Triangle, Empty, Triangle, Empty]);
    assert.equal(given.types[1], bad.type);
  });
}

test('cells end where the offsets go back or past the connectivity', () => {
  for (const end of [2, 10]) {
    const given = { ...cellsOf([GOOD, GOOD, GOOD]), offsets: Int32Array.of(0, 3, end, 9) };
    const { cells, faults } = validateCells(given, 3);
    assert.deepEqual([cells, faults], [cellsOf([GOOD]), { offsets: { cell: 1, count: 2 } }]);
  }
});

test('a degree for each axis allows sizes that one degree does not', () => {
  const cells = cellsOf([{ type: LagrangeHexahedron, ids: count(24) }]);
  assert.deepEqual(validateCells(cells, 24, Int32Array.of(1, 2, 3)).faults, {});
  assert.deepEqual(validateCells(cells, 24, Int32Array.of(2, 2, 2)).faults, { size: { cell: 0, count: 1 } });
  assert.deepEqual(validateCells(NO_CELLS, 0).faults, {});
});

test('whatever passes validation, however degenerate, goes through the filters', async () => {
  const points = count(30).map((id) => [id % 2, (id >> 1) % 2, (id >> 2) % 3]);
  const list = count(90).flatMap((type) =>
    count(28).flatMap((size) =>
      [count(size), count(size).fill(1), count(size).map((id) => id % 3)].map((ids) => ({
        type,
        ids,
        faces: type === Polyhedron ? [ids, [], ids.slice(1)] : undefined,
      })),
    ),
  );
  const mesh = meshOf(points, list);
  const valid = { ...mesh, cells: validateCells(mesh.cells, points.length).cells };
  for (const step of [{ type: 'surface' }, { type: 'slice', normal: [1, 2, 3] }]) {
    const output = await filtered(valid, step);
    assert.ok(cellCount(output) > 100 && output.points.every(Number.isFinite));
    assert.deepEqual(validateCells(output.cells, output.points.length / 3).faults, {});
  }
});

test('a face stream that does not add up gives its cell no faces', () => {
  const streams = [[2, 3, 0, 1, 2, 3, 2, 1, 0], [2, 3, 0, 1, 2], [1, 4, 0, 1, 2], [1, -1], []];
  const collector = new FaceCollector();
  for (const stream of streams) collector.addStream(Int32Array.from(stream));
  const cells = { ...NO_CELLS, faces: collector.finish() };
  assert.deepEqual(
    count(5).map((cell) => faceStream(cells, cell)),
    [streams[0], [], [], [], []],
  );
});

test('old hexahedra have their last two upright edges swapped', () => {
  const renumbered = (size: number, degrees?: Int32Array) => {
    const given = cellsOf([{ type: LagrangeHexahedron, ids: count(size) }]);
    return [...renumberOldHexahedra(given, degrees).connectivity];
  };
  assert.deepEqual(renumbered(8), count(8));
  assert.deepEqual(renumbered(27), [...count(18), 19, 18, ...count(7, 20)]);
  assert.deepEqual(renumbered(64), [...count(28), 30, 31, 28, 29, ...count(32, 32)]);
  assert.deepEqual(renumbered(24, Int32Array.of(1, 2, 3)), [...count(16), 18, 19, 16, 17, ...count(4, 20)]);
  const triquadratic = cellsOf([{ type: 29, ids: count(27) }]);
  assert.equal(renumberOldHexahedra(triquadratic), triquadratic);
});
