import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { runCli } from '../../src/cli/cli';
import { loadedArray } from '../../src/data/data-array';
import { cellCount, type Dataset } from '../../src/data/dataset';
import { ParameterError } from '../../src/data/errors';
import { HIDDEN_CELL } from '../../src/data/ghosts';
import { quoteName } from '../../src/data/quote-name';
import type { Step } from '../../src/data/steps';
import { assertAllClose } from '../support/close';
import { attributesOf, count, doubles, ghosts, imageOf, meshOf, valuesOf } from '../support/datasets';
import { filtered } from '../support/measure';
import { outcomeOf } from '../support/pipelines';

const ODD_NAMES = ['wall stress', "it's \\", 'and', '2nd', 'ρ', '__proto__', 'a.b'];

/** Four lines in a row. */
const ROW = imageOf([0, 4, 0, 0, 0, 0], {
  origin: [10, 20, 30],
  pointData: attributesOf(
    doubles('p', [1, 2, 3, 4, NaN]),
    doubles('T', [300, 310, 320, 330, 340]),
    { ...doubles('U', [3, -4, 12, ...count(12)], 3), componentNames: ['east', 'north', 'up'] },
    doubles('S', count(30, 1), 6),
    doubles('both', [1, 1, 1, 1, 1]),
    loadedArray('label', 'String', 1, [...'abcde']),
    ...ODD_NAMES.map((name, i) => doubles(name, count(5, i))),
  ),
  cellData: attributesOf(
    doubles('id', count(4)),
    doubles('both', [2, 2, 2, 2]),
    loadedArray('single', 'Float32', 1, Float32Array.of(0, 0.1, 0.2, 0.7)),
    loadedArray('big', 'Int64', 1, BigInt64Array.of(2n ** 53n, 2n ** 53n + 1n, -(2n ** 62n) - 1n, 5n)),
    loadedArray('huge', 'UInt64', 1, BigUint64Array.of(2n ** 53n + 1n, 2n ** 53n + 1n, 2n ** 64n - 2n, 2n ** 64n - 1n)),
  ),
  fieldData: [doubles('TIME', [7])],
});

async function calculated(
  expression: string,
  input: Dataset = ROW,
): Promise<{ on: string; values: number[]; components: number }> {
  const { pointData, cellData } = await filtered(input, { type: 'calculator', expression });
  const attributes = pointData.arrays.at(-1)?.name === 'Result' ? pointData : cellData;
  const values = (await valuesOf(attributes, 'Result')) as number[];
  return { on: attributes === pointData ? 'point' : 'cell', values, components: attributes.arrays.at(-1)!.components };
}

describe('the value at the first point', () => {
  const M = '[[1, 2, 3], [0, 1, 4], [5, 6, 0]]';
  const cases: [string, ...number[]][] = [
    ['1 + 2 * 3 - 8 / 4 / 2', 6],
    ['[-2^2, 2^3^2, 2**-1, 7 % 4, 1.5d2, .5e1]', -4, 512, 0.5, 3, 150, 5],
    ['[p < 2, 0 < p <= 1, 0 < p < 1, (3 > 2) > 1, 3 > 2 > 1, p != 1]', 1, 1, 0, 0, 1, 0],
    ['[1 || 0 && 0, not p > 5, !p + 1, 1 xor 1 xor 1, one(1, 1, 1), nand(1, 0), nan or 0]', 1, 1, 1, 1, 0, 1, 0],
    ['p > 1 ? 5 : p > 0 ? U : 7', 3, -4, 12],
    ['[x, y, coords.z, TIME, cos(pi), ln(e), degrees(atan2(1, 1))]', 10, 20, 30, 7, -1, 1, 45],
    ['[round(-2.5), clamp(T, 0, 5), max(U), min(p, 0, 2), isnan(0 / 0), isfinite(inf)]', -3, 5, 12, 0, 1, 0],
    ['[U.x, U.Y, U[1 + 1], U.north, mag(U), norm1(U), normInf(U)]', 3, -4, 12, -4, 13, 19, 12],
    ['26 * normalise(U) + normalize(0 * U)', 6, -8, 24],
    ['cross(U, iHat) * dot(U, [1, 1, 0])', 0, -12, -4],
    [`[det(${M}), trace(${M}), ${M}[1, 2], ${M}.zx, ${M}[1]]`, 1, 2, 4, 5, 2],
    [`inverse(${M})`, -24, 18, 5, 20, -15, -4, -5, 4, 1],
    [`${M} @ transpose(${M})`, 14, 14, 17, 14, 17, 6, 17, 6, 61],
    [`${M} @ U - dot(U, ${M})`, -32, -30, -2],
    ['S - identity', 0, 4, 6, 4, 1, 5, 6, 5, 2],
    ['[trace(S), det(S), S.zy, S[0, 2], outer(U, jHat).zy]', 6, 101, 5, 6, 12],
    ['[div(U), grad(T).x, curl(U).y, curl(U).z]', -3, 10, 10, 5],
    [`[${ODD_NAMES.map(quoteName).join()}, "wall stress", \`and\`]`, ...count(ODD_NAMES.length), 0, 2],
    [Array(1000).fill('p').join('+'), 1000],
  ];
  for (const [expression, ...expected] of cases) {
    test(expression.slice(0, 80), async () => {
      const { values, components } = await calculated(expression);
      assertAllClose(values.slice(0, components), expected);
    });
  }
});

describe('calculator', () => {
  test('puts its result where its inputs are', async () => {
    const cases: [string, string, number[]][] = [
      ['both', 'point', [1, 1, 1, 1, 1]],
      ['cell(both)', 'cell', [2, 2, 2, 2]],
      ['both * x + id', 'cell', [21, 24, 27, 30]],
      ['id + cell(T)', 'cell', [305, 316, 327, 338]],
      ['T + point(id)', 'point', [300, 310.5, 321.5, 332.5, 343]],
      ['any(T > 325)', 'cell', [0, 0, 1, 1]],
    ];
    for (const [expression, on, values] of cases)
      assert.deepEqual(await calculated(expression), { on, values, components: 1 });
  });

  test('replaces an array and makes it active', async () => {
    const { pointData } = await filtered(
      ROW,
      { type: 'calculator', expression: 'T - 300', name: 'T' },
      { type: 'calculator', expression: '-U' },
    );
    assert.deepEqual(await valuesOf(pointData, 'T'), [0, 10, 20, 30, 40]);
    assert.deepEqual(pointData.active, { Scalars: 'T', Vectors: 'Result' });
  });

  test('works across chunks', async () => {
    const { values } = await calculated('[x, 2 * x]', imageOf([0, 2500, 0, 0, 0, 0]));
    assert.deepEqual(
      values,
      count(2501).flatMap((x) => [x, 2 * x]),
    );
  });

  test('does not take a constant for an array that one block lacks', async () => {
    const withE = { ...ROW, pointData: attributesOf(doubles('e', count(5))) };
    const { blocks, notes } = await outcomeOf([withE, ROW], [{ type: 'calculator', expression: 'e' }]);
    assert.deepEqual(await valuesOf(blocks[0].dataset.pointData, 'Result'), count(5));
    assert.equal(blocks[1].dataset, ROW);
    assert.match(notes![0], /skips 1 block of 2/);
  });
});

describe('a mistake is pointed at', () => {
  const cases: [marked: string, message: RegExp][] = [
    ['1 + «t»', /No array is named "t"\. Did you mean "T"\?/],
    ['«Tt» * 2', /Did you mean "T"\?/],
    ['«wall_stress»', /Did you mean 'wall stress'\?/],
    ['wall «stress»', /needs quotes/],
    ['«constructor»', /No array is named/],
    ['«toString»(p)', /No function is named/],
    ['U.«constructor»', /It has east, north and up/],
    ['«sqr»(p)', /Did you mean "sqrt"\?/],
    ['«magnitude»(U)', /Did you mean "mag"\?/],
    ['«norm»(U)', /mag .* normalize/],
    ['«cross(U)»', /takes 2 values, not 1/],
    ['U[«3»]', /from 0 to 2/],
    ['«U» > 1', /has 3 components/],
    ['«U» + S', /"S" has 6/],
    ['det(«U»)', /a matrix/],
    ['p / max(«p»)', /not the values of a whole array/],
    ['p + «id»', /Write point\(id\)/],
    ['«label» + 1', /holds text/],
    ['p «=» 1', /Write ==/],
    ['2 * «(»p + 1', /has no "\)"/],
    ['p + 1«)»', /does not belong/],
    ['p «+»', /must follow/],
    ['2«p»', /operator is missing/],
    ['p + «"T»', /never closed/],
    ['«»', /empty/],
    [`${'('.repeat(100)}«(»1`, /nested too deeply/],
    ['grad(«grad(grad(grad(grad(U))))»)', /81 at most/],
  ];
  for (const [marked, message] of cases) {
    test(marked.slice(-40), async () => {
      const text = marked.replace(/[«»]/g, '');
      const place = { text, start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
      await assert.rejects(calculated(text), ParameterError);
      await assert.rejects(calculated(text), { message, place, parameter: 'expression' });
    });
  }

  test('on the command line', async () => {
    const lines: string[] = [];
    const pipeline = JSON.stringify([{ type: 'threshold', where: 'x > 1 && presure < 2' }]);
    const output = { out: assert.fail, err: (line: string) => void lines.push(line) };
    assert.equal(await runCli(['run', 'samples/cylinder-flow.vtr', '--pipeline', pipeline], output), 1);
    assert.match(lines.join('\n'), /Did you mean "pressure"\?\n {2}x > 1 && presure < 2\n {11}\^{7}$/);
  });
});

describe('threshold', () => {
  const kept = async (step: object, input: Dataset = ROW) =>
    valuesOf((await filtered(input, { type: 'threshold', ...step } as Step)).cellData, 'id');
  const cases: [object, number[]][] = [
    [{ where: 'T <= 310 || T >= 320' }, [0, 2, 3]],
    [{ where: 'all(if(T <= 310 || T >= 320, 1, 0))' }, [0, 1, 2, 3]],
    [{ where: 'T > 312 && T < 318', points: 'any' }, [1]],
    [{ where: 'any(T > 312 && T < 318)' }, []],
    [{ array: 'T', min: 312, max: 318, points: 'any' }, [1]],
    [{ where: '!(T > 305)' }, [0]],
    [{ where: 'T >= 310 and id != 2' }, [1, 3]],
    [{ where: 'p > 0' }, [0, 1, 2]],
    [{ where: 'any(isnan(p))' }, [3]],
    [{ where: 'id' }, [1, 2, 3]],
    [{ where: 'big == 9007199254740993' }, [1]],
    [{ where: 'big < -4611686018427387904' }, [2]],
    [{ where: 'huge > 18446744073709551614' }, [3]],
    [{ where: 'huge == big' }, [1]],
    [{ where: 'big < inf && big > 4.5' }, [0, 1, 3]],
    [{ where: 'single == 0.1 || single >= 0.7' }, [1, 3]],
    [{ array: 'single', min: 1e-60, max: 0.2 }, [1, 2]],
    [{ array: 'U', min: 7, max: 13 }, [2]],
    [{ array: 'T', min: 320 }, [2, 3]],
    [{ array: 'T', max: 320 }, [0, 1]],
  ];
  for (const [step, ids] of cases) test(JSON.stringify(step), async () => assert.deepEqual(await kept(step), ids));

  test('suggests values that keep some cells and remove some', async () => {
    for (const step of [
      {},
      { by: 'expression' },
      { by: 'outputs' },
      { array: 'U' },
      { array: 'single' },
      { points: 'any' },
    ]) {
      const { length } = await kept(step);
      assert.ok(length > 0 && length < 4, JSON.stringify(step));
    }
    const peak = doubles(
      'id',
      count(10_000).map((i) => +(i === 4321)),
    );
    assert.deepEqual(await kept({}, imageOf([0, 100, 0, 100, 0, 0], { cellData: attributesOf(peak) })), [1]);
  });

  test('keeps no hidden cell, even in a complement', async () => {
    const cellData = attributesOf(...ROW.cellData.arrays, ...ghosts([0, HIDDEN_CELL, 0, 0]).arrays);
    assert.deepEqual(await kept({ where: 'not id > 2' }, { ...ROW, cellData }), [0, 2]);
  });

  test('groups the blocks of each output, and says which is empty', async () => {
    const outputs = { hot: 'T >= 330', 'the rest': '!hot', none: "hot && 'the rest'" };
    const { blocks, notes } = await outcomeOf([ROW, meshOf([], []), { ...ROW }], [{ type: 'threshold', outputs }]);
    assert.deepEqual(
      blocks.map(({ groups, name, dataset }) => `${groups}/${name}: ${cellCount(dataset)}`),
      Object.entries({ hot: 1, 'the rest': 3, none: 0 }).flatMap(([name, n]) =>
        [0, 2].map((i) => `${name}/block ${i}: ${n}`),
      ),
    );
    assert.equal(notes!.at(-1), 'threshold: "none": No cell passes.');
  });

  test('thins a huge grid that is only drawn', async () => {
    const ends = new Uint8Array(4_300_000).fill(1, 0, 43_000);
    const cellData = attributesOf(loadedArray('end', 'UInt8', 1, ends));
    const steps = [{ type: 'threshold', where: 'end' }];
    const { blocks, isReduced } = await outcomeOf([imageOf([0, 4_300_000, 0, 0, 0, 0], { cellData })], steps, {
      isPreview: true,
    });
    assert.deepEqual([isReduced, cellCount(blocks[0].dataset)], [true, 42_000]);
  });

  test('refuses a condition beside a range', () => assert.rejects(kept({ where: 'id', min: 1 }), /not both/));

  test('refuses a range that is upside down', () =>
    assert.rejects(kept({ array: 'T', min: 2, max: 1 }), { parameter: 'min', message: /above "max"/ }));
});
