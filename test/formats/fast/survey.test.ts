import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../../src/data/cells/cell-types';
import { validateCells } from '../../../src/data/cells/validate';
import { boundsOfPoints } from '../../../src/data/coordinates';
import { checkCells, hasCellType } from '../../../src/formats/fast/cells';
import { noteHighestId } from '../../../src/formats/fast/highest-ids';
import { measureSizes, sampleAsNumbers } from '../../../src/formats/fast/sizes';
import { surveyPoints, surveyValues } from '../../../src/formats/fast/survey';
import { forDraws, oneOf } from './random';

test('large arrays get the exact range, sum and bounds of their finite values', () =>
  forDraws(20, (draw) => {
    const values = new (draw(2) ? Float32Array : Float64Array)(3 * (20_000 + draw(9000)));
    for (let i = 0; i < values.length; i++) values[i] = draw(1e9) / 7 - 1e8;
    for (let left = draw(4); left > 0; left--) values[draw(values.length)] = oneOf(draw, [NaN, -Infinity, 1e30, -1e30]);
    const finite = [...values].filter(Number.isFinite);
    const { min, max, mean, nonFinite } = surveyValues(values);
    assert.deepEqual(
      [min, max, mean, nonFinite],
      [
        finite.reduce((a, b) => Math.min(a, b)),
        finite.reduce((a, b) => Math.max(a, b)),
        finite.reduce((a, b) => a + b) / finite.length,
        values.length - finite.length,
      ],
    );
    assert.deepEqual(surveyPoints(values), boundsOfPoints(values));
  }));

test('the mean of huge values is found though their sum overflows', () => {
  assert.equal(surveyValues(new Float64Array(50_000).fill(2 ** 1009)).mean, 2 ** 1009);
});

test('one bad cell among many is found wherever it is', () =>
  forDraws(30, (draw) => {
    const count = 40_000;
    const types = new Uint8Array(count).fill(CellType.Triangle);
    const offsets = new Int32Array(count + 1).map((_, cell) => 3 * cell);
    const [cell, fault] = [oneOf(draw, [0, 16_383, 16_384, count - 1, draw(count)]), draw(4)];
    const connectivity = new Int32Array(fault === 0 ? 3 * cell : 3 * count);
    if (fault === 1) types[cell] = CellType.Quad;
    if (fault === 2) offsets[cell + 1]--;
    if (fault === 3) connectivity[3 * cell] = 1;
    noteHighestId(connectivity, Uint32Array.of(fault === 3 ? 1 : 0));
    const { faults } = checkCells({ types, offsets, connectivity }, 1);
    assert.equal(Object.values(faults)[0].cell, cell);
    assert.deepEqual(faults, validateCells({ types, offsets, connectivity }, 1).faults);
    assert.equal(hasCellType(types, CellType.Quad), fault === 1);
  }));

test('a large sample is converted and measured as a plain list is', () =>
  forDraws(20, (draw) => {
    const words = Uint32Array.from({ length: 4000 }, () => oneOf(draw, [0, 0, draw(2 ** 32), 2 ** 31, 2 ** 32 - 1]));
    const integers = new (draw(2) ? BigInt64Array : BigUint64Array)(words.buffer);
    const values = sampleAsNumbers(integers);
    assert.deepEqual([...values], [...integers].map(Number));
    values[draw(values.length)] = oneOf(draw, [NaN, -Infinity, -0, 1e-15, -1e-300]);
    assert.deepEqual(measureSizes(values, 1e-15, 1e15), measureSizes([...values], 1e-15, 1e15));
  }));
