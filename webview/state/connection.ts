import { Cancelled } from '../../src/data/errors';
import { fromParcels, type Parcel } from '../../src/data/parcels';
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
  readonly parcels: Promise<Parcel>[];
  readonly resolve: (reply: DrawReply | Promise<DrawReply>) => void;
  readonly reject: (error: Error) => void;
}

async function inflated({ bytes, stride }: Parcel): Promise<Parcel> {
  if (!stride) return { bytes };
  const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream('deflate'));
  return { bytes: new Uint8Array(await new Response(stream).arrayBuffer()), stride };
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
      this.open.set(id, { ...asking, parcels: [], resolve: resolve as OpenRequest['resolve'], reject });
      this.send({ type: 'request', id, request });
    });
  }

  receive(message: Extract<HostMessage, { id: number }>): void {
    const { id } = message;
    const open = this.open.get(id);
    if (!open) return;
    const { parcels } = open;
    if (message.type === 'progress') return open.onProgress?.(message);
    if (message.type === 'parcel') {
      this.send({ type: 'received', id });
      parcels.push(inflated(message.parcel));
      return open.onProgress?.({ activity: 'Receiving', fraction: parcels.length / message.count });
    }
    this.open.delete(id);
    if (message.type !== 'reply')
      return open.reject(message.type === 'cancelled' ? new Cancelled() : new Error(message.message));
    const { reply } = message;
    open.resolve(parcels.length > 0 ? Promise.all(parcels).then((all) => fromParcels(reply, all)) : reply);
  }
}
