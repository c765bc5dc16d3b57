import { parentPort } from 'node:worker_threads';
import { confined } from '../platform/node/confined-path';
import { DiskPath } from '../platform/node/disk-path';
import { writeAtomically } from '../platform/node/write-file';
import type { WorkerHome } from './worker-home';
import { setUpThreads } from './worker-setup';

export const home: WorkerHome = {
  listen: (onMessage) => void parentPort!.on('message', onMessage),
  send: (reply, transfer) => parentPort!.postMessage(reply, transfer),
  isRaised: (flag) => Atomics.load(flag as Int32Array, 0) !== 0,
  bytesHeld() {
    const { heapTotal, arrayBuffers } = process.memoryUsage();
    return heapTotal + arrayBuffers;
  },
  disk: { placeOf: (path, observe, roots) => confined(new DiskPath(path, observe), roots), save: writeAtomically },
  pool: setUpThreads(__dirname),
};
