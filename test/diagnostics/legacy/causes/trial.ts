import assert from 'node:assert/strict';
import { UNWATCHED } from '../../../../src/data/task';
import { OpenFile } from '../../../../src/engine/open-file';
import { readBytes } from '../../../../src/platform/byte-source';
import { contentsOfFile, type Contents } from '../../generator/contents';
import { Dice } from '../../generator/dice';
import { KINDS } from '../../generator/draft';
import { randomScript } from '../generator/random-script';
import { print, type Script } from '../generator/script';
import type { Cause } from './cause';
import { CELL_CAUSES } from './cells';
import { FRAMING_CAUSES } from './framing';
import { SIZE_CAUSES } from './sizes';
import { TEXT_CAUSES } from './text';

export const CAUSES = [...TEXT_CAUSES, ...FRAMING_CAUSES, ...SIZE_CAUSES, ...CELL_CAUSES];
export const ENCODINGS = ['ASCII', 'BINARY'] as const;
export type Encoding = (typeof ENCODINGS)[number];

const ATTEMPTS = 300;

export interface Trial {
  readonly causes: readonly Cause[];
  readonly valid: Buffer;
  readonly broken: Buffer;
  readonly contents: Contents;
}

export function suits({ only }: Cause, encoding: Encoding): boolean {
  return (only ?? encoding) === encoding;
}

/** Only the right size tells where the name of an array starts that follows binary values with no line end. */
function hasGluedNames({ isBinary, endsValues, blocks }: Script): boolean {
  return isBinary && !endsValues && blocks.some(({ words }) => words.keyword === 'FIELD' && Number(words.count) > 1);
}

/** A random file with the causes in it; nothing if no file suits them all. */
export function makeTrial(causes: readonly Cause[], encoding: Encoding, seed: number): Trial | undefined {
  const dice = new Dice(seed);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const { script, contents } = randomScript(dice.pick(KINDS), encoding === 'BINARY', dice);
    if (causes.length > 0 && hasGluedNames(script)) continue;
    const injections = causes.map((cause) => cause.plan(script, dice));
    if (!injections.every((inject) => inject)) continue;
    const valid = print(script);
    for (const inject of injections) if (inject) inject();
    return { causes, valid, contents, broken: print(script) };
  }
  return undefined;
}

/** Holds that the causes, and nothing else, are named once each, and that the repair brings the data back. */
export async function assertDiagnosed({ causes, broken, contents }: Trial): Promise<void> {
  const file = OpenFile.fromBytes('trial', broken);
  const problems = await file.problems('values', UNWATCHED);
  const mayWarn = causes.filter(({ mayBeHarmless }) => mayBeHarmless).map(({ code }) => code);
  const named = problems.filter(({ severity, code }) => severity === 'error' || mayWarn.includes(code));
  const report = problems.map(({ severity, code, message }) => `${severity} [${code}] ${message}`).join('\n');
  assert.deepEqual(named.map(({ code }) => code).sort(), causes.map(({ code }) => code).sort(), `Found: ${report}`);
  if (causes.some(({ isLoss }) => isLoss)) return;
  assert.deepEqual(await contentsOfFile(file), contents, `Other data: ${report}`);
  if (causes.length === 0) return;

  const repaired = OpenFile.fromBytes('repaired', readBytes(await file.repaired(UNWATCHED)));
  const left = (await repaired.problems('values', UNWATCHED)).filter(
    ({ severity, repairTitle }) => severity === 'error' || repairTitle,
  );
  assert.deepEqual(left, [], `Left after the repair: ${left[0]?.message}`);
  assert.deepEqual(await contentsOfFile(repaired), contents, `Other data in the repaired file: ${report}`);
}
