import { Worker } from 'node:worker_threads';
import { messageOf } from '../../data/errors';
import type { Host } from '../host';
import { memoryLimit } from './memory-limit';
import { writeAtomically } from './write-file';

export const host: Host = {
  hasDisk: true,
  writeToDisk: writeAtomically,
  memoryLimit,
  startThread(script, onMessage, onDeath) {
    const worker = new Worker(script);
    worker.on('message', onMessage);
    worker.on('error', (error: NodeJS.ErrnoException) =>
      onDeath(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory.' : messageOf(error)),
    );
    worker.on('exit', () => onDeath('its thread ended.'));
    return { post: (message) => worker.postMessage(message), stop: () => void worker.terminate() };
  },
  newSignal() {
    const flag = new Int32Array(new SharedArrayBuffer(4));
    return { flag, raise: () => void Atomics.store(flag, 0, 1) };
  },
};
