import assert from 'node:assert/strict';
import { test } from 'node:test';
import { allArrays } from '../../src/data/dataset';
import { LensError } from '../../src/data/errors';
import { UNWATCHED } from '../../src/data/task';
import { OpenFile } from '../../src/engine/open-file';
import { readBytes } from '../../src/platform/byte-source';
import { onFile, seedsFor } from './effort';
import { Dice, times } from './generator/dice';
import { KINDS, STORAGES } from './generator/draft';
import { print, toBytes, toText } from './generator/print';
import { randomDraft } from './generator/random-draft';

const NUMBERS = ['0', '-1', '1', '2147483648', '99999999999', '1e308', '0.5', 'nan', ''];

function spliced(file: string, at: number, length: number, text = ''): string {
  return file.slice(0, at) + text + file.slice(at + length);
}

function atMatch(pattern: RegExp, change: (match: string, dice: Dice) => string) {
  return (file: string, dice: Dice) => {
    const match = dice.pick([...file.matchAll(pattern)]);
    return match ? spliced(file, match.index, match[0].length, change(match[0], dice)) : file;
  };
}

const DAMAGE: Record<string, (file: string, dice: Dice) => string> = {
  'a cut': (file, dice) => file.slice(0, dice.between(0, file.length)),
  'a flipped bit': atMatch(/[^]/g, (byte, dice) => String.fromCharCode(byte.charCodeAt(0) ^ (1 << dice.between(0, 7)))),
  'lost bytes': (file, dice) => spliced(file, dice.between(0, file.length), dice.between(1, 200)),
  'bytes from elsewhere': (file, dice) => {
    const from = dice.between(0, file.length);
    const text = file.slice(from, from + dice.between(1, 300));
    return spliced(file, dice.between(0, file.length), dice.pick([0, text.length]), text);
  },
  'a wild number': atMatch(/(?<=[" ])-?\d+(?=[" ])/g, (_, dice) => dice.pick(NUMBERS)),
  'a tag lost or doubled': atMatch(/<[^<>]*>/g, (tag, dice) => dice.pick(['', tag + tag])),
  'a lost attribute': atMatch(/ \w+="[^"]*"/g, () => ''),
};

async function assertAnswered(bytes: Buffer): Promise<void> {
  const file = OpenFile.fromBytes('damaged', bytes);
  const problems = await file.problems('values', UNWATCHED);
  for (const { span, message } of problems) {
    assert.ok(span.start >= 0 && span.start <= span.end && span.end <= bytes.length, `Outside the file: ${message}`);
    assert.doesNotMatch(message.replace(/"[^"]*"/g, '""'), /undefined|NaN(?! or)|\[object|Infinity|(?<!\.)\.\.(\s|$)/);
  }
  try {
    for (const { dataset } of (await file.content(UNWATCHED)).blocks)
      for (const { array } of allArrays(dataset)) await array.load(UNWATCHED);
  } catch (thrown) {
    if (!(thrown instanceof LensError)) throw thrown;
    const isExplained = problems.some(({ severity }) => severity === 'error');
    assert.ok(isExplained, `No data and no error: ${thrown.message}`);
  }
  const repaired = OpenFile.fromBytes('repaired', readBytes(await file.repaired(UNWATCHED)));
  const left = (await repaired.problems('values', UNWATCHED)).filter(({ severity }) => severity === 'error');
  if (problems.every(({ severity, repairTitle }) => severity !== 'error' || repairTitle)) assert.deepEqual(left, []);
}

for (const [name, damage] of Object.entries(DAMAGE)) {
  test(`a file with ${name} gives its data or an error`, async () => {
    for (const seed of seedsFor(name, 40)) {
      const dice = new Dice(seed);
      const valid = print(randomDraft(dice.pick(KINDS), dice.chance(0.2) ? STORAGES[0] : dice.pick(STORAGES), dice));
      const bytes = toBytes(
        times(dice.pick([1, 1, 3]), () => damage).reduce((file, again) => again(file, dice), toText(valid)),
      );
      await onFile(seed, bytes, name, () => assertAnswered(bytes));
    }
  });
}
