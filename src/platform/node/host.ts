import { Worker } from 'node:worker_threads';
import type { Host } from '../host';
import { memoryLimit } from './memory-limit';
import { onDeath } from './thread-death';
import { writeAtomically } from './write-file';

export const host: Host = {
  hasDisk: true,
  writeToDisk: writeAtomically,
  memoryLimit,
  startThread(script, onMessage, died) {
    const worker = new Worker(script);
    worker.on('message', onMessage);
    onDeath(worker, died);
    return { post: (message) => worker.postMessage(message), stop: () => void worker.terminate() };
  },
  newSignal() {
    const flag = new Int32Array(new SharedArrayBuffer(4));
    return { flag, raise: () => void Atomics.store(flag, 0, 1) };
  },
};
