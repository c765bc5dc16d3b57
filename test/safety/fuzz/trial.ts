import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TooLarge } from '../../../src/data/budget';
import { LensError } from '../../../src/data/errors';
import { UNWATCHED } from '../../../src/data/task';
import { withFile } from '../../../src/cli/input';
import { summarize } from '../../../src/engine/summary';
import { decodeText } from '../../../src/formats/bytes/text';
import type { ReadingChoices } from '../../../src/platform/file-path';
import { Dice, times } from '../../diagnostics/generator/dice';
import { serviceOf, view } from '../viewing';
import { MUTATIONS } from './mutations';
import type { Parser, Sample } from './parsers';

export interface Damaged {
  readonly sample: Sample;
  readonly bytes: Buffer;
}

/** The words of a fault of the program, which a wide `catch` may have passed off as a diagnosis. */
const PROGRAM_FAULT =
  /undefined|\[object|native code|Cannot read prop|call stack|is not a function|is not iterable|Invalid .*length/;

export function damaged({ samples }: Parser, seed: number): Damaged {
  const dice = new Dice(seed);
  const sample = dice.pick(samples);
  const mutations = times(dice.pick([1, 1, 1, 2, 5]), () => dice.pick(Object.values(MUTATIONS)));
  const text = mutations.reduce((file, mutate) => mutate(file, dice), sample.read().toString('latin1'));
  return { sample, bytes: Buffer.from(text, 'latin1') };
}

function assertWorded(message: string): void {
  assert.doesNotMatch(message, /\p{Cc}/u, 'A message holds a control character.');
  assert.doesNotMatch(message.replace(/"[^"]*"/g, '""'), PROGRAM_FAULT);
}

async function orNamedError(job: () => Promise<unknown>): Promise<void> {
  try {
    await job();
  } catch (error) {
    if (!(error instanceof LensError || error instanceof TooLarge)) throw error;
    assertWorded(error.message);
  }
}

async function readAll(path: string, choices?: ReadingChoices): Promise<void> {
  await orNamedError(() => view(serviceOf(path, { choices })));
  await orNamedError(() =>
    withFile(
      path,
      async (file) => {
        for (const { message } of await file.problems('values', UNWATCHED)) assertWorded(message);
        await summarize(await file.content(UNWATCHED), UNWATCHED);
      },
      choices,
    ),
  );
}

async function runPipeline(path: string, bytes: Buffer): Promise<void> {
  const service = serviceOf(path);
  await service.draw({ kind: 'geometry', part: { steps: service.readPipeline(bytes).steps } }, UNWATCHED);
}

/** Holds that a damaged file gives data or a named error, in the viewer and on the command line. */
export async function assertAnswered({ role }: Parser, { sample, bytes }: Damaged, folder: string): Promise<void> {
  const data = join(folder, sample.data ?? `damaged-${sample.name}`);
  if (role === 'pipeline') return orNamedError(() => runPipeline(data, bytes));
  if (role === 'source') return readAll(data, { layout: { name: sample.name, text: decodeText(bytes) } });
  const path = sample.data ? join(folder, sample.name) : data;
  writeFileSync(path, bytes);
  await readAll(data).finally(() => rmSync(path));
}
