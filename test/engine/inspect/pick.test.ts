// From a pixel to the data's own point or cell, through the viewer's hit test and the worker.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { CellType } from '../../../src/data/cells/cell-types';
import type { Style } from '../../../src/data/display';
import { boundsOf } from '../../../src/data/coordinates';
import { UNWATCHED } from '../../../src/data/task';
import { along, centreOf, subtract, vectorAt, type Vector } from '../../../src/data/vector';
import type { Drawer } from '../../../src/engine/drawing/drawer';
import { CellFinder } from '../../../src/filters/locator/cell-finder';
import type { Item } from '../../../src/inspect-protocol';
import type { DrawRequest, Part, ReplyTo } from '../../../src/protocol';
import { hitAt } from '../../../webview/inspect/hit-test';
import { viewFrom } from '../../../webview/scene/pose';
import { Projection } from '../../../webview/scene/projection';
import type { DrawnPart } from '../../../webview/state/drawing';
import { ghosts } from '../../support/datasets';
import { statesOf } from '../../support/runs';
import { TREE_CASES, treeFixture } from '../../support/trees';
import { attributes, draw, drawerOf, imageOf, meshOf } from '../drawing/scenes';

interface Click {
  readonly on?: Item['on'];
  readonly parts?: readonly (readonly [Part, Style])[];
  readonly from?: Vector;
}

/** Clicks where a place shows, in perspective and from above. */
async function click(drawer: Drawer, place: Vector, options: Click = {}) {
  const { on = 'cell', parts = [[{}, 'surface']], from = [0.1, -0.2, 1] } = options;
  const data = (await draw(drawer, { kind: 'summary' })).data!;
  const drawn: DrawnPart[] = [];
  for (const [part, style] of parts)
    drawn.push({ id: '', part, data, style, isFlat: false, geometry: await draw(drawer, { kind: 'geometry', part }) });
  const pose = { target: data.frame.centre, rotation: viewFrom(from), reach: 2 * data.frame.scale };
  const projection = new Projection(pose, data.frame, 900, 600, false);
  const hit = hitAt(drawn, projection, projection.pixelOf(place)!);
  return hit && draw(drawer, { kind: 'pick', on, part: hit.part.part, cell: hit.cell, place: hit.place });
}

const idAt = async (...args: Parameters<typeof click>) => (await click(...args))?.item.id;

test('a click picks the cell in front, or its nearest point, and nothing beside the data', async () => {
  const drawer = drawerOf(imageOf([4, 4, 4]));
  assert.equal(await idAt(drawer, [1.3, 2.4, 3]), 1 + 3 * 2 + 9 * 2);
  assert.equal(await idAt(drawer, [1.3, 2.4, 0], { from: [0.1, 0.2, -1] }), 1 + 3 * 2);
  assert.equal(await idAt(drawer, [1.3, 2.6, 3], { on: 'point' }), 1 + 4 * 3 + 16 * 3);
  assert.equal(await idAt(drawer, [4, 2, 3]), undefined);
});

test('a click passes through hidden cells, and blocks keep their numbers while others are hidden', async () => {
  const lidless = imageOf([2, 2, 4], { cellData: ghosts([0, 0, 32]), origin: [5, 0, 0] });
  const drawer = drawerOf(imageOf([3, 3, 3]), lidless);
  for (const hidden of [[], [['Block 0']]]) {
    const picked = await click(drawer, [5.5, 0.5, 2], { parts: [[{ hidden }, 'surface']] });
    assert.deepEqual(picked?.item, { on: 'cell', block: 1, id: 1 });
  }
});

test('a slice is picked through the faint surface, and names the cell of the file that it cuts', async () => {
  const drawer = drawerOf(imageOf([2, 2, 2], { origin: [-3, 0, 0] }), imageOf([4, 4, 4]));
  const part = { steps: [{ type: 'slice', origin: [0, 0, 1.5] }] };
  const { item } = (await click(drawer, [2.4, 0.7, 1.5], {
    parts: [
      [{}, 'faint'],
      [part, 'surface'],
    ],
  }))!;
  assert.deepEqual((await draw(drawer, { kind: 'item', part, item })).origin, { on: 'cell', block: 1, id: 2 + 9 });
});

test('lines and dots are picked from a few pixels away, also on a face', async () => {
  const points = [
    [0, 0],
    [10, 0],
    [10, 10],
    [0, 10],
    [2, 5],
    [8, 5],
    [5, 8],
  ];
  const mixed = drawerOf(
    meshOf(points, [
      [CellType.Quad, 0, 1, 2, 3],
      [CellType.Line, 4, 5],
      [CellType.Vertex, 6],
    ]),
  );
  const places: Vector[] = [
    [5, 2, 0],
    [4, 5.1, 0],
    [5.1, 8, 0],
  ];
  for (const [id, place] of places.entries()) assert.equal(await idAt(mixed, place), id);
  assert.deepEqual((await click(drawerOf(meshOf(points, [])), [8.1, 5, 0]))?.item, { on: 'point', block: 0, id: 5 });
  assert.equal(await idAt(mixed, [10, 9.9, 0], { on: 'point', parts: [[{}, 'points']] }), 2);
});

test('a leaf of a tree is picked, and named by a slice through it', async () => {
  for (const { files } of TREE_CASES.filter(({ name }) => name === 'xy-masked' || name === 'solid-masked')) {
    const tree = await treeFixture(files[0].file);
    const [drawer, finder] = [drawerOf(tree), await CellFinder.create([{ name: '', dataset: tree }], UNWATCHED)];
    const part = { steps: [{ type: 'slice', normal: [1, 0.3, 0.2], origin: centreOf(boundsOf(tree)!) }] };
    const facts = await draw(drawer, { kind: 'item', part, item: { on: 'cell', block: 0, id: 0 } });
    finder.find(...(facts.position!.map(Number) as Vector), 1e-5);
    assert.equal(facts.origin?.id, finder.hit.cell);
    const { id } = (await draw(drawer, { kind: 'pick', part: {}, on: 'point', cell: 0, place: [0, 0, 0] })).item;
    const { centre } = await draw(drawer, { kind: 'itemMark', part: {}, item: { on: 'cell', block: 0, id } });
    finder.find(...centre!, 1e-5);
    assert.equal(finder.hit.cell, id);
  }
});

test('on a reduced surface, the very cell is picked and not one near it', async () => {
  const drawer = drawerOf(imageOf([3_000_001, 1, 1]));
  const request = { kind: 'pick', part: {}, on: 'cell', cell: 0 } as const;
  assert.ok((await draw(drawer, { kind: 'geometry', part: {} })).reduced);
  for (const id of [0, 2]) assert.equal((await draw(drawer, { ...request, place: [id + 0.5, 0, 0] })).item.id, id);
});

test("a fragment that is clicked gives its row, and the row marks that fragment's cells", async () => {
  const drawer = drawerOf(imageOf([7, 2, 2], { cellData: attributes({ vf: [1, 0, 0, 1, 1, 1] }) }));
  const part = { steps: [{ type: 'fragments', fraction: 'vf' }] };
  const [row] = (await click(drawer, [4.5, 0.5, 1], { parts: [[part, 'surface']] }))!.rows;
  const sheet = { of: 'table', table: 0 } as const;
  const { columns } = await draw(drawer, { kind: 'page', part, sheet, first: row, count: 1, firstColumn: 0 });
  assert.deepEqual(columns.find(({ name }) => name === 'volume')?.cells, ['3']);
  const { outline } = await draw(drawer, { kind: 'groupMark', part, group: { table: 0, row } });
  const xs = outline.geometry.positions.filter((_, i) => i % 3 === 0);
  assert.deepEqual([Math.min(...xs), Math.max(...xs)], [0, 1]);
});

test('in AMR, pieces and blocks, and in their slices, a drawn face gives a cell that reaches to it', async () => {
  for (const name of ['overlapping.vthb', 'ghosted.pvtu', 'blocks.vtm']) {
    const service = statesOf(fileURLToPath(new URL(`../../fixtures/runs/${name}`, import.meta.url)))();
    const ask = <R extends DrawRequest>(request: R) => service.draw(request, UNWATCHED) as Promise<ReplyTo<R>>;
    const { frame } = (await ask({ kind: 'summary' })).data!;
    for (const part of [{}, { steps: [{ type: 'slice', normal: [0.1, 0.2, 1] }] }]) {
      const { positions, triangles } = await ask({ kind: 'geometry', part });
      for (const share of [0, 0.3, 0.6, 0.999]) {
        const at = Math.floor(share * triangles.cells.length);
        const corners = [...triangles.points.subarray(3 * at, 3 * at + 3)].map((id) => vectorAt(positions, id));
        const place = corners.reduce((sum, corner) => along(sum, corner, frame.scale / 3), frame.centre);
        const { item } = await ask({ kind: 'pick', part, on: 'cell', cell: triangles.cells[at], place });
        const { origin = item } = await ask({ kind: 'item', part, item });
        const { centre, radius } = await ask({ kind: 'itemMark', part: {}, item: origin });
        assert.ok(Math.hypot(...subtract(place, centre!)) <= radius!, `${name} ${JSON.stringify([part, origin])}`);
      }
    }
  }
});
