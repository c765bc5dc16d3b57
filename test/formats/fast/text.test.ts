import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import { fromByteText } from '../../../src/formats/bytes/text';
import { skipNumbers, skipOthers } from '../../../src/formats/fast/skip';
import { parseText } from '../../../src/formats/fast/text';
import { readIds } from '../../../src/formats/payloads/payload';
import { limitsOf, TextPayload } from '../../../src/formats/payloads/text-payload';
import { memorySource, spanAt, type ByteSource } from '../../../src/platform/byte-source';
import { forDraws, oneOf, type Draw } from './random';

const sourceOf = (text: string): ByteSource => memorySource(fromByteText(text));

function parse(text: string, type: Parameters<typeof parseText>[1]): number[] | undefined {
  const values = parseText(sourceOf(text), type, limitsOf(type), UNWATCHED);
  return values && [...values];
}

function digits(draw: Draw, count: number): string {
  return Array.from({ length: count }, () => draw(10)).join('');
}

/** Half way between two doubles, or just beside that. */
function nearTie(draw: Draw): string {
  const odd = (1n << 53n) + 2n * BigInt(draw(2 ** 30)) * BigInt(draw(2 ** 22)) + 1n;
  const power = draw(8);
  return draw(2) ? `${(odd << BigInt(power)) + BigInt(draw(3) - 1)}` : `${odd * 5n ** BigInt(power)}e-${power}`;
}

function real(draw: Draw): string {
  if (draw(5) === 0) return nearTie(draw);
  const mantissa = oneOf(draw, [`${digits(draw, 1 + draw(3))}.`, '.0', '0.000', '7']) + digits(draw, draw(22));
  const exponent = oneOf(draw, ['', '', `e-${draw(340)}`, `E+${draw(280)}`, `e${draw(30)}`, `e-0${draw(30)}`]);
  return oneOf(draw, ['', '-', '+']) + mantissa + exponent;
}

function joined(draw: Draw, tokens: readonly string[]): string {
  return tokens.map((token, i) => (i ? oneOf(draw, [' ', '\n', '\r\n   ', '\t']) : '') + token).join('');
}

test('reals are rounded as JavaScript rounds them, across parts', () =>
  forDraws(2, (draw) => {
    const tokens = Array.from({ length: 30_000 }, () => real(draw));
    assert.deepEqual(parse(joined(draw, tokens), 'Float64'), tokens.map(Number));
    const small = tokens.filter((token) => Math.abs(Number(token)) < 3e38);
    assert.deepEqual(parse(small.join(' '), 'Float32'), small.map(Number).map(Math.fround));
  }));

test('integers are read up to the limits of their type, and declined beyond', () =>
  forDraws(40, (draw) => {
    const type = oneOf(draw, ['Int8', 'UInt8', 'Int16', 'UInt16', 'Int32'] as const);
    const [lowest, highest] = limitsOf(type);
    const values = [lowest, highest, ...Array.from({ length: 200 }, () => draw(highest + 1) >> draw(31))];
    const text = joined(draw, values.map(String));
    assert.deepEqual(parse(text, type), values);
    for (const beyond of [lowest - 1, highest + 1, 2 ** 32 + 1, 2n ** 64n + 1n])
      assert.equal(parse(`${text} ${beyond}`, type), undefined);
  }));

test('a token is read only if it is one plain, finite number', () =>
  forDraws(1500, (draw) => {
    const token = Array.from({ length: 1 + draw(6) }, () => oneOf(draw, [...'0123459..-+eEd,/:\0\xb1'])).join('');
    const isReal = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(token) && Number.isFinite(Number(token));
    assert.deepEqual(parse(`1 ${token} 2`, 'Float64'), isReal ? [1, Number(token), 2] : undefined);
    assert.deepEqual(parse(`1 ${token}`, 'Int32'), /^[+-]?\d+$/.test(token) ? [1, Number(token) | 0] : undefined);
  }));

test('what is declined is still read, and 64-bit integers keep their type', async () => {
  const payload = (last: string, type: 'Int64' | 'Float32'): TextPayload => {
    const source = sourceOf(`${'-3 '.repeat(200)}${last}`);
    return new TextPayload(source, spanAt(0, source.size), type);
  };
  const long = `${'0'.repeat(300)}1.5`;
  assert.deepEqual(payload('5', 'Int64').read(199, 2, UNWATCHED), BigInt64Array.of(-3n, 5n));
  assert.deepEqual(payload('9007199254740993', 'Int64').read(200, 1, UNWATCHED), BigInt64Array.of(2n ** 53n + 1n));
  assert.deepEqual(payload('nan', 'Float32').read(199, 2, UNWATCHED), Float32Array.of(-3, NaN));
  assert.deepEqual(payload(long, 'Float32').read(199, 3, UNWATCHED), Float32Array.of(-3, 1.5));
  assert.deepEqual([...(await readIds(payload('5', 'Int64'), UNWATCHED, 1))], [0, ...Array(200).fill(-3), 5]);
});

test('a skip ends at the first word or tag, or at the end', () =>
  forDraws(30, (draw) => {
    const numbers = '1.5e-3 -20 3E4\n'.repeat(1 + draw(2 << draw(14))) + ' '.repeat(draw(16));
    const rest = oneOf(draw, ['', 'e 1', '<a> 1', 'POINTS <']);
    const [source, from] = [sourceOf(numbers + rest), draw(numbers.length)];
    assert.equal(skipNumbers(source, from), numbers.length);
    assert.equal(skipOthers(source, from, 0x3c), `${numbers}${rest}<`.indexOf('<'));
  }));
