import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Dice, times } from '../generator/dice';
import type { Cause } from './causes/cause';
import { assertDiagnosed, canMeet, CAUSES, ENCODINGS, makeTrial, SCALE, suits, type Encoding } from './causes/trial';

/** Returns how many files suited the causes. */
async function tryOut(causes: readonly Cause[], encoding: Encoding, seeds: readonly number[]): Promise<number> {
  let made = 0;
  for (const seed of seeds) {
    const trial = makeTrial(causes, encoding, seed);
    if (!trial) continue;
    made++;
    await assertDiagnosed(trial).catch((error: Error) => {
      error.message = `${encoding}, seed ${seed}, ${causes.map(({ name }) => name).join(' and ')}: ${error.message}`;
      throw error;
    });
  }
  return made;
}

const seedsFrom = (first: number, count: number) => times(count * SCALE, (i) => first + i);

for (const encoding of ENCODINGS) {
  const causes = CAUSES.filter((cause) => suits(cause, encoding));

  test(`${encoding}: a valid file has no errors and gives its data`, async () => {
    assert.equal(await tryOut([], encoding, seedsFrom(0, 60)), 60 * SCALE);
  });

  for (const [index, cause] of causes.entries()) {
    test(`${encoding}: ${cause.name} is named as ${cause.code}`, async () => {
      assert.ok((await tryOut([cause], encoding, seedsFrom(index * 1e6, 4))) > 0);
    });
  }

  test(`${encoding}: two causes in one file are both named`, async () => {
    let made = 0;
    for (const seed of seedsFrom(0, 120)) {
      const dice = new Dice(7919 * seed);
      const first = dice.pick(causes);
      made += await tryOut([first, dice.pick(causes.filter((other) => canMeet(first, other)))], encoding, [seed]);
    }
    assert.ok(made > 100 * SCALE);
  });
}
