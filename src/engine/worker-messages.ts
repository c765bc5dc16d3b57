import type { FileService } from './file-service';

export type Method = keyof FileService;
export type ArgumentOf<M extends Method> = Parameters<FileService[M]>[0];
export type ResultOf<M extends Method> = Awaited<ReturnType<FileService[M]>>;

/** A file on this machine's disk, or the bytes of one that is unsaved or lies elsewhere. */
export type FileInput = { readonly name: string } & ({ readonly path: string } | { readonly bytes: Uint8Array });

export interface WorkerCall {
  readonly id: number;
  readonly method: Method;
  readonly argument: unknown;
  /** Present when the file has changed since the last call. */
  readonly input?: FileInput;
  /** Shared memory, since a busy worker reads no messages: its one word becomes 1 to cancel. */
  readonly cancelled: Int32Array;
}

export type WorkerReply = { readonly id: number } & (
  | { readonly kind: 'progress'; readonly activity: string; readonly fraction: number }
  | { readonly kind: 'result'; readonly value: unknown }
  | { readonly kind: 'failure'; readonly message: string }
  | { readonly kind: 'cancelled' | 'changed' }
);
