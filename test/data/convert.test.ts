import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { convert } from '../../src/data/convert';
import { boundsOf, explicitPoints } from '../../src/data/coordinates';
import type { Mesh } from '../../src/data/dataset';
import { EMPTY_EXTENT } from '../../src/data/extent';
import { attributesOf, count, doubles, imageOf, meshOf, valuesOf } from '../support/datasets';

const IMAGE = imageOf([1, 2, -1, 0, 3, 3], { origin: [10, 20, 30], spacing: [2, -3, 4] });
const TURNED = imageOf([1, 2, 0, 1, 0, 1], { spacing: [2, 3, 4], direction: [0, -1, 0, 1, 0, 0, 0, 0, 1] });

test('an image keeps its points and bounds as every other kind', () => {
  for (const kind of ['image', 'rectilinear', 'structured', 'unstructured', 'poly'] as const) {
    const converted = convert(IMAGE, kind);
    assert.equal(converted.kind, kind);
    assert.deepEqual([...explicitPoints(converted)], [12, 23, 42, 14, 23, 42, 12, 20, 42, 14, 20, 42]);
    assert.deepEqual(boundsOf(converted), [12, 14, 20, 23, 42, 42]);
    assert.equal(boundsOf(convert(imageOf(EMPTY_EXTENT), kind)), undefined);
  }
});

test('a turned image becomes hexahedra, because voxels lie along the axes', () => {
  const mesh = convert(TURNED, 'unstructured') as Mesh;
  assert.deepEqual([...mesh.cells.types], [CellType.Hexahedron]);
  assert.deepEqual([...mesh.cells.connectivity], [0, 1, 3, 2, 4, 5, 7, 6]);
  for (const dataset of [TURNED, mesh]) assert.deepEqual(boundsOf(dataset), [-3, 0, 2, 4, 0, 4]);
});

test('poly data sorts its cells by kind, and their values with them', async () => {
  const { Strip, Pixel, Empty, Line, Vertex, Quad } = CellType;
  const sizes = [4, 4, 0, 2, 1];
  const cells = [Strip, Pixel, Empty, Line, Vertex].map((type, i) => ({ type, ids: count(sizes[i]) }));
  const mesh = { ...meshOf(count(12), cells), cellData: attributesOf(doubles('n', count(5))) };
  const poly = convert(mesh, 'poly') as Mesh;
  assert.deepEqual([...poly.cells.types], [Vertex, Line, Quad, Strip]);
  assert.deepEqual([...poly.cells.connectivity], [0, 0, 1, 0, 1, 3, 2, 0, 1, 2, 3]);
  assert.deepEqual(await valuesOf(poly.cellData, 'n'), [4, 3, 1, 0]);
});

test('a conversion that would lose something is refused', () => {
  assert.throws(() => convert(TURNED, 'rectilinear'), /rotated image does not fit/);
  assert.throws(() => convert(TURNED, 'poly'), /cannot hold a hexahedron/);
  assert.throws(() => convert(convert(IMAGE, 'structured'), 'image'), /structured grid cannot become image/);
  assert.throws(() => convert(convert(IMAGE, 'unstructured'), 'structured'), /Anything fits a \.vtu/);
});
