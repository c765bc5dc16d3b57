import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../../src/data/cells/cell-types';
import { validateCells } from '../../../src/data/cells/validate';
import { loadedArray, type DataArray } from '../../../src/data/data-array';
import { LensError } from '../../../src/data/errors';
import { tableOf } from '../../../src/data/table';
import type { Drawer } from '../../../src/engine/drawing/drawer';
import { isWebviewMessage } from '../../../src/extension/viewer/message-checks';
import type { Extreme, Item, RowOrder, SheetName } from '../../../src/inspect-protocol';
import type { Field } from '../../../src/protocol';
import { attributesOf, doubles, ghosts } from '../../support/datasets';
import { attributes, draw, drawerOf, imageOf, meshOf } from '../drawing/scenes';

const part = {};
const point = (id: number, block = 0): Item => ({ on: 'point', block, id });
const cell = (id: number, block = 0): Item => ({ on: 'cell', block, id });
const HUGE = 2n ** 63n - 1n;

const row = (...arrays: DataArray[]) => imageOf([arrays[0].tuples, 1, 1], { pointData: attributesOf(...arrays) });
const page = (
  drawer: Drawer,
  sheet: SheetName,
  more: { order?: RowOrder; first?: number; firstColumn?: number } = {},
) => draw(drawer, { kind: 'page', part, sheet, first: 0, count: 10, firstColumn: 0, ...more });

test('values are exact, and an array that cannot be read leaves the others', async () => {
  const dataset = row(
    loadedArray('single', 'Float32', 4, Float32Array.of(0.1, 1 / 3, -0, NaN)),
    doubles('double', [0.1 + 0.2]),
    loadedArray('whole', 'UInt64', 1, BigUint64Array.of(2n ** 64n - 1n)),
    loadedArray('text', 'String', 1, ['<b>a\nb']),
    { ...doubles('cut', [0]), load: () => Promise.reject(new LensError('It is cut short.')) },
  );
  const { arrays } = await draw(dataset, { kind: 'item', part, item: point(0) });
  assert.deepEqual(
    arrays.map(({ values, failure }) => failure ?? values.join(' ')),
    ['0.1 0.33333334 -0 NaN', '0.30000000000000004', '18446744073709551615', '<b>a\\x0ab', 'It is cut short.'],
  );
});

test("a grid's cell has its type, indices, centre and points, and an id past the end says how many there are", async () => {
  const grid = drawerOf(imageOf([3, 3, 1], { extent: [10, 12, 0, 2, 5, 5], spacing: [0.5, 2, 1] }));
  const { cellType, index, position, points, origin } = await draw(grid, { kind: 'item', part, item: cell(3) });
  assert.deepEqual(
    [cellType, index, position, points?.ids, origin],
    ['pixel', [11, 1, 5], ['5.75', '3', '5'], [4, 5, 7, 8], undefined],
  );
  await assert.rejects(draw(grid, { kind: 'item', part, item: cell(4) }), /no cell 4: this has 4 cells/);
  assert.equal((await draw(grid, { kind: 'itemMark', part, item: cell(4) })).centre, undefined);
});

test('a cell inside a volume is outlined whole', async () => {
  const { outline, centre } = await draw(imageOf([4, 4, 4]), { kind: 'itemMark', part, item: cell(13) });
  assert.deepEqual(
    [centre, outline?.geometry.triangles.cells.length, outline?.edges?.cells.length],
    [[1.5, 1.5, 1.5], 12, 12],
  );
});

test('extremes are found across blocks, by component or magnitude, among finite values of visible cells', async () => {
  const find = async (drawer: Drawer, field: Field, extreme: Extreme) =>
    (await draw(drawer, { kind: 'extreme', part, field, extreme })).item;
  const blocks = drawerOf(
    row(doubles('u', [3, 4, -9, 0, Infinity, 1], 2)),
    row(doubles('other', [NaN])),
    row(doubles('u', [8, 1, 0, NaN, NaN, 0], 2)),
  );
  const u = (component: Field['component']): Field => ({ on: 'point', name: 'u', component });
  assert.deepEqual(await find(blocks, u('magnitude'), 'max'), point(1));
  assert.deepEqual(await find(blocks, u('magnitude'), 'min'), point(0));
  assert.deepEqual(await find(blocks, u(0), 'max'), point(0, 2));
  assert.deepEqual(await find(blocks, u('magnitude'), 'nan'), point(1, 2));
  assert.deepEqual(await find(blocks, u(0), 'nan'), point(2, 2));
  const big = drawerOf(row(loadedArray('u', 'Int64', 1, BigInt64Array.of(HUGE - 1n, HUGE, HUGE - 2n))));
  assert.deepEqual(
    [await find(big, u(0), 'min'), await find(big, u(0), 'max'), await find(big, u(0), 'nan')],
    [point(2), point(1), undefined],
  );
  const cellData = attributesOf(...ghosts([0, 32, 0]).arrays, doubles('u', [1, 1e30, 2]));
  assert.deepEqual(await find(drawerOf(imageOf([4, 1, 1], { cellData })), { ...u(0), on: 'cell' }, 'max'), cell(2));
});

test('a page has positions and a column for each component, and sorts with NaN last and ties in order', async () => {
  const drawer = drawerOf(
    imageOf([5, 1, 1], {
      pointData: attributes({
        u: [
          [2, 0],
          [NaN, 1],
          [7, 2],
          [2, 3],
          [-1, 4],
        ],
      }),
    }),
  );
  const sheet = { of: 'point', block: 0 } as const;
  const { columns } = await page(drawer, sheet, { first: 3 });
  assert.deepEqual(
    columns.map(({ name, cells }) => `${name} ${cells.join()}`),
    ['x 3,4', 'y 0,0', 'z 0,0', 'u:0 2,-1', 'u:1 3,4'],
  );
  assert.deepEqual((await page(drawer, sheet, { order: { column: 3, isDescending: false } })).rows, [4, 0, 3, 2, 1]);
  const order = { column: 3, isDescending: true };
  const sorted = await page(drawer, sheet, { order });
  assert.deepEqual([sorted.rows, sorted.columns[4].cells.join()], [[2, 0, 3, 4, 1], '2,0,3,4,1']);
  assert.equal((await draw(drawer, { kind: 'rowPosition', part, sheet, order, row: 4 })).position, 3);
});

test('the last rows of a grid of billions of points are listed, but not sorted', async () => {
  const [drawer, sheet] = [drawerOf(imageOf([2000, 2000, 2000])), { of: 'point', block: 0 } as const];
  const { rows, columns } = await page(drawer, sheet, { first: 8e9 - 2 });
  assert.deepEqual(
    [rows, columns[0].cells],
    [
      [8e9 - 2, 8e9 - 1],
      ['1998', '1999'],
    ],
  );
  await assert.rejects(page(drawer, sheet, { order: { column: 0, isDescending: true } }), /rows can be sorted/);
});

test("a table's columns come some at a time with their ranges, and its field arrays may differ in length", async () => {
  const values = Float32Array.from({ length: 210 }, (_, i) => (i === 130 ? NaN : i / 10));
  const drawer = drawerOf(
    tableOf(3, [loadedArray('p', 'Float32', 70, values)], [doubles('a', [1, 2]), doubles('b', [3]), doubles('c', [])]),
  );
  const { columnCount, columns } = await page(drawer, { of: 'rows', block: 0 }, { firstColumn: 60 });
  assert.deepEqual(
    [columnCount, columns.length, columns[0].name, columns[0].range],
    [70, 10, 'p:60', '6 to 20, 1 not finite'],
  );
  const fields = await page(drawer, { of: 'field', block: 0 });
  assert.deepEqual(
    fields.columns.map(({ cells }) => cells),
    [
      ['1', '2'],
      ['3', ''],
      ['', ''],
    ],
  );
});

test('faulty cells are stepped through by kind, and one with a bad point id is marked by its other points', async () => {
  const { Tetra } = CellType;
  const written = meshOf(
    [
      [0, 0, 0],
      [3, 0, 0],
      [0, 3, 0],
      [0, 0, 3],
    ],
    [
      [Tetra, 0, 1, 2, 3],
      [Tetra, 0, 2, 1, 3],
      [Tetra, 0, 1, 2, 2],
      [Tetra, 1, 0, 2, 3],
      [Tetra, 0, 1, 2, 99],
    ],
  );
  const drawer = drawerOf({ ...written, cells: validateCells(written.cells, 4).cells });
  const nth = async (fault: 'inverted' | 'degenerate' | 'invalid', n: number) =>
    (await draw(drawer, { kind: 'faultyCell', part, fault, nth: n })).item?.id;
  assert.deepEqual([await nth('inverted', 0), await nth('inverted', -1), await nth('inverted', 2)], [1, 3, 1]);
  assert.deepEqual([await nth('degenerate', 0), await nth('invalid', 0)], [2, 4]);
  const { cellType, points, position } = await draw(drawer, { kind: 'item', part, item: cell(4) });
  assert.deepEqual([cellType, points?.ids, position], ['not valid', [0, 1, 2, 99], ['1', '1', '0']]);
  const { outline } = await draw(drawer, { kind: 'groupMark', part, group: { fault: 'inverted' } });
  assert.equal(outline.geometry.vertices.cells.length, 2);
});

test('the host refuses requests that are out of shape', () => {
  const isValid = (request: object) => isWebviewMessage({ type: 'request', id: 1, request: { part, ...request } });
  const good = { kind: 'page', sheet: { of: 'cell', block: 0 }, first: 0, count: 9, firstColumn: 0 };
  assert.ok(isValid(good) && isValid({ kind: 'item', item: cell(0) }));
  for (const bad of [{ count: 1e9 }, { first: -1 }, { sheet: { of: 'x', block: 0 } }, { order: {} }, { part: 1 }])
    assert.ok(!isValid({ ...good, ...bad }), JSON.stringify(bad));
  assert.ok(
    !isValid({ kind: 'item', item: cell(0.5) }) && !isValid({ kind: 'pick', on: 'cell', cell: 0, place: [0, 0] }),
  );
});
