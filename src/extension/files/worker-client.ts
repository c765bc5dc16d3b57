import { Worker } from 'node:worker_threads';
import type * as vscode from 'vscode';
import { Cancelled, LensError, messageOf } from '../../data/errors';
import type {
  ArgumentOf,
  Consulted,
  FileInput,
  Method,
  ResultOf,
  WorkerCall,
  WorkerReply,
} from '../../engine/worker-messages';
import { FileChanged } from '../../platform/file-changed';

export interface RequestOptions {
  readonly token?: vscode.CancellationToken;
  readonly onProgress?: (activity: string, fraction: number) => void;
}

interface Pending extends RequestOptions {
  readonly cancelled: Int32Array;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** A worker thread for one file. It starts when first needed, and again after it has died. */
export class WorkerClient {
  private worker?: Worker;
  private sentInput?: FileInput;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  constructor(
    private readonly script: string,
    private readonly onConsulted?: (paths: readonly Consulted[]) => void,
  ) {}

  async call<M extends Method>(
    input: FileInput,
    method: M,
    argument: ArgumentOf<M>,
    options: RequestOptions,
  ): Promise<ResultOf<M>> {
    if (options.token?.isCancellationRequested) throw new Cancelled();
    const worker = (this.worker ??= this.start());
    const [id, cancelled] = [++this.lastId, new Int32Array(new SharedArrayBuffer(4))];
    const listener = options.token?.onCancellationRequested(() => this.cancel(id));
    const call: WorkerCall = { id, method, argument, cancelled, input: input === this.sentInput ? undefined : input };
    this.sentInput = input;
    try {
      return (await new Promise((resolve, reject) => {
        this.pending.set(id, { ...options, cancelled, resolve, reject });
        worker.postMessage(call);
      })) as ResultOf<M>;
    } finally {
      listener?.dispose();
      this.pending.delete(id);
    }
  }

  dispose(): void {
    this.stop(new Cancelled());
  }

  private cancel(id: number): void {
    const pending = this.pending.get(id);
    if (!pending) return;
    Atomics.store(pending.cancelled, 0, 1);
    pending.reject(new Cancelled());
  }

  private start(): Worker {
    const worker = new Worker(this.script);
    const died = (message: string): void => {
      if (this.worker === worker) this.stop(new LensError(`The reader stopped: ${message}`));
    };
    worker.on('message', (reply: WorkerReply) => this.receive(reply));
    worker.on('error', (error: NodeJS.ErrnoException) =>
      died(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory.' : messageOf(error)),
    );
    worker.on('exit', () => died('its thread ended.'));
    return worker;
  }

  private stop(reason: Error): void {
    void this.worker?.terminate();
    this.worker = this.sentInput = undefined;
    for (const pending of this.pending.values()) pending.reject(reason);
  }

  private receive(reply: WorkerReply): void {
    const pending = this.pending.get(reply.id);
    if (reply.kind === 'progress') pending?.onProgress?.(reply.activity, reply.fraction);
    else if (reply.kind === 'consulted') this.onConsulted?.(reply.paths);
    else if (reply.kind === 'result') pending?.resolve(reply.value);
    else if (reply.kind === 'failure') pending?.reject(new LensError(reply.message));
    else pending?.reject(reply.kind === 'changed' ? new FileChanged() : new Cancelled());
  }
}
