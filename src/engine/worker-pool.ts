import { Worker } from 'node:worker_threads';
import { LensError } from '../data/errors';
import type { Task } from '../data/task';
import type { Values } from '../data/value-types';
import { quoted } from '../data/wording';
import { PayloadError } from '../formats/bytes/payload-error';
import { FileChanged } from '../platform/file-changed';
import { THREADS } from '../platform/node/helper-threads';
import { onDeath } from '../platform/node/thread-death';
import type { PieceJob, PiecePool } from './runs/piece-pool';
import type { Reading } from './runs/reading';

export type PoolReply =
  | { readonly kind: 'result'; readonly value: Reading | Values }
  | { readonly kind: 'changed' }
  | { readonly kind: 'damage'; readonly fault: PayloadError['kind']; readonly reason: string }
  | { readonly kind: 'failure' | 'crash'; readonly message: string };

interface Waiting {
  readonly job: PieceJob;
  readonly task: Task;
  resolve(value: Reading | Values): void;
  reject(error: unknown): void;
}

const IDLE_MILLISECONDS = 10_000;

function errorOf(reply: Exclude<PoolReply, { kind: 'result' }>, { array }: PieceJob): Error {
  if (reply.kind === 'changed') return new FileChanged();
  if (reply.kind === 'damage') return new PayloadError(reply.fault, reply.reason, quoted(array?.name ?? ''));
  return reply.kind === 'failure' ? new LensError(reply.message) : new Error(reply.message);
}

/** Threads start when there is work for them, and end once they have been idle for a while. */
export class WorkerPool implements PiecePool {
  private readonly queue: Waiting[] = [];
  private readonly idle = new Map<Worker, NodeJS.Timeout>();
  private readonly busy = new Map<Worker, Waiting>();

  constructor(
    private readonly script: string,
    private readonly size = THREADS,
  ) {}

  run(job: PieceJob, task: Task): Promise<Reading | Values> {
    return new Promise((resolve, reject) => {
      this.queue.push({ job, task, resolve, reject });
      this.shareOut();
    });
  }

  private shareOut(): void {
    while (this.queue.length > 0 && this.busy.size < this.size) {
      const waiting = this.queue.shift()!;
      try {
        // This throws once the task is cancelled.
        waiting.task.report('Reading pieces', 0);
        const worker = this.idleWorker() ?? this.start();
        this.busy.set(worker, waiting);
        worker.ref();
        worker.postMessage(waiting.job);
      } catch (error) {
        waiting.reject(error);
      }
    }
  }

  private idleWorker(): Worker | undefined {
    const [worker] = this.idle.keys();
    if (worker) this.dropIdle(worker);
    return worker;
  }

  private dropIdle(worker: Worker): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }

  private start(): Worker {
    const worker = new Worker(this.script);
    worker.on('message', (reply: PoolReply) => {
      const waiting = this.busy.get(worker)!;
      if (reply.kind === 'result') waiting.resolve(reply.value);
      else waiting.reject(errorOf(reply, waiting.job));
      const retire = (): void => {
        this.dropIdle(worker);
        void worker.terminate();
      };
      this.busy.delete(worker);
      this.idle.set(worker, setTimeout(retire, IDLE_MILLISECONDS).unref());
      worker.unref();
      this.shareOut();
    });
    onDeath(worker, (reason) => {
      this.busy.get(worker)?.reject(new LensError(`The reader of a piece stopped: ${reason}`));
      this.busy.delete(worker);
      this.dropIdle(worker);
      this.shareOut();
    });
    return worker;
  }
}
