import type { ArrayAnswer, ArrayCall, ArrayMessage, ArrayReply, ArrayRequest } from '../../src/array-protocol';

/** Asks the extension host about the file's arrays, and tells when the file or its layout has changed. */
export class ArrayConnection {
  onFileChanged?: () => void;
  // A page that was hidden starts afresh, and must not take a late answer to the old page for its own.
  private nextId = Math.floor(Math.random() * 2 ** 48);
  private readonly open = new Map<number, (answer: ArrayAnswer) => void>();

  constructor(private readonly send: (message: ArrayMessage) => void) {
    window.addEventListener('message', ({ data }: MessageEvent<ArrayAnswer | { type: 'fileChanged' }>) => {
      if (data.type === 'fileChanged') this.onFileChanged?.();
      else if (data.type === 'arrays') this.open.get(data.id)?.(data);
    });
  }

  ask<K extends ArrayCall>(call: K, request: ArrayRequest<K>): Promise<ArrayReply<K>> {
    const id = this.nextId++;
    return new Promise((resolve, reject) => {
      this.open.set(id, ({ reply, failure }) => {
        this.open.delete(id);
        if (failure === undefined) resolve(reply as ArrayReply<K>);
        else reject(new Error(failure));
      });
      this.send({ type: 'arrays', id, call, request });
    });
  }
}
