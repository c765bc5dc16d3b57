import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CODES } from '../../src/diagnostics/problem';
import { assertDiagnosed, CAUSES, makeTrial, suits } from './causes/trial';
import { onFile, seedsFor } from './effort';
import { Dice } from './generator/dice';
import { KINDS, STORAGES } from './generator/draft';

test('each error code of XML has a cause that is injected', () => {
  const errors = CODES.slice(0, CODES.indexOf('text-encoding') + 1);
  // The tests of advice cover versions; the other two belong to other formats.
  assert.deepEqual(
    errors.filter((code) => !CAUSES.some((cause) => cause.code === code)),
    ['hdf5-damage', 'file-version', 'keyword'],
  );
});

for (const kind of KINDS) {
  test(`a valid ${kind} has no error in any storage`, async () => {
    for (const [index, seed] of seedsFor(kind, STORAGES.length).entries()) {
      const trial = makeTrial([], STORAGES[index % STORAGES.length], seed, [kind])!;
      await onFile(seed, trial.broken, kind, () => assertDiagnosed(trial));
    }
  });
}

for (const cause of CAUSES) {
  test(`${cause.code}: ${cause.name}`, async () => {
    const seeds = seedsFor(cause.name, 6);
    const storages = new Dice(seeds[0]).shuffled(STORAGES.filter((storage) => suits(cause, storage)));
    let tried = 0;
    for (const [index, seed] of seeds.entries()) {
      const trial = makeTrial([cause], storages[index % storages.length], seed);
      if (!trial) continue;
      await onFile(seed, trial.broken, cause.name, () => assertDiagnosed(trial));
      tried++;
    }
    assert.ok(tried > seeds.length / 2, `Only ${tried} files suited it.`);
  });
}
