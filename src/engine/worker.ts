import { home } from '#worker-home';
import { BUDGET, TooLarge } from '../data/budget';
import { Cancelled, messageOf } from '../data/errors';
import type { Parcel } from '../data/parcels';
import type { Task } from '../data/task';
import type { ErrandResult, RunErrands } from '../platform/fetched/errands';
import { FileChanged } from '../platform/file-changed';
import type { FileService } from './file-service';
import { FileStates } from './file-states';
import { Places } from './places';
import { Members } from './runs/members';
import type { Consulted, FileInput, WorkerCall, WorkerReply } from './worker-messages';

const MILLISECONDS_BETWEEN_REPORTS = 100;
const LEAST_ANNOUNCED_BYTES = 1 << 24;

const places = new Places(home.disk, observe);
let members = new Members(home.pool);
let states = new FileStates(members, places.at, places.save);
let onResults: ((results: readonly ErrandResult[]) => void) | undefined;
let input: FileInput;
let service: FileService | undefined;
let queue = Promise.resolve();
const observed = new Set<string>();
const unreported: Consulted[] = [];

function reply(message: WorkerReply): void {
  const { parcels = [] } = (message.kind === 'result' && Object(message.value)) as { parcels?: Parcel[] };
  home.send(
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
  reply({ id, kind: 'holds', bytes: home.bytesHeld() + coming });
}

function taskFor({ id, cancelled }: WorkerCall): Task {
  let reported = performance.now();
  return {
    report(activity, fraction): void {
      if (home.isRaised(cancelled)) throw new Cancelled();
      if (performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
      reported = performance.now();
      reply({ id, kind: 'progress', activity, fraction });
    },
  };
}

function startAfresh(): void {
  members = new Members(home.pool);
  [states, service] = [new FileStates(members, places.at, places.save), undefined];
}

function resultOf({ id, method, argument }: WorkerCall, task: Task): Promise<unknown> {
  const runErrands: RunErrands = (errands) =>
    new Promise((resolve) => {
      onResults = resolve;
      // Watching starts first, so that no change falls between the two.
      reportConsulted(id);
      reply({ id, kind: 'errands', errands });
    });
  const job = (): unknown => (service ??= states.open(input))[method](argument as never, task);
  return places.fetched.complete(job, runErrands, task, startAfresh);
}

async function answer(call: WorkerCall): Promise<void> {
  const { id } = call;
  BUDGET.onRequire = (bytes): void => void (bytes < LEAST_ANNOUNCED_BYTES || reportMemory(id, bytes));
  if (call.input) [input, service] = [call.input, undefined];
  if (call.input) places.fetched.forget();
  try {
    const task = taskFor(call);
    task.report('Opening', 0);
    const value = await resultOf(call, task).finally(() => reportConsulted(id));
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
home.listen((message) => {
  if ('results' in message) onResults?.(message.results);
  else queue = queue.then(() => answer(message));
});
