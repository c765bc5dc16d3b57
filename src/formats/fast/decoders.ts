// This folder reads what is usual and sound, with the WebAssembly of assembly/. It declines all else, and so does a
// machine that cannot run WebAssembly. The plain readers then decide, so each error has one source.
import { readAssembly } from '#assembly';
import { copyBytes } from '#bytes';
import type { ByteSource } from '../../platform/byte-source';
import { toByteText } from '../bytes/text';

/** The exports of assembly/index.ts. Places are offsets in `memory`. */
interface Routines {
  readonly memory: WebAssembly.Memory;
  decodeBase64(from: number, length: number, to: number): number;
  inflate(from: number, length: number, to: number, size: number): number;
  decodeLz4(from: number, length: number, to: number, size: number): number;
  parseIntegers(from: number, length: number, to: number, lowest: number, highest: number): number;
  parseReals(from: number, length: number, to: number, width: number, highest: number): number;
  countTokens(at: number, length: number): number;
  skipNumbers(at: number, length: number): number;
  skipOthers(at: number, length: number, byte: number): number;
  swapBytes(at: number, length: number, width: number): void;
  narrowToIds(from: number, count: number, to: number): void;
  narrowToBytes(from: number, count: number, to: number): void;
  highestId(at: number, count: number): number;
  extremes(at: number, length: number, width: number, to: number): number;
  addReals(at: number, length: number, width: number, sum: number): number;
  integersToDoubles(at: number, count: number, isSigned: boolean): void;
  measureSizes(at: number, count: number, low: number, high: number, to: number): void;
  areUniform(types: number, offsets: number, count: number, size: number): number;
}

/** The size of the two areas to work in. Each has a margin, which routines may overrun. */
export const ROOM = 1 << 22;
const MARGIN = 1 << 16;
export const INPUT = 2 * MARGIN;
export const OUTPUT = INPUT + ROOM + MARGIN;
/** So many bytes stay in a core's own cache from one routine to the next. */
export const PART_BYTES = 1 << 18;

export class Decoders {
  readonly run: Routines;
  readonly bytes: Uint8Array;

  constructor(module: WebAssembly.Module) {
    const parseNumber = (start: number, end: number): number => Number(toByteText(this.bytes.subarray(start, end)));
    this.run = new WebAssembly.Instance(module, { numbers: { parseNumber } }).exports as unknown as Routines;
    this.bytes = new Uint8Array(this.run.memory.buffer);
  }

  load(at: number, source: ByteSource, start: number, end: number): void {
    source.readInto(this.bytes.subarray(at, at + end - start), start);
  }

  put(at: number, bytes: Uint8Array): void {
    copyBytes(bytes, this.bytes.subarray(at, at + bytes.length));
  }

  unload(at: number, target: Uint8Array): void {
    copyBytes(this.bytes.subarray(at, at + target.length), target);
  }
}

let compiled: WebAssembly.Module | undefined;
let isUsable = true;
const idle: Decoders[] = [];

function create(): Decoders | undefined {
  try {
    return new Decoders((compiled ??= new WebAssembly.Module(readAssembly('decoders')!)));
  } catch {
    // A limit on virtual memory, as login nodes have, leaves no room for WebAssembly.
    isUsable = false;
    return undefined;
  }
}

/** Lends decoders to a job, if there are any. A source that the job reads may borrow others. */
export function withDecoders<T>(job: (decoders: Decoders) => T): T | undefined {
  const decoders = idle.pop() ?? (isUsable ? create() : undefined);
  if (!decoders) return undefined;
  try {
    return job(decoders);
  } finally {
    idle.push(decoders);
  }
}
