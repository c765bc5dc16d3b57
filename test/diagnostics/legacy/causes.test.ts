import assert from 'node:assert/strict';
import { test } from 'node:test';
import { onFile, seedsFor } from '../effort';
import { Dice } from '../generator/dice';
import type { Cause } from './causes/cause';
import { assertDiagnosed, CAUSES, ENCODINGS, makeTrial, suits, type Encoding } from './causes/trial';
import { canMeet } from '../pairs';

/** Returns how many files suited the causes. */
async function tryOut(causes: readonly Cause[], encoding: Encoding, seeds: readonly number[]): Promise<number> {
  let made = 0;
  for (const seed of seeds) {
    const trial = makeTrial(causes, encoding, seed);
    if (!trial) continue;
    made++;
    const label = `${encoding}: ${causes.map(({ name }) => name).join(' and ')}`;
    await onFile(seed, trial.broken, label, () => assertDiagnosed(trial));
  }
  return made;
}

for (const encoding of ENCODINGS) {
  const causes = CAUSES.filter((cause) => suits(cause, encoding));

  test(`${encoding}: a valid file has no errors and gives its data`, async () => {
    const seeds = seedsFor(encoding, 60);
    assert.equal(await tryOut([], encoding, seeds), seeds.length);
  });

  for (const cause of causes) {
    test(`${encoding}: ${cause.name} is named as ${cause.code}`, async () => {
      assert.ok((await tryOut([cause], encoding, seedsFor(cause.name, 4))) > 0);
    });
  }

  test(`${encoding}: two causes in one file are both named`, async () => {
    const seeds = seedsFor(`${encoding} pairs`, 100);
    let made = 0;
    for (const seed of seeds) {
      const dice = new Dice(~seed);
      const first = dice.pick(causes);
      made += await tryOut([first, dice.pick(causes.filter((other) => canMeet(first, other)))], encoding, [seed]);
    }
    assert.ok(made > 0.8 * seeds.length);
  });
}
