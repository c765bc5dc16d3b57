import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cellCount, type Mesh } from '../../../src/data/dataset';
import { UNWATCHED } from '../../../src/data/task';
import { leafMesh } from '../../../src/data/trees/leaf-mesh';
import { exportDataset } from '../../../src/engine/export';
import { OpenFile } from '../../../src/engine/open-file';
import { defineBlockFilter } from '../../../src/filters/filter';
import { leavesNear } from '../../../src/filters/slice/tree-leaves';
import { readBytes } from '../../../src/platform/byte-source';
import { hoverOver, positionIn, serviceFor } from '../../engine/language/service';
import { assertClose } from '../../support/close';
import { fixtureBytes } from '../../support/fixtures';
import { areaOf, enclosedVolume, filtered } from '../../support/measure';
import { assertAgrees, TREE_CASES, treeFixture } from '../../support/trees';

const [V0, V1, V2] = [0, 1, 2].map((v) => new TextDecoder().decode(fixtureBytes(`trees/xy-masked-v${v}-ascii.htg`)));
const FLAT = TREE_CASES.find(({ name }) => name === 'xy-masked')!;
const SOLID = TREE_CASES.find(({ name }) => name === 'solid-masked')!;

function changed(text: string, from: string | RegExp, to: string): OpenFile {
  assert.notEqual(text.replace(from, to), text);
  return OpenFile.fromBytes('a.htg', Buffer.from(text.replace(from, to)));
}

async function codesOf(file: OpenFile): Promise<string[]> {
  return (await file.problems('values', UNWATCHED)).map(({ code }) => code);
}

test('the surface faces outwards and encloses just the unmasked leaves', async () => {
  const grid = await treeFixture(SOLID.files[1].file);
  const { points, cells } = leafMesh(grid, UNWATCHED);
  let volume = 0;
  for (let at = 0; at < cells.connectivity.length; at += 8) {
    const [low, high] = [3 * cells.connectivity[at], 3 * cells.connectivity[at + 7]];
    volume += [0, 1, 2].reduce((product, axis) => product * (points[high + axis] - points[low + axis]), 1);
  }
  assertClose(enclosedVolume(await filtered(grid, { type: 'surface' })), volume);
});

test('a slice lists only the leaves at its plane, and reaches both ends and the walls between roots', async () => {
  const grid = await treeFixture(TREE_CASES.find(({ name }) => name === 'solid')!.files[1].file);
  const plane = { origin: [0.6, 0, 0], normal: [1, 0, 0] } satisfies Parameters<typeof leavesNear>[1];
  assert.equal(
    cellCount(leavesNear(grid, plane, 0, UNWATCHED)),
    cellCount(await filtered(grid, { type: 'slice', ...plane })),
  );
  for (const x of [-1, 0.5, 3])
    assertClose(await areaOf(grid, { type: 'slice', ...plane, origin: [x, 0, 0] }), 1.5 * 2.75);
  assert.equal(await areaOf(grid, { type: 'slice', ...plane, origin: [4, 0, 0] }), 0);
});

test('other filters and the writers get a mesh of the leaves', async () => {
  const grid = await treeFixture(FLAT.files[1].file);
  const names = { type: 'keep', title: '', icon: '', description: '' };
  const keep = defineBlockFilter({ ...names, parameters: {}, run: (input) => Promise.resolve(input) });
  const { blocks } = await keep.apply([{ name: '', dataset: grid }], {}, { task: UNWATCHED } as never);
  assert.equal(blocks[0].dataset.kind, 'unstructured');
  for (const name of ['a.vtu', 'a.vtp', 'a.vtk']) {
    const bytes = readBytes(await exportDataset(grid, name, {}, UNWATCHED));
    await assertAgrees((await OpenFile.fromBytes(name, bytes).content(UNWATCHED)).blocks[0].dataset, FLAT.whole);
  }
  await assert.rejects(exportDataset(grid, 'a.htg', {}, UNWATCHED), /read but not written/);
});

test('ghost leaves are left out of the surface', async () => {
  const ghosts = changed(V1, /type="Float32" Name="number"/g, 'type="UInt8" Name="vtkGhostType"');
  const { dataset } = (await ghosts.content(UNWATCHED)).blocks[0];
  const flags = (await dataset.cellData.arrays[0].load(UNWATCHED)) as Uint8Array;
  const own = flags.filter((flag) => (flag & (1 | 8 | 32)) === 0).length;
  assert.ok(own > 0 && own < flags.length);
  assert.equal(cellCount(await filtered(dataset, { type: 'surface' })), own);
});

for (const [what, file, code] of [
  ['dimensions that count roots', changed(V1, 'Dimensions="4 3 1"', 'Dimensions="3 2 1"'), 'extent'],
  ['a wrong number of nodes', changed(V1, /(<Tree [^>]*NumberOfVertices=")/, '$11'), 'count'],
  ['packed trees under an old version', changed(V2, 'version="2.0"', 'version="1.0"'), 'file-version'],
  ['a misspelt attribute', changed(V2, 'BranchFactor', 'Branchfactor'), 'xml-syntax'],
] as const) {
  test(`${what}: named once and repaired`, async () => {
    assert.deepEqual(await codesOf(file), [code]);
    await assertAgrees((await file.content(UNWATCHED)).blocks[0].dataset, FLAT.whole);
  });
}

for (const [what, file, code, words] of [
  ['a branch factor of 4', changed(V2, 'BranchFactor="2"', 'BranchFactor="4"'), 'count', /2 or 3/],
  ['the wrong branch factor', changed(V2, 'BranchFactor="2"', 'BranchFactor="3"'), 'count', /descriptor gives 9/],
  ['a tree outside the grid', changed(V0, 'Index="5"', 'Index="6"'), 'extent', /3 × 2 × 1 roots/],
  ['two trees at one root', changed(V1, 'Index="5"', 'Index="4"'), 'extent', /Two trees/],
  ['no depths', changed(V2, 'DepthPerTree', 'Depths'), 'missing-line', /"DepthPerTree"/],
  ['no grid', changed(V2, /<Grid>[^]*<\/Grid>/, ''), 'missing-line', /<Grid>/],
  ['a short array', changed(V2, /(Name="number"[^>]*>\s*)\d+ /, '$1'), 'array-length', /1 too few/],
  ['a short descriptor', changed(V2, /(Name="Descriptors"[^>]*>\s*)\d /, '$1'), 'array-length', /1 too few/],
  [
    'data for too few nodes',
    changed(V2, /(Name="number" NumberOfTuples=)"\d+"([^>]*>)[^<]*/, '$1"2"$2 1 2'),
    'array-length',
    /not only for leaves/,
  ],
] as const) {
  test(`${what}: named once`, async () => {
    assert.deepEqual(await codesOf(file), [code]);
    assert.match((await file.problems('values', UNWATCHED))[0].message, words);
  });
}

test('a tree that is wrong does not hide the others', async () => {
  const { dataset } = (await changed(V1, 'Index="5"', 'Index="6"').content(UNWATCHED)).blocks[0];
  const { points } = (await filtered(dataset, { type: 'surface' })) as Mesh;
  assert.ok(cellCount(dataset) > 0 && cellCount(dataset) < FLAT.whole.cells);
  assert.ok(points.every((x, i) => i % 3 > 0 || x <= 1 || points[i + 1] <= 3));
});

test('the outline, hover and completion know trees', async () => {
  const [{ children }] = await serviceFor(V1).outline('text', UNWATCHED);
  assert.deepEqual([children[0].name, children[0].detail], ['Grid', '4 × 3 × 1 points']);
  assert.match(`${children[1].children[5].name}: ${children[1].children[5].detail}`, /^Tree 5: \d+ nodes?$/);
  assert.ok((await hoverOver(V2, 'text', 'Name="TreeIds"'))!.includes('Holds: the root cell of each tree'));
  const offered = (text: string, after: string) =>
    JSON.stringify(
      serviceFor(text).complete({ position: positionIn(text, after, after.length), isLegacy: false }, UNWATCHED),
    );
  assert.match(offered(V2, 'BranchFactor="'), /"2".*"3"/);
  assert.match(offered(V2, '"Bit" Name="'), /NumberOfVerticesPerDepth/);
  assert.match(offered(V1.replace('<Trees>', '<Trees><'), '<Trees><'), /"Tree"/);
});
