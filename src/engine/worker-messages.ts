import type { Refusal } from '../data/budget';
import type { Errand, ErrandResult } from '../platform/fetched/errands';
import type { ReadingChoices } from '../platform/file-path';
import type { CancelFlag } from '../platform/host';
import type { FileService } from './file-service';

export type Method = keyof FileService;
export type ArgumentOf<M extends Method> = Parameters<FileService[M]>[0];
export type ResultOf<M extends Method> = Awaited<ReturnType<FileService[M]>>;

export interface FileInput {
  readonly name: string;
  /** Its address, if it has one. */
  readonly path?: string;
  /** The content of a file that is unsaved or has no address. */
  readonly bytes?: Uint8Array;
  readonly choices?: ReadingChoices;
  /** In an untrusted workspace, the only folders that may be read. */
  readonly roots?: readonly string[];
  /** In bytes, for all open files. */
  readonly memoryBudget?: number;
}

/** Another file, or a folder's list of names, that an answer depends on. */
export interface Consulted {
  readonly path: string;
  readonly isListed: boolean;
}

export interface WorkerCall {
  readonly id: number;
  readonly method: Method;
  readonly argument: unknown;
  /** Present when the file has changed since the last call. */
  readonly input?: FileInput;
  readonly cancelled: CancelFlag;
}

export type WorkerMessage = WorkerCall | { readonly results: readonly ErrandResult[] };

export type WorkerReply = { readonly id: number } & (
  | { readonly kind: 'progress'; readonly activity: string; readonly fraction: number }
  | { readonly kind: 'consulted'; readonly paths: readonly Consulted[] }
  | { readonly kind: 'errands'; readonly errands: readonly Errand[] }
  | { readonly kind: 'result'; readonly value: unknown }
  | { readonly kind: 'failure'; readonly message: string }
  | { readonly kind: 'refused'; readonly refusal: Refusal }
  /** The memory that the thread has, or is about to have. */
  | { readonly kind: 'holds'; readonly bytes: number }
  | { readonly kind: 'cancelled' | 'changed' }
);
