import type { Worker } from 'node:worker_threads';
import { messageOf } from '../../data/errors';

/** Tells why a thread has stopped. After an error it also tells that the thread has ended. */
export function onDeath(worker: Worker, listener: (reason: string) => void): void {
  worker.on('error', (error: NodeJS.ErrnoException) =>
    listener(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory.' : messageOf(error)),
  );
  worker.on('exit', () => listener('its thread ended.'));
}
