import assert from 'node:assert/strict';
import { test } from 'node:test';
import { allArrays } from '../../../src/data/dataset';
import { LensError } from '../../../src/data/errors';
import { UNWATCHED } from '../../../src/data/task';
import { OpenFile } from '../../../src/engine/open-file';
import { readBytes } from '../../../src/platform/byte-source';

import { onFile, seedsFor } from '../effort';
import { Dice } from '../generator/dice';
import { ENCODINGS, makeTrial } from './causes/trial';

/** A place in the file, as often as not within a keyword line. */
function placeIn(file: string, dice: Dice): number {
  const { index, 0: line } = dice.pick([...file.matchAll(/[A-Z_]{5,}[ -~]*/g)]);
  return dice.chance(0.5) ? index + dice.between(0, line.length) : dice.between(0, file.length - 1);
}

const DAMAGE: Record<string, (file: string, dice: Dice) => string> = {
  cut: (file, dice) => file.slice(0, placeIn(file, dice)),
  flipped(file, dice) {
    const at = placeIn(file, dice);
    const byte = dice.chance(0.5) ? dice.pick([...'0123456789 \n-*']) : String.fromCharCode(dice.between(0, 255));
    return file.slice(0, at) + byte + file.slice(at + 1);
  },
  spliced: (file, dice) => file.slice(0, placeIn(file, dice)) + file.slice(placeIn(file, dice)),
  'short of a line'(file, dice) {
    const lines = file.split('\n');
    return lines.toSpliced(dice.between(0, lines.length - 1), 1).join('\n');
  },
};

async function loadAll(file: OpenFile): Promise<void> {
  const [{ dataset }] = (await file.content(UNWATCHED)).blocks;
  for (const { array } of allArrays(dataset))
    assert.equal((await array.load(UNWATCHED)).length, array.tuples * array.components);
}

async function assertDataOrError(bytes: Buffer): Promise<void> {
  const file = OpenFile.fromBytes('damaged', bytes);
  const problems = await file.problems('values', UNWATCHED);
  for (const { span, message } of problems) {
    assert.ok(span.start >= 0 && span.start <= span.end && span.end <= bytes.length, `Outside the file: ${message}`);
    assert.doesNotMatch(message.replace(/"[^"]*"|NaN or/g, ''), /undefined|NaN|Infinity/);
  }
  const { written } = file.diagnosis(UNWATCHED);
  written.outline();
  assert.ok(written.folds().every(({ span }, i, folds) => span.start >= (folds[i - 1]?.span.end ?? 0)));
  readBytes(await file.repaired(UNWATCHED));
  await loadAll(file).catch((error: unknown) => {
    if (!(error instanceof LensError)) throw error;
    assert.ok(
      problems.some(({ severity }) => severity === 'error'),
      `No data and no error: ${error.message}`,
    );
  });
}

for (const encoding of ENCODINGS) {
  for (const [name, damage] of Object.entries(DAMAGE)) {
    test(`${encoding}: a file that is ${name} gives data or an error`, async () => {
      for (const seed of seedsFor(`${encoding} ${name}`, 60)) {
        const valid = makeTrial([], encoding, seed)!.valid.toString('latin1');
        const bytes = Buffer.from(damage(valid, new Dice(~seed)), 'latin1');
        await onFile(seed, bytes, name, () => assertDataOrError(bytes));
      }
    });
  }
}
