import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import { TRIANGLES } from '../../support/hand-written';
import { positionIn, serviceFor } from './service';

/** The cursor is at `|`. */
function complete(marked: string, isLegacy = false) {
  return serviceFor(marked.replace('|', '')).complete({ position: positionIn(marked, '|'), isLegacy }, UNWATCHED);
}

const labels = (marked: string, isLegacy = false) => complete(marked, isLegacy).suggestions.map(({ label }) => label);
const PIECE = '<VTKFile><UnstructuredGrid><Piece>';

test('elements are those that their parent can hold', () => {
  assert.deepEqual(labels('|'), ['VTKFile']);
  assert.deepEqual(labels(`${PIECE}<Points></Points><PointData>\n<Da|`), ['DataArray', 'Array']);
  assert.equal(complete(`${PIECE}<PointData><Da|`).typed, 2);
  assert.deepEqual(labels(`${PIECE}<Points></Points></|`), ['Piece']);
  assert.match(complete('<VTKFile><ImageData><|').suggestions[0].snippet!, /^Piece Extent=/);
});

test('attributes leave out those that are there', () => {
  assert.deepEqual(labels('<VTKFile><UnstructuredGrid><Piece | NumberOfPoints="4">'), ['NumberOfCells']);
  assert.ok(!labels(`${PIECE}<Points><DataArray type="Float32" N|`).includes('type'));
});

test('values are those that the attribute can have', () => {
  assert.deepEqual(labels(`${PIECE}<Points><DataArray type="Int8" format="a|"`), ['ascii', 'binary', 'appended']);
  assert.deepEqual(labels(TRIANGLES.replace('Scalars="heat"', 'Scalars="|"')), ['heat']);
  assert.ok(labels(`${PIECE}<Cells><DataArray Name="|`).includes('connectivity'));
});

test('nothing is offered among values or in a comment', () => {
  assert.deepEqual(labels(TRIANGLES.replace('20.5', '20.5 |')), []);
  assert.deepEqual(labels(`${PIECE}<!-- some |`), []);
});

test('a legacy line starts with a keyword, which decides what follows', () => {
  const head = '# vtk DataFile Version 3.0\ntitle\n';
  assert.deepEqual(labels('|', true), ['# vtk DataFile Version 3.0']);
  assert.deepEqual(labels(`# vtk DataFile Version 3.0\nti|`, true), []);
  assert.deepEqual(labels(`${head}|`, true), ['ASCII', 'BINARY']);
  assert.ok(labels(`${head}ASCII\nDATASET UN|`, true).includes('UNSTRUCTURED_GRID'));
  assert.ok(labels(`${head}ASCII\nDATASET POLYDATA\nPO|`, true).includes('POINTS'));
  assert.ok(labels(`${head}ASCII\nDATASET POLYDATA\nPOINTS 4 |`, true).includes('double'));
  assert.deepEqual(labels(`${head}ASCII\nDATASET POLYDATA\nPOINTS 4 float\n0 1 |`, true), []);
});
