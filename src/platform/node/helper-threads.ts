import { availableParallelism } from 'node:os';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import type { Helpers, SharedJob } from '../threads';

/** A login node has many cores, and many users. */
export const THREADS = Math.min(8, availableParallelism());
const IDLE_MILLISECONDS = 10_000;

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
      const worker = new Worker(this.script, { env: SHARE_ENV }).on('error', () => undefined);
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
