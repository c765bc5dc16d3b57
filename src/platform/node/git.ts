import type { SpawnSyncReturns } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LensError } from '../../data/errors';
import { printable } from '../../data/wording';
import { memorySource, type ByteSource } from '../byte-source';
import { fileError } from './file-errors';

const LARGEST_IN_MEMORY = 16 << 20;
const LARGEST_READ = 1 << 30;
/** A repository's settings can name programs to run: on reading the index, and to fetch what a partial clone lacks. */
const INERT_OPTIONS = ['-c', 'core.fsmonitor=false'];
const INERT_VARIABLES = { GIT_ALLOW_PROTOCOL: 'none', GIT_NO_LAZY_FETCH: '1' };
/** In a hook, git sets these for the hook's own folder. */
const NO_LOCATION = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

const scratchHandles = new FinalizationRegistry<number>((handle) => closeSync(handle));

/** Runs git without a shell, and waits. Its output is returned, or goes to a handle. */
export function tryGit(folder: string, args: readonly string[], handle?: number): SpawnSyncReturns<Buffer> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Loading it at the start would slow every job.
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const result = spawnSync('git', ['-C', folder, ...INERT_OPTIONS, ...args], {
    env: { ...process.env, ...NO_LOCATION, ...INERT_VARIABLES, LC_ALL: 'C' },
    stdio: ['ignore', handle ?? 'pipe', 'pipe'],
    maxBuffer: LARGEST_READ,
    windowsHide: true,
  });
  if (!result.error) return result;
  const isMissing = (result.error as NodeJS.ErrnoException).code === 'ENOENT';
  throw new LensError(
    isMissing ? 'Reading a revision needs git, which is not on PATH.' : `git failed: ${result.error.message}.`,
  );
}

export function gitFailure({ stderr }: SpawnSyncReturns<Buffer>): LensError {
  return new LensError(
    `git failed: ${printable(
      stderr
        .toString()
        .trim()
        .split('\n')[0]
        .replace(/^fatal: /, ''),
      300,
    )}`,
  );
}

export function git(folder: string, args: readonly string[], handle?: number): Buffer {
  const result = tryGit(folder, args, handle);
  if (result.status !== 0) throw gitFailure(result);
  return result.stdout;
}

/** A file with no name, so that nothing is left behind however the process ends. */
function scratchHandle(): number {
  try {
    const folder = mkdtempSync(join(tmpdir(), 'vtk-lens-'));
    const handle = openSync(join(folder, 'blob'), 'w+');
    rmSync(folder, { recursive: true, force: true });
    return handle;
  } catch (error) {
    throw fileError(error, 'write', tmpdir());
  }
}

/** The bytes of one object. A large one goes through a temporary file. */
export function blobSource(folder: string, id: string, size: number): ByteSource {
  const args = ['cat-file', 'blob', id];
  if (size <= LARGEST_IN_MEMORY) return memorySource(git(folder, args));
  const handle = scratchHandle();
  const readInto: ByteSource['readInto'] = (target, position) => {
    for (let done = 0; done < target.length;) {
      const count = readSync(handle, target, done, Math.min(LARGEST_READ, target.length - done), position + done);
      if (count === 0) throw new LensError('The copy that git wrote is cut short.');
      done += count;
    }
  };
  scratchHandles.register(readInto, handle);
  git(folder, args, handle);
  return { size, readInto };
}
