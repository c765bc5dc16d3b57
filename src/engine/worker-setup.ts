import { join } from 'node:path';
import { setUpHelpers } from '../platform/node/helper-threads';
import { WorkerPool } from './worker-pool';

/** Puts to use the threads' scripts, which a bundle has beside it. Run from source, all is done in one thread. */
export function setUpThreads(folder: string): WorkerPool | undefined {
  return setUpHelpers(folder) ? new WorkerPool(join(folder, 'pieces.js')) : undefined;
}
