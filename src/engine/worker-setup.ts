import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { HelperThreads, THREADS } from '../platform/node/helper-threads';
import { useHelpers } from '../platform/threads';
import { WorkerPool } from './worker-pool';

/** Puts to use the threads' scripts, which a bundle has beside it. Run from source, all is done in one thread. */
export function setUpThreads(folder: string): WorkerPool | undefined {
  if (!existsSync(join(folder, 'helper.js'))) return undefined;
  if (THREADS > 1) useHelpers(new HelperThreads(join(folder, 'helper.js')));
  return new WorkerPool(join(folder, 'pieces.js'));
}
