import assert from 'node:assert/strict';
import { UNWATCHED } from '../../../src/data/task';
import { OpenFile } from '../../../src/engine/open-file';
import { readBytes } from '../../../src/platform/byte-source';
import { contentsOfDraft, contentsOfFile, type Contents } from '../generator/contents';
import { Dice } from '../generator/dice';
import { KINDS, type Kind, type Storage } from '../generator/draft';
import { print, toText } from '../generator/print';
import { randomDraft } from '../generator/random-draft';
import type { Cause } from './cause';
import { CELL_CAUSES } from './cells';
import { FRAMING_CAUSES } from './framing';
import { MARKUP_CAUSES } from './markup';
import { NUMBER_CAUSES } from './numbers';
import { SIZE_CAUSES } from './sizes';

export const CAUSES = [...SIZE_CAUSES, ...FRAMING_CAUSES, ...CELL_CAUSES, ...NUMBER_CAUSES, ...MARKUP_CAUSES];

const ATTEMPTS = 200;

export interface Trial {
  readonly causes: readonly Cause[];
  readonly valid: Buffer;
  readonly broken: Buffer;
  readonly contents: Contents;
}

export function suits(cause: Cause, storage: Storage): boolean {
  return cause.suits?.(storage) ?? true;
}

/** A random file with the causes in it; nothing if no file suits them all. */
export function makeTrial(
  causes: readonly Cause[],
  storage: Storage,
  seed: number,
  kinds: readonly Kind[] = KINDS,
): Trial | undefined {
  const dice = new Dice(seed);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const draft = randomDraft(dice.pick(kinds), storage, dice);
    const injections = causes.map((cause) => cause.plan(draft, dice));
    if (!injections.every((inject) => inject)) continue;
    const [valid, contents] = [print(draft), contentsOfDraft(draft)];
    for (const inject of injections) if (inject) inject();
    return { causes, valid, contents, broken: print(draft) };
  }
  return undefined;
}

/** Holds that the causes, and nothing else, are named once each, and that the repair brings the data back. */
export async function assertDiagnosed({ causes, valid, broken, contents }: Trial): Promise<void> {
  const file = OpenFile.fromBytes('trial', broken);
  const problems = await file.problems('values', UNWATCHED);
  const mayWarn = causes.filter(({ mayBeHarmless }) => mayBeHarmless).map(({ code }) => code);
  const named = problems.filter(
    ({ severity, code, repairTitle }) => severity === 'error' || repairTitle || mayWarn.includes(code),
  );
  const report = problems.map(({ severity, code, message }) => `${severity} [${code}] ${message}`).join('\n');
  assert.deepEqual(named.map(({ code }) => code).sort(), causes.map(({ code }) => code).sort(), `Found: ${report}`);
  if (causes.some(({ isLoss }) => isLoss)) return;
  assert.ok(
    named.every(({ repairTitle }) => repairTitle),
    `No repair: ${report}`,
  );
  assert.deepEqual(await contentsOfFile(file), contents, `Other data: ${report}`);
  if (causes.length === 0) return;

  const bytes = Buffer.from(readBytes(await file.repaired(UNWATCHED)));
  const repaired = OpenFile.fromBytes('repaired', bytes);
  const left = (await repaired.problems('values', UNWATCHED)).filter(
    ({ severity, repairTitle }) => severity === 'error' || repairTitle,
  );
  assert.deepEqual(left, [], `Left after the repair: ${left[0]?.message}`);
  assert.deepEqual(await contentsOfFile(repaired), contents, `Other data in the repaired file: ${report}`);
  if (causes.every(({ isUndone }) => isUndone))
    assert.equal(layoutFree(bytes), layoutFree(valid), `Other bytes: ${report}`);
}

/** A repair cannot know where an attribute of the root stood, or how a number was aligned. */
function layoutFree(bytes: Buffer): string {
  return toText(bytes)
    .replace(/<VTKFile (.*)>/, (_, attributes: string) => attributes.split(' ').sort().join())
    .replace(/offset=" +/g, 'offset="');
}
