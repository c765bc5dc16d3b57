import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { useHelpers, type Helpers, type SharedJob } from '../threads';

/** A login node has many cores, and many users. */
export const THREADS = Math.min(8, availableParallelism());
const IDLE_MILLISECONDS = 10_000;
/** Helpers print nothing, and piping their output would slow their start. */
const OPTIONS = { env: SHARE_ENV, stdout: true, stderr: true } as const;

/** They start when there is work, never keep the process alive, and end once they have been idle for a while. */
export class HelperThreads implements Helpers {
  private workers: Worker[] = [];
  private idle?: NodeJS.Timeout;

  constructor(
    private readonly script: string,
    private readonly count = THREADS - 1,
  ) {}

  start(): void {
    while (this.workers.length < this.count) {
      // The caller does whatever a helper leaves undone.
      const worker = new Worker(this.script, OPTIONS).on('error', () => undefined);
      worker.unref();
      this.workers.push(worker);
    }
    clearTimeout(this.idle);
    this.idle = setTimeout(() => this.stop(), IDLE_MILLISECONDS).unref();
  }

  send(job: SharedJob): void {
    this.start();
    for (const worker of this.workers) worker.postMessage(job);
  }

  stop(): void {
    for (const worker of this.workers.splice(0)) void worker.terminate();
  }
}

let helpers: HelperThreads | undefined;

/** Puts helpers to use, and returns whether `folder` is that of a bundle, which has the threads' scripts. */
export function setUpHelpers(folder: string): boolean {
  const script = join(folder, 'helper.js');
  if (!existsSync(script)) return false;
  if (THREADS > 1) useHelpers((helpers ??= new HelperThreads(script)));
  return true;
}
