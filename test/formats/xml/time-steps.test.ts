// Several steps in one file, laid out as VTK's WriteNextTime does.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Mesh, RectilinearGrid } from '../../../src/data/dataset';
import { UNWATCHED } from '../../../src/data/task';
import { inText, open, problemsOf } from '../../diagnostics/examine';

const at = (step: number, name: string, values: number[], type = 'Float64') =>
  inText(name, type, values, ` TimeStep="${step}"`);

test('each step has its own cells, and the field data of the first', async () => {
  const cells = [
    [0, 1, 2],
    [1, 3, 2],
  ].map((ids, step) => at(step, 'connectivity', ids, 'Int32') + at(step, 'offsets', [3], 'Int32'));
  const file = open(`<VTKFile type="PolyData"><PolyData TimeValues="0 0.5">
<FieldData>${inText('Re', 'Float64', [100], ' TimeStep="0" NumberOfTuples="1"')}</FieldData>
<Piece NumberOfPoints="4" NumberOfPolys="1">
<Points>${inText('P', 'Float32', [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0], ' NumberOfComponents="3"')}</Points>
<Polys>${cells.join('')}</Polys></Piece></PolyData></VTKFile>`);
  for (const [time, ids] of [
    [0.5, [1, 3, 2]],
    [0, [0, 1, 2]],
  ] as const) {
    const { cells, fieldData } = (await file.content(UNWATCHED, time)).blocks[0].dataset as Mesh;
    assert.deepEqual(Array.from(cells.connectivity), ids);
    assert.deepEqual(
      fieldData.map(({ name }) => name),
      ['Re'],
    );
  }
});

test('the axes of the steps may be listed in either order, and some may not change', async () => {
  const [x, y, z] = [[0, 1, 2], [0, 5], [9]].map((values, axis) =>
    [0, 1].map((step) =>
      at(
        step,
        'xyz'[axis],
        values.map((value) => value + step),
      ),
    ),
  );
  const fixedX = inText('x', 'Float64', [1, 2, 3]);
  for (const axes of [
    [...x, ...y, ...z],
    [x[0], y[0], z[0], x[1], y[1], z[1]],
    [fixedX, ...y, ...z],
  ]) {
    const text = `<VTKFile type="RectilinearGrid"><RectilinearGrid WholeExtent="0 2 0 1 0 0" TimeValues="0 1">
<Piece Extent="0 2 0 1 0 0"><Coordinates>${axes.join('')}</Coordinates></Piece></RectilinearGrid></VTKFile>`;
    assert.deepEqual(await problemsOf(text), []);
    const { coordinates } = (await open(text).content(UNWATCHED, 1)).blocks[0].dataset as RectilinearGrid;
    assert.deepEqual(
      coordinates.map((values) => Array.from(values)),
      [[1, 2, 3], [1, 6], [10]],
    );
  }
});
