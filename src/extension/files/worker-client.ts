import { host } from '#host';
import type * as vscode from 'vscode';
import type { Refusal } from '../../data/budget';
import { Cancelled, LensError } from '../../data/errors';
import type {
  ArgumentOf,
  Consulted,
  FileInput,
  Method,
  ResultOf,
  WorkerCall,
  WorkerMessage,
  WorkerReply,
} from '../../engine/worker-messages';
import { FileChanged } from '../../platform/file-changed';
import type { Thread } from '../../platform/host';
import { MemoryLedger, type Holder } from './memory-ledger';
import type { runErrands } from './run-errands';

export interface RequestOptions {
  readonly token?: vscode.CancellationToken;
  readonly onProgress?: (activity: string, fraction: number) => void;
}

interface Pending extends RequestOptions {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** The worker's job does not fit the memory budget. */
export class Refused extends LensError {
  constructor(readonly refusal: Refusal) {
    super(refusal.message);
  }
}

const LEDGER = new MemoryLedger();
/** A viewer that follows a solver asks for changes more often than this, and only its worker knows what it has seen. */
const FOLLOWED_MILLISECONDS = 10_000;

/** A worker thread for one file. It starts when first needed, and again after it has died or been evicted. */
export class WorkerClient implements Holder {
  private polled = -Infinity;
  private worker?: Thread;
  private sentInput?: FileInput;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  constructor(
    private readonly script: string,
    /** Without it, only files on a disk can be reached. */
    private readonly run?: typeof runErrands,
    private readonly onConsulted?: (paths: readonly Consulted[]) => void,
  ) {}

  async call<M extends Method>(
    input: FileInput,
    method: M,
    argument: ArgumentOf<M>,
    options: RequestOptions,
  ): Promise<ResultOf<M>> {
    if (options.token?.isCancellationRequested) throw new Cancelled();
    if (method === 'isStale') this.polled = performance.now();
    const worker = (this.worker ??= this.start());
    const [id, signal] = [++this.lastId, host.newSignal()];
    const cancelled = signal.flag;
    const listener = options.token?.onCancellationRequested(() => this.pending.get(id)?.reject(new Cancelled()));
    const call: WorkerCall = { id, method, argument, cancelled, input: input === this.sentInput ? undefined : input };
    this.sentInput = input;
    try {
      return (await new Promise((resolve, reject) => {
        this.pending.set(id, { ...options, resolve, reject });
        worker.post(call);
      })) as ResultOf<M>;
    } finally {
      signal.raise();
      listener?.dispose();
      this.pending.delete(id);
    }
  }

  get isInUse(): boolean {
    return this.pending.size > 0 || performance.now() - this.polled < FOLLOWED_MILLISECONDS;
  }

  evict(): void {
    this.stop(new Cancelled());
  }

  dispose(): void {
    this.stop(new Cancelled());
  }

  private start(): Thread {
    const worker: Thread = host.startThread<WorkerReply>(
      this.script,
      (reply) => this.worker === worker && this.receive(reply),
      (reason) => this.worker === worker && this.stop(new LensError(`The reader stopped: ${reason}`)),
    );
    return worker;
  }

  private async serve({ id, errands }: Extract<WorkerReply, { kind: 'errands' }>): Promise<void> {
    const { worker } = this;
    const results = (await this.run?.(errands, () => this.pending.has(id))) ?? [];
    worker?.post({ results } satisfies WorkerMessage);
  }

  private stop(reason: Error): void {
    this.worker?.stop();
    LEDGER.forget(this);
    this.worker = this.sentInput = undefined;
    for (const pending of this.pending.values()) pending.reject(reason);
  }

  private receive(reply: WorkerReply): void {
    const pending = this.pending.get(reply.id);
    if (reply.kind === 'progress') pending?.onProgress?.(reply.activity, reply.fraction);
    else if (reply.kind === 'consulted') this.onConsulted?.(reply.paths);
    else if (reply.kind === 'holds') LEDGER.record(this, reply.bytes, this.sentInput?.memoryBudget ?? Infinity);
    else if (reply.kind === 'refused') pending?.reject(new Refused(reply.refusal));
    else if (reply.kind === 'errands') void this.serve(reply);
    else if (reply.kind === 'result') pending?.resolve(reply.value);
    else if (reply.kind === 'failure') pending?.reject(new LensError(reply.message));
    else pending?.reject(reply.kind === 'changed' ? new FileChanged() : new Cancelled());
  }
}
