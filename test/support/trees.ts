import assert from 'node:assert/strict';
import { CellReader } from '../../src/data/cells/cell-reader';
import { arrayNamed } from '../../src/data/data-array';
import type { Dataset, Mesh, TreeGrid } from '../../src/data/dataset';
import { UNWATCHED } from '../../src/data/task';
import { withPoints } from '../../src/data/trees/leaf-mesh';
import type { Vector } from '../../src/data/vector';
import { OpenFile } from '../../src/engine/open-file';
import { summarize } from '../../src/engine/summary';
import { assertAllClose } from './close';
import { fixtureBytes, fixtureCases } from './fixtures';
import { filtered, sumsOf } from './measure';

/** What VTK finds in a tree grid, as scripts/fixtures/tree_files.py gives it. */
export interface TreeFindings {
  cells: number;
  arrays: Record<string, number[]>;
  moment: number[];
  surface: number[][];
  slices: { origin: Vector; normal: Vector; sums: number[][] }[];
}

export const TREE_CASES = fixtureCases<{
  name: string;
  files: { file: string; arrays: string[] }[];
  whole: TreeFindings;
  depths: Record<string, TreeFindings>;
}>('tree-files.json');

/** VTK holds the corners of leaves in single precision. */
const TOLERANCE = 1e-6;

export async function treeFixture(name: string): Promise<TreeGrid> {
  const { blocks } = await OpenFile.fromBytes(name, fixtureBytes(`trees/${name}`)).content(UNWATCHED);
  assert.equal(blocks[0].dataset.kind, 'tree');
  return blocks[0].dataset;
}

async function momentOf(mesh: Mesh): Promise<number[]> {
  const numbers = (await arrayNamed(mesh.cellData, 'number')!.load(UNWATCHED)) as Float32Array;
  const [reader, moment] = [new CellReader(mesh), [0, 0, 0]];
  numbers.forEach((number, cell) => {
    reader.moveTo(cell);
    for (const id of reader.points())
      for (let axis = 0; axis < 3; axis++) moment[axis] += (number * mesh.points[3 * id + axis]) / reader.size;
  });
  return moment;
}

async function assertSums(mesh: Mesh, expected: number[][], what: string): Promise<void> {
  const sums = (await sumsOf(mesh)).flatMap(([size, , integral]) => [size, integral]);
  assertAllClose(sums, expected.flat(), TOLERANCE, `${what} sum`);
}

export async function assertAgrees(dataset: Dataset, expected: TreeFindings): Promise<void> {
  const content = { format: '', times: [], notes: [], blocks: [{ name: '', dataset }] };
  const [{ cells, arrays }] = (await summarize(content, UNWATCHED)).blocks;
  assert.equal(cells, expected.cells);
  assert.deepEqual(arrays.map(({ name }) => name).sort(), Object.keys(expected.arrays));
  for (const { name, min, max, mean } of arrays)
    assertAllClose([min!, max!, mean!], expected.arrays[name], 1e-12, name);
  assertAllClose(await momentOf(withPoints(dataset) as Mesh), expected.moment, TOLERANCE, 'moment');
  await assertSums(await filtered(dataset, { type: 'surface' }), expected.surface, 'surface');
  for (const { origin, normal, sums } of expected.slices) {
    await assertSums(await filtered(dataset, { type: 'slice', origin, normal }), sums, `slice ${normal.join()}`);
  }
}
