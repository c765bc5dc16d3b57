import type { ByteSource } from './byte-source';

/** What a worker can look at while it is busy, and so reads no messages: a word of shared memory, or a blob's URL. */
export type CancelFlag = Int32Array | string;

export interface CancelSignal {
  readonly flag: CancelFlag;
  /** Cancels the call, or frees the flag of one that has ended. */
  raise(): void;
}

export interface Thread {
  post(message: unknown): void;
  stop(): void;
}

/** What the extension host has, under Node or in a browser. */
export interface Host {
  readonly hasDisk: boolean;
  readonly writeToDisk?: (path: string, content: ByteSource) => void;
  /** `onDeath` gets the reason as the end of a sentence. */
  startThread<R>(script: string, onMessage: (message: R) => void, onDeath: (reason: string) => void): Thread;
  /** In bytes. */
  memoryLimit(): number;
  newSignal(): CancelSignal;
}
