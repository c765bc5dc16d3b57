// The entry of a thread of the pool that reads pieces.
import { parentPort } from 'node:worker_threads';
import { LensError, messageOf } from '../data/errors';
import { PayloadError } from '../formats/bytes/payload-error';
import { FileChanged } from '../platform/file-changed';
import { confined } from '../platform/node/confined-path';
import { DiskPath } from '../platform/node/disk-path';
import { doPieceJob } from './runs/piece-job';
import type { PieceJob } from './runs/piece-pool';
import type { PoolReply } from './worker-pool';

/** The buffers that arrays have to themselves, which can be handed over without a copy. */
function ownBuffers(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    // Small arrays may be constants, or parts of Node's shared buffer.
    if (value.byteLength >= 1 << 14 && value.byteLength >= value.buffer.byteLength / 2)
      found.add(value.buffer as ArrayBuffer);
  } else if (typeof value === 'object' && value !== null) {
    for (const part of Object.values(value)) ownBuffers(part, found);
  }
  return found;
}

function failureOf(error: unknown): PoolReply {
  if (error instanceof FileChanged) return { kind: 'changed' };
  if (error instanceof PayloadError) return { kind: 'damage', fault: error.kind, reason: error.reason };
  return { kind: error instanceof LensError ? 'failure' : 'crash', message: messageOf(error) };
}

parentPort!.on('message', (job: PieceJob) => {
  doPieceJob(job, confined(new DiskPath(job.path), job.roots))
    .then((value) => parentPort!.postMessage({ kind: 'result', value } satisfies PoolReply, [...ownBuffers(value)]))
    .catch((error: unknown) => parentPort!.postMessage(failureOf(error)));
});
