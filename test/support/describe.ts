import assert from 'node:assert/strict';
import { CellReader } from '../../src/data/cells/cell-reader';
import { CellType } from '../../src/data/cells/cell-types';
import { faceStream } from '../../src/data/cells/face-streams';
import { explicitPoints } from '../../src/data/coordinates';
import type { DataArray } from '../../src/data/data-array';
import { cellCount, isMesh, type Dataset, type Grid, type Mesh } from '../../src/data/dataset';
import { UNWATCHED } from '../../src/data/task';
import { assertAllClose } from './close';
import { count } from './datasets';

interface ArrayDescription {
  name: string;
  type: string;
  /** The name of each component. */
  components: (string | null)[];
  /** Numbers are one text, which keeps 64-bit integers and NaN. */
  values: string | string[];
}

/** All that a dataset holds, as scripts/fixtures/describe.py gives it. */
export interface Description {
  kind: string;
  extent: number[] | null;
  points: number[];
  cells: number[][] | null;
  pointData: ArrayDescription[];
  cellData: ArrayDescription[];
  fieldData: ArrayDescription[];
  active: Record<string, string>[];
}

function parsed({ type, values, ...rest }: ArrayDescription) {
  if (Array.isArray(values)) return { ...rest, type, values };
  const parse: (text: string) => number | bigint = type.endsWith('Int64') ? BigInt : Number;
  return { ...rest, type, values: values ? values.split(' ').map(parse) : [] };
}

async function loaded(array: DataArray) {
  const values = [...(await array.load(UNWATCHED))];
  assert.equal(values.length, array.tuples * array.components, `length of ${array.name}`);
  const components = count(array.components).map((i) => array.componentNames?.[i] ?? null);
  return { name: array.name, components, type: array.type, values };
}

function listCells(mesh: Mesh): number[][] {
  const reader = new CellReader(mesh);
  return count(cellCount(mesh)).map((cell) => {
    reader.moveTo(cell);
    return [reader.type, ...(reader.type === CellType.Polyhedron ? faceStream(mesh.cells, cell) : reader.points())];
  });
}

export async function assertHolds(dataset: Dataset, expected: Description): Promise<void> {
  assert.equal(dataset.kind, expected.kind);
  assert.deepEqual(isMesh(dataset) ? listCells(dataset) : (dataset as Grid).extent, expected.cells ?? expected.extent);
  assertAllClose(explicitPoints(dataset), expected.points, 1e-12, 'coordinate');
  const { pointData, cellData, fieldData } = dataset;
  assert.deepEqual(await Promise.all(pointData.arrays.map(loaded)), expected.pointData.map(parsed));
  assert.deepEqual(await Promise.all(cellData.arrays.map(loaded)), expected.cellData.map(parsed));
  assert.deepEqual(await Promise.all(fieldData.map(loaded)), expected.fieldData.map(parsed));
  assert.deepEqual([pointData.active, cellData.active], expected.active);
}
