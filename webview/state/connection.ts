import { Cancelled } from '../../src/data/errors';
import type { DrawReply, DrawRequest, HostMessage, ReplyTo, WebviewMessage } from '../../src/protocol';

export interface Progress {
  readonly activity: string;
  readonly fraction: number;
}

export interface Asking {
  readonly onProgress?: (progress: Progress) => void;
  /** A request that is cancelled still ends with the host's answer, which is its reply if that was ready. */
  readonly signal?: AbortSignal;
}

interface OpenRequest extends Asking {
  readonly resolve: (reply: DrawReply) => void;
  readonly reject: (error: Error) => void;
}

/** Asks the extension host, which answers one request after another. */
export class Connection {
  // A page that was hidden starts afresh, and must not take a late reply to the old page for its own.
  private nextId = Math.floor(Math.random() * 2 ** 48);
  private readonly open = new Map<number, OpenRequest>();

  constructor(private readonly send: (message: WebviewMessage) => void) {}

  request<R extends DrawRequest>(request: R, asking: Asking = {}): Promise<ReplyTo<R>> {
    const id = this.nextId++;
    asking.signal?.addEventListener('abort', () => this.open.has(id) && this.send({ type: 'cancel', id }));
    return new Promise((resolve, reject) => {
      this.open.set(id, { ...asking, resolve: resolve as OpenRequest['resolve'], reject });
      this.send({ type: 'request', id, request });
    });
  }

  receive(message: Extract<HostMessage, { id: number }>): void {
    const open = this.open.get(message.id);
    if (!open) return;
    if (message.type === 'progress') return open.onProgress?.(message);
    this.open.delete(message.id);
    if (message.type === 'reply') open.resolve(message.reply);
    else open.reject(message.type === 'cancelled' ? new Cancelled() : new Error(message.message));
  }
}
