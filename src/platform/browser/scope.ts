// The inside of a worker that browser/host.ts has started.
import type { CancelFlag } from '../host';

export type FromScope<M> =
  | { readonly kind: 'message'; readonly message: M }
  /** VS Code does not pass a worker's error events on. */
  | { readonly kind: 'crash'; readonly reason: string }
  | { readonly kind: 'asset'; readonly name: string };

export type ToScope<M> =
  | { readonly kind: 'message'; readonly message: M }
  | { readonly kind: 'asset'; readonly name: string; readonly bytes: ArrayBuffer };

declare function importScripts(url: string): void;
declare function postMessage(data: FromScope<unknown>, transfer?: Transferable[]): void;

const MILLISECONDS_BETWEEN_LOOKS = 50;

const awaitedAssets = new Map<string, (bytes: ArrayBuffer) => void>();
let lastLook: { readonly flag: CancelFlag; readonly time: number } | undefined;

export function listen<M>(onMessage: (message: M) => void): void {
  addEventListener('error', ({ message }) => postMessage({ kind: 'crash', reason: message }));
  addEventListener('message', ({ data }: MessageEvent<ToScope<M>>) =>
    data.kind === 'message' ? onMessage(data.message) : awaitedAssets.get(data.name)?.(data.bytes),
  );
}

export function send(message: unknown, transfer: ArrayBuffer[]): void {
  postMessage({ kind: 'message', message }, transfer);
}

/** A file that lies beside the worker's script. */
export function loadAsset(name: string): Promise<ArrayBuffer> {
  postMessage({ kind: 'asset', name });
  return new Promise((resolve) => awaitedAssets.set(name, resolve));
}

/** With no shared memory, the flag is an empty script. Loading it needs no event loop, and fails once it is revoked. */
export function isRaised(flag: CancelFlag): boolean {
  if (lastLook?.flag === flag && performance.now() - lastLook.time < MILLISECONDS_BETWEEN_LOOKS) return false;
  try {
    importScripts(flag as string);
  } catch {
    return true;
  }
  lastLook = { flag, time: performance.now() };
  return false;
}
