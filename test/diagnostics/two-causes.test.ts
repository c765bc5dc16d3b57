import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertDiagnosed, CAUSES, makeTrial, suits } from './causes/trial';
import { canMeet } from './pairs';
import { onFile, seedsFor } from './effort';
import { Dice } from './generator/dice';
import { STORAGES } from './generator/draft';

const REPAIRABLE = CAUSES.filter(({ isLoss }) => !isLoss);

for (const code of new Set(REPAIRABLE.map((cause) => cause.code))) {
  test(`${code} and a second cause are each named once, and both are repaired`, async () => {
    const seeds = seedsFor(`${code} and another`, 10);
    let tried = 0;
    for (const seed of seeds) {
      const dice = new Dice(~seed);
      const first = dice.pick(REPAIRABLE.filter((cause) => cause.code === code));
      const storage = dice.pick(STORAGES.filter((each) => suits(first, each)));
      const second = dice.pick(REPAIRABLE.filter((cause) => suits(cause, storage) && canMeet(first, cause)));
      const trial = makeTrial([first, second], storage, seed);
      if (!trial) continue;
      await onFile(seed, trial.broken, `${first.name} and ${second.name}`, () => assertDiagnosed(trial));
      tried++;
    }
    assert.ok(tried > seeds.length / 2, `Only ${tried} files suited both.`);
  });
}
