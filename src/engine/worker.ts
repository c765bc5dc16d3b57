import { parentPort } from 'node:worker_threads';
import { BUDGET, TooLarge } from '../data/budget';
import { Cancelled, messageOf } from '../data/errors';
import type { Parcel } from '../data/parcels';
import type { Task } from '../data/task';

import { FileChanged } from '../platform/file-changed';
import { confined } from '../platform/node/confined-path';
import { DiskPath } from '../platform/node/disk-path';

import { writeAtomically } from '../platform/node/write-file';
import type { FileService } from './file-service';
import { FileStates } from './file-states';
import { Members } from './runs/members';
import type { Consulted, FileInput, WorkerCall, WorkerReply } from './worker-messages';
import { setUpThreads } from './worker-setup';

const MILLISECONDS_BETWEEN_REPORTS = 100;
const LEAST_ANNOUNCED_BYTES = 1 << 24;

const members = new Members(setUpThreads(__dirname));
const states = new FileStates(members, (path, roots) => confined(new DiskPath(path, observe), roots), writeAtomically);
let input: FileInput;
let service: FileService | undefined;
let queue = Promise.resolve();
const observed = new Set<string>();
const unreported: Consulted[] = [];

function reply(message: WorkerReply): void {
  const { parcels = [] } = (message.kind === 'result' && Object(message.value)) as { parcels?: Parcel[] };
  parentPort!.postMessage(
    message,
    parcels.map(({ bytes }) => bytes.buffer as ArrayBuffer),
  );
}

function observe(path: string, isListed: boolean): void {
  const key = `${isListed} ${path}`;
  if (!observed.has(key)) unreported.push({ path, isListed });
  observed.add(key);
}

function reportConsulted(id: number): void {
  if (unreported.length > 0) reply({ id, kind: 'consulted', paths: unreported.splice(0) });
}

function reportMemory(id: number, coming = 0): void {
  const { heapTotal, arrayBuffers } = process.memoryUsage();
  reply({ id, kind: 'holds', bytes: heapTotal + arrayBuffers + coming });
}

function taskFor({ id, cancelled }: WorkerCall): Task {
  let reported = performance.now();
  return {
    report(activity, fraction): void {
      if (Atomics.load(cancelled, 0)) throw new Cancelled();
      if (performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
      reported = performance.now();
      reply({ id, kind: 'progress', activity, fraction });
    },
  };
}

async function answer(call: WorkerCall): Promise<void> {
  const { id, method, argument } = call;
  BUDGET.onRequire = (bytes): void => void (bytes < LEAST_ANNOUNCED_BYTES || reportMemory(id, bytes));
  if (call.input) [input, service] = [call.input, undefined];
  try {
    const task = taskFor(call);
    task.report('Opening', 0);
    service ??= states.open(input);
    const value = await Promise.resolve(service[method](argument as never, task)).finally(() => reportConsulted(id));
    reply({ id, kind: 'result', value });
  } catch (error) {
    if (error instanceof Cancelled) reply({ id, kind: 'cancelled' });
    else if (error instanceof TooLarge)
      reply({ id, kind: 'refused', refusal: { message: error.message, offer: members.reducer.offerFor(error) } });
    else
      reply(
        error instanceof FileChanged ? { id, kind: 'changed' } : { id, kind: 'failure', message: messageOf(error) },
      );
  }
  reportMemory(id);
}

// One call at a time: they share the file's caches.
parentPort!.on('message', (call: WorkerCall) => {
  queue = queue.then(() => answer(call));
});
