import { messageOf } from '../../data/errors';
import type { Host } from '../host';
import type { FromScope, ToScope } from './scope';

/** A browser does not say how much it allows. */
const BYTES_FOR_A_PAGE = 4e9;

const scripts = new Map<string, Promise<string>>();

const scriptUrlOf = (parts: BlobPart[]): string => URL.createObjectURL(new Blob(parts, { type: 'text/javascript' }));

/** Only the extension host's own `fetch` knows every place where an extension can be installed. */
async function fetchBytes(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`a part of the extension could not be loaded (HTTP ${response.status}).`);
  return response.arrayBuffer();
}

function loadScript(url: string): Promise<string> {
  if (!scripts.has(url)) {
    const loading = fetchBytes(url).then((bytes) => scriptUrlOf([bytes]));
    scripts.set(url, loading);
    loading.catch(() => scripts.delete(url));
  }
  return scripts.get(url)!;
}

export const host: Host = {
  hasDisk: false,
  memoryLimit: () => BYTES_FOR_A_PAGE,
  startThread<R>(script: string, onMessage: (message: R) => void, onDeath: (reason: string) => void) {
    const die = (error: unknown): void => onDeath(messageOf(error));
    const started = loadScript(script).then((url) => {
      const worker = new Worker(url);
      worker.onmessage = ({ data }: MessageEvent<FromScope<R>>): void => {
        if (data.kind === 'message') onMessage(data.message);
        else if (data.kind === 'crash') onDeath(data.reason);
        else fetchBytes(script.replace(/[^/]*$/, data.name)).then((bytes) => send({ ...data, bytes }), die);
      };
      return worker;
    });
    const send = (data: ToScope<unknown>): void => void started.then((worker) => worker.postMessage(data)).catch(die);
    return {
      post: (message) => send({ kind: 'message', message }),
      stop: () => void started.then((worker) => worker.terminate()).catch(die),
    };
  },
  newSignal() {
    const flag = scriptUrlOf([]);
    return { flag, raise: () => URL.revokeObjectURL(flag) };
  },
};
