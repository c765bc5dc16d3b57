import { parentPort } from 'node:worker_threads';
import { Cancelled, messageOf } from '../data/errors';
import type { Task } from '../data/task';
import { memorySource } from '../platform/byte-source';
import { FileChanged } from '../platform/file-changed';
import { FileSource } from '../platform/node/file-source';
import { writeAtomically } from '../platform/node/write-file';
import { FileService } from './file-service';
import { OpenFile } from './open-file';
import type { FileInput, WorkerCall, WorkerReply } from './worker-messages';

const MILLISECONDS_BETWEEN_REPORTS = 100;

let input: FileInput;
let service: FileService | undefined;
let queue = Promise.resolve();

function reply(message: WorkerReply): void {
  parentPort!.postMessage(message);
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
  if (call.input) [input, service] = [call.input, undefined];
  try {
    const task = taskFor(call);
    task.report('Opening', 0);
    service ??= new FileService(
      new OpenFile(input.name, 'path' in input ? new FileSource(input.path) : memorySource(input.bytes)),
      writeAtomically,
    );
    reply({ id, kind: 'result', value: await service[method](argument as never, task) });
  } catch (error) {
    if (error instanceof Cancelled) reply({ id, kind: 'cancelled' });
    else
      reply(
        error instanceof FileChanged ? { id, kind: 'changed' } : { id, kind: 'failure', message: messageOf(error) },
      );
  }
}

// One call at a time: they share the file's caches.
parentPort!.on('message', (call: WorkerCall) => {
  queue = queue.then(() => answer(call));
});
