// The WebAssembly of assembly/cutters. Where it cannot start, the general cutters do its work.
import { readAssembly } from '#assembly';

/** Its exports. Places are offsets in its memory. */
interface Routines {
  setGrid(nx: number, ny: number, width: number, level: number, values: number, signs: number): void;
  setRecords(slots: number, cases: number, records: number, count: number): void;
  markLayer(k: number): void;
  startSlab(): void;
  addPoints(axis: number, j: number, k: number): number;
  addTriangles(j: number, k: number): number;
  takeRecords(): number;
  takeFlaws(): number;
}

const PAGE = 1 << 16;
const [LEAST_BYTES, MOST_KEPT_BYTES, MOST_BYTES] = [1 << 22, 1 << 26, 1 << 30];
/** Routines may read a little past the end of an area. */
const MARGIN = 256;

export class Cutters {
  readonly run: Routines;
  readonly buffer: ArrayBuffer;
  /** Called for a case that the routines meet for the first time. */
  learnCase?: (mask: number) => void;

  constructor(module: WebAssembly.Module, bytes: number) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
    const imports = { env: { memory }, layers: { learnCase: (mask: number): void => this.learnCase!(mask) } };
    this.run = new WebAssembly.Instance(module, imports).exports as unknown as Routines;
    this.buffer = memory.buffer;
  }
}

/** Where areas of these sizes in bytes start, and last where they end. */
export function layOut(sizes: readonly number[]): number[] {
  const starts = [MARGIN];
  for (const size of sizes) starts.push(starts.at(-1)! + MARGIN * (Math.ceil(size / MARGIN) + 1));
  return starts;
}

let compiled: WebAssembly.Module | undefined;
let kept: Cutters | undefined;
let leastRefused = MOST_BYTES;

/** Cutters with so much memory, which may hold what the last job in this thread left there. */
export function cuttersWith(bytes: number): Cutters | undefined {
  if (kept && kept.buffer.byteLength >= bytes) return kept;
  if (bytes >= leastRefused) return undefined;
  try {
    compiled ??= new WebAssembly.Module(readAssembly('cutters')!);
    const cutters = new Cutters(compiled, Math.max(LEAST_BYTES, bytes));
    if (bytes <= MOST_KEPT_BYTES) kept = cutters;
    return cutters;
  } catch {
    leastRefused = bytes > LEAST_BYTES ? bytes : 0;
    return undefined;
  }
}
