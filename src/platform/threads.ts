// Runs any kernel on the parts of a job, on all cores. For readers and filters alike:
//   1. Define a `Kernel` in a file that imports little, and list it in src/engine/worker-kernels.ts.
//   2. Make whatever it writes to with `allocateShared`. Large arrays that were read from a file are shared already.
//   3. Call `runParts`. It returns when all parts are done, so the caller stays synchronous.
// Where there are no helpers (a browser, tests from source) or a large input is not shared, this thread does every part.
import type { Task } from '../data/task';
import { allocate, bytesPerValue, viewOf, type NumericType, type ValuesOf } from '../data/value-types';
import type { ByteSource } from './byte-source';

export interface Kernel<A extends object> {
  readonly name: string;
  /**
   * Called once in each thread, with a copy of the arguments: plain data, typed arrays and a `source` of bytes. The
   * result does one part. A part may be done twice, so it must set its results and not add to them.
   */
  prepare(args: A): (part: number) => void;
}

/** What a helper is sent. */
export interface SharedJob {
  readonly kernel: string;
  readonly args: object;
  readonly recipe?: ByteSource['recipe'];
  /** The number of the next part to take. */
  readonly next: Int32Array;
  readonly states: Int32Array;
  readonly needsBallast: boolean;
}

export interface Helpers {
  /** Starts the threads, if they are not running. */
  start(): void;
  send(job: SharedJob): void;
}

const [OPEN, DONE, GIVEN_BACK] = [0, 1, 2];
/** Arrays below this size are copied to helpers. */
export const LARGEST_COPY = 1 << 20;
const FEWEST_SHARED_PARTS = 4;
const LEAST_FILE_FOR_HELPERS = 1 << 24;
const BYTES_BEFORE_BALLAST = 1 << 28;
const [MILLISECONDS_IN_A_WAIT, MOST_WAITS] = [50, 100];

let helpers: Helpers | undefined;
let areExpected = false;
let unsettled = 0;
let sharedBytes = 0;
let largestShared = 0;
const ballast = new WeakMap<object, ArrayBuffer>();

export function useHelpers(threads: Helpers | undefined): void {
  helpers = threads;
}

/** Threads take a while to start, so they do that while the layout of a large file is read. */
export function expectToRead(bytes: number): void {
  areExpected ||= bytes >= LEAST_FILE_FOR_HELPERS;
  if (bytes >= LEAST_FILE_FOR_HELPERS) helpers?.start();
}

/** Whether helpers would speed up a read. A small one does not pay for their start. */
export function isWorthSharing(bytes: number): boolean {
  return bytes > (areExpected ? LARGEST_COPY : LEAST_FILE_FOR_HELPERS);
}

/** How many jobs have ended while a helper may still have been writing their results. */
export function unsettledJobs(): number {
  return unsettled;
}

/** The garbage collector is blind to shared memory. It does count a plain buffer, which takes no room while untouched. */
function weigh(buffer: ArrayBufferLike): void {
  ballast.set(buffer, new ArrayBuffer(buffer.byteLength));
}

/** Collecting takes time, and frees little while all that there is beside the largest array is small. */
function needsBallast(): boolean {
  return sharedBytes - largestShared > BYTES_BEFORE_BALLAST;
}

/** An array of zeros that helpers can write to. */
export function allocateShared<T extends NumericType>(type: T, length: number): ValuesOf<T> {
  if (!helpers) return allocate(type, length) as ValuesOf<T>;
  const buffer = new SharedArrayBuffer(length * bytesPerValue(type));
  sharedBytes += buffer.byteLength;
  largestShared = Math.max(largestShared, buffer.byteLength);
  if (needsBallast()) weigh(buffer);
  return viewOf(type, buffer);
}

function buffersIn(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}

function share(kernel: string, { source, ...args }: { source?: ByteSource }, parts: number): SharedJob | undefined {
  if (!helpers || parts < FEWEST_SHARED_PARTS || (source && !source.recipe)) return undefined;
  if (buffersIn(args).some((buffer) => buffer instanceof ArrayBuffer && buffer.byteLength > LARGEST_COPY))
    return undefined;
  const [next, states] = [allocateShared('Int32', 1), allocateShared('Int32', parts)];
  const job = { kernel, args, recipe: source?.recipe, next, states, needsBallast: needsBallast() };
  helpers.send(job);
  return job;
}

/** As `runParts`, in this thread. */
export function runAlone<A extends object>(
  kernel: Kernel<A>,
  args: A,
  parts: number,
  task: Task,
  activity: string,
): void {
  const run = kernel.prepare(args);
  for (let part = 0; part < parts; part++) {
    task.report(activity, part / parts);
    run(part);
  }
}

/** Does parts 0 to `parts` - 1, in any order. A part should take about a millisecond, or a few. */
export function runParts<A extends object>(
  kernel: Kernel<A>,
  args: A,
  parts: number,
  task: Task,
  activity: string,
): void {
  const job = share(kernel.name, args, parts);
  if (!job) return runAlone(kernel, args, parts, task, activity);
  const run = kernel.prepare(args);
  const { next, states } = job;
  unsettled++;
  try {
    for (let part; (part = Atomics.add(next, 0, 1)) < parts; states[part] = DONE) {
      task.report(activity, part / parts);
      run(part);
    }
  } finally {
    Atomics.store(next, 0, parts);
  }
  for (let part = 0; part < parts; part++) {
    for (let waits = 0; waits < MOST_WAITS; waits++) {
      if (Atomics.wait(states, part, OPEN, MILLISECONDS_IN_A_WAIT) !== 'timed-out') break;
      task.report(activity, 1);
    }
    // What failed in a helper fails again here, where the error can be thrown. A helper may also have died.
    if (Atomics.load(states, part) !== DONE) run(part);
  }
  if (!states.includes(OPEN)) unsettled--;
}

/** A helper's side of `runParts`. */
export function helpWith(job: SharedJob, prepare: () => (part: number) => void): void {
  const { args, next, states } = job;
  if (job.needsBallast) buffersIn(args).forEach(weigh);
  let run: ((part: number) => void) | undefined;
  for (let part, state = DONE; state === DONE && (part = Atomics.add(next, 0, 1)) < states.length;) {
    try {
      (run ??= prepare())(part);
    } catch {
      state = GIVEN_BACK;
    }
    Atomics.store(states, part, state);
    Atomics.notify(states, part);
  }
}
