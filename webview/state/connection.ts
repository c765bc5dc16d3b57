import { Cancelled } from '../../src/data/errors';
import type { DrawReply, DrawRequest, HostMessage, WebviewMessage } from '../../src/protocol';

export interface Progress {
  readonly activity: string;
  readonly fraction: number;
}

interface OpenRequest {
  readonly id: number;
  readonly resolve: (reply: DrawReply) => void;
  readonly reject: (error: Error) => void;
  readonly onProgress: (progress: Progress) => void;
}

/** Asks the extension host for one thing at a time. */
export class Connection {
  // A page that was hidden starts afresh, and must not take a late reply to the old page for its own.
  private nextId = Math.floor(Math.random() * 2 ** 48);
  private open?: OpenRequest;

  constructor(private readonly send: (message: WebviewMessage) => void) {}

  request(request: DrawRequest, onProgress: OpenRequest['onProgress']): Promise<DrawReply> {
    return new Promise((resolve, reject) => {
      this.open = { id: this.nextId++, resolve, reject, onProgress };
      this.send({ type: 'request', id: this.open.id, request });
    });
  }

  /** The open request still ends with the host's answer, which is its reply if that was ready. */
  cancel(): void {
    if (this.open) this.send({ type: 'cancel', id: this.open.id });
  }

  receive(message: Exclude<HostMessage, { type: 'fileChanged' }>): void {
    const { open } = this;
    if (!open || open.id !== message.id) return;
    if (message.type === 'progress') return open.onProgress(message);
    this.open = undefined;
    if (message.type === 'reply') open.resolve(message.reply);
    else open.reject(message.type === 'cancelled' ? new Cancelled() : new Error(message.message));
  }
}
