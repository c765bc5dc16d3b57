import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import { OpenFile } from '../../../src/engine/open-file';
import { readBytes } from '../../../src/platform/byte-source';

const MESH = `# vtk DataFile Version 3.0
two quads
ASCII
DATASET UNSTRUCTURED_GRID
POINTS 6 float
0 0 0  1 0 0  2 0 0  0 1 0  1 1 0  2 1 0
CELLS 2 10
4 0 1 4 3
4 1 2 5 4
CELL_TYPES 2
9 9
POINT_DATA 6
SCALARS p float 1
LOOKUP_TABLE default
1.5 2.5 3.5 4.5 5.5 6.5
FIELD FieldData 1
uv 2 6 int
1 2 3 4 5 6 7 8 9 10 11 12
CELL_DATA 2
VECTORS v float
1 0 0 0 1 0
`;

async function examine(text: string) {
  const file = OpenFile.fromBytes('example.vtk', Buffer.from(text, 'latin1'));
  const problems = await file.problems('values', UNWATCHED);
  const lineAt = (position: number) => text.slice(text.lastIndexOf('\n', position - 1) + 1).split('\n')[0];
  return {
    found: problems.map(({ severity, code, span }) => `${severity} ${code} at ${lineAt(span.start)}`),
    messages: problems.map(({ message }) => message).join('\n'),
    repaired: Buffer.from(readBytes(await file.repaired(UNWATCHED))).toString('latin1'),
  };
}

type Example = [sound: string | RegExp, broken: string, found: string, message: RegExp];

/** The repair of each gives back the very text of the sound file. */
const UNDONE: Example[] = [
  [
    'CELLS 2 10',
    'CELLS 2 8',
    'error count at CELLS 2 8',
    /2 cells in 8 values, but lists 2 in 10\. The second number includes/,
  ],
  [
    'POINTS 6',
    'POINTS 18',
    'error count at POINTS 18 float',
    /declares 18 points, but 3 arrays hold 6\. It counts points/,
  ],
  [/(POINTS|POINT_DATA|uv 2) 6/g, '$1 7', 'error count at POINTS 7 float', /Set the count to 6/],
  [/(CELLS|CELL_TYPES|CELL_DATA) 2/g, '$1 3', 'error count at CELLS 3 10', /Write CELLS 2 10/],
  ['CELL_TYPES 2\n9 9', 'CELL_TYPES\n9 9', 'error count at CELL_TYPES', /lacks its count/],
  ['CELL_DATA 2\n', '', 'error wrong-section at VECTORS v float', /3 for each cell, but it is in POINT_DATA/],
  ['uv 2 6', 'uv 6 2', 'error components at uv 6 2 int', /Write the components first: 2 6/],
  ['VECTORS', 'TENSORS', 'error components at TENSORS v float', /Declare it as VECTORS/],
  ['p float 1', 'p float 0', 'error components at SCALARS p float 0', /0 components/],
  ['v float', 'v float 3', 'error keyword at VECTORS v float 3', /takes for the first value/],
  ['CELLS', '# CELLS', 'error keyword at # CELLS 2 10', /np\.savetxt/],
  ['p float', 'float p', 'error keyword at SCALARS float p 1', /type before its name/],
  ['CELL_TYPES', 'DIMENSIONS 3 2 1\nCELL_TYPES', 'error keyword at DIMENSIONS 3 2 1', /has no DIMENSIONS/],
  [/(CELL_TYPES 2\n9 9\n)([^]*)/, '$2$1', 'error keyword at CELL_TYPES 2', /comes after POINT_DATA/],
  ['GRID\n', 'GRID', 'error missing-line at DATASET UNSTRUCTURED_GRIDPOINTS 6 float', /runs into the next keyword/],
  ['default\n', 'default', 'error missing-line at LOOKUP_TABLE default1.5 2.5 3.5 4.5 5.5 6.5', /its first value/],
  ['FIELD FieldData 1\n', '', 'error missing-line at uv 2 6 int', /Add "FIELD FieldData 1"/],
  [
    'UNSTRUCTURED_GRID',
    'UnstructuredGrid',
    'error type-name at DATASET UnstructuredGrid',
    /Write DATASET UNSTRUCTURED_GRID/,
  ],
  [/^4 /gm, '9 ', 'error cell-counts at CELLS 2 10', /starts with its type \(9 9\)/],
  ['4 0 1 4 3\n4 1 2 5 4', '4 1 2 5 4\n4 2 3 6 5', 'error one-based at CELLS 2 10', /from 1 to 6/],
  ['4 0 1 4 3\n4 1 2 5 4', '4 0 1 3 4\n4 1 2 4 5', 'warning node-order at CELLS 2 10', /row by row/],
  [/$/, '5 6.5\nCELL_DATA 2\nVECTORS v float\n1 0 0 0 1 0\n', 'error trailing-data at 5 6.5', /older, longer file/],
];

/** No repair may touch these. */
const LEFT: Example[] = [
  [' 6.5', '', 'error array-length at SCALARS p float 1', /holds 5 values, but 6 points need 6/],
  ['CELL_TYPES 2\n9 9\n', '', 'error missing-line at CELLS 2 10', /has no CELL_TYPES/],
  ['9 9', '9 5', 'error cell-type at CELL_TYPES 2', /needs 3 points, but it lists 4/],
  [/ 0\n$/, '\n', 'error truncated at VECTORS v float', /after 5 of its 6 values.* It may also be that the loop/],
  [/ORS v[^]*/, '', 'error truncated at VECT', /ends within a line/],
  ['uv', 'p', 'warning array-name at p 2 6 int', /keeps only one/],
  ['UNSTRUCTURED_GRID', 'MULTIBLOCK', 'warning type-name at DATASET MULTIBLOCK', /neither shows nor checks/],
];

for (const [examples, isUndone] of [
  [UNDONE, true],
  [LEFT, false],
] as const) {
  for (const [sound, broken, found, message] of examples) {
    test(found, async () => {
      const text = MESH.replace(sound, broken);
      const result = await examine(text);
      assert.deepEqual(result.found, [found]);
      assert.match(result.messages, message);
      assert.equal(result.repaired, isUndone ? MESH : text);
    });
  }
}

test('the sound file has no problems', async () => {
  assert.deepEqual((await examine(MESH)).found, []);
});

test('NaN in text is no error, but not every VTK reads it', async () => {
  const { found } = await examine(MESH.replace('1.5 2.5 3.5 4.5', 'nan 2 3 4'));
  assert.deepEqual(found, ['hint non-finite at SCALARS p float 1', 'warning portability at nan 2 3 4 5.5 6.5']);
});

test('both explanations are given where the data of an image fits either', async () => {
  const shape = 'DATASET STRUCTURED_POINTS\nDIMENSIONS 3 2 1\nORIGIN 0 0 0\nSPACING 1 1 1\n';
  const { found, messages } = await examine(
    `${MESH.split('DATASET')[0]}${shape}CELL_DATA 6\nVECTORS v int\n${'1 2 3\n'.repeat(6)}`,
  );
  assert.deepEqual(found, ['error wrong-section at CELL_DATA 6']);
  assert.match(messages, /Write POINT_DATA\. It may also be that DIMENSIONS is wrong/);
});

test('colours in text are fractions', async () => {
  const coloured = (values: string) => MESH.replace(/VECTORS[^]*/, `COLOR_SCALARS c 1\n${values}\n`);
  const { found, repaired } = await examine(coloured('51 255'));
  assert.deepEqual([found, repaired], [['error value-type at COLOR_SCALARS c 1'], coloured('0.2 1')]);
});

test('an array that leaves its FIELD for the other section takes a FIELD line along', async () => {
  const { found, repaired } = await examine(MESH.replace('FieldData 1\n', 'FieldData 2\nm 1 2 int\n7 8\n'));
  assert.deepEqual(
    [found, repaired],
    [['error wrong-section at m 1 2 int'], `${MESH}FIELD FieldData 1\nm 1 2 int\n7 8\n`],
  );
});
