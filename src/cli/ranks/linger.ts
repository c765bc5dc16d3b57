import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { digestOf } from '../../engine/runs/reading';
import type { Output } from '../command';
import type { Rank } from './launcher';

/** A rank that has left no mark by then does not see the folder. */
const START_MS = 20_000;
const FINISH_MS = 3600_000;
const POLL_MS = 100;

function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

function marksIn(folder: string, ending: string): number {
  return readdirSync(folder).filter((name) => name.endsWith(ending)).length;
}

/** The last rank to finish removes the folder. */
async function othersFinish(folder: string, size: number): Promise<boolean> {
  const start = Date.now();
  for (let waited = 0; existsSync(folder); waited = Date.now() - start) {
    let started = size;
    succeeds(() => (started = marksIn(folder, '.started')));
    if (waited > (started < size ? START_MS : FINISH_MS)) return false;
    await sleep(Math.max(POLL_MS, waited / 50));
  }
  return true;
}

/**
 * Open MPI ends all ranks when one exits with a failure, and their findings would be lost. So a rank holds back such
 * a status until the others are done, for a limited time.
 */
export async function outlastingOthers(
  { number, size, job = '', endsOthers }: Rank,
  command: readonly string[],
  output: Output,
  work: () => Promise<number>,
): Promise<number> {
  if (!endsOthers) return work();
  const isOneMachine = process.env.OMPI_COMM_WORLD_LOCAL_SIZE === String(size);
  const folder = join(isOneMachine ? tmpdir() : '.', `.vtk-lens-${digestOf([job, ...command])}`);
  const mark = (ending: string): boolean => succeeds(() => writeFileSync(join(folder, number + ending), ''));
  const isMarked = succeeds(() => mkdirSync(folder, { recursive: true, mode: 0o700 })) && mark('.started');
  const status = await work();
  if (isMarked && mark('.done'))
    succeeds(() => marksIn(folder, '.done') === size && rmSync(folder, { recursive: true, force: true }));
  if (status !== 0 && !(isMarked && (await othersFinish(folder, size))))
    output.err('note: mpirun may now end ranks that have not finished, so there may be more problems than are listed.');
  return status;
}
