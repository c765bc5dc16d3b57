// The WebAssembly of assembly/cutters. Where it cannot start, the general cutters do its work.
import { readAssembly } from '#assembly';
import { copyBytes } from '#bytes';
import { bytesOf, type Numbers } from '../../data/value-types';
import { Declined } from '../../formats/fast/parts';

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
  setTerms(nx: number, ny: number, us: number, vs: number, ws: number): void;
  placeOnEdges(ends: number, fractions: number, count: number, to: number): void;
  setPlane(x: number, y: number, z: number, a: number, b: number, c: number): void;
  markSides(at: number, count: number, width: number, low: number, high: number, to: number): void;
  markPlaneSides(at: number, count: number, width: number, low: number, high: number, to: number): void;
  measureDistances(at: number, count: number, width: number, to: number): void;
  findCells(first: number, end: number, offsets: number, ids: number, bits: number, wanted: number, to: number): number;
  setEdges(table: number, slots: number, ends: number, fractions: number): void;
  mergePoints(ends: number, fractions: number, count: number, to: number): void;
  renumber(ids: number, corners: number, newIds: number, offsets: number, cells: number, shift: number): void;
  setLevel(isPlane: boolean, level: number, margin: number, zeroIsAbove: boolean, cases: number, scratch: number): void;
  setResult(connectivity: number, sourceCells: number, offsets: number): void;
  cutSolids(cells: number, count: number, ids: number, corners: number): void;
  countResult(what: number): number;
}

const PAGE = 1 << 16;
const [LEAST_BYTES, MOST_KEPT_BYTES, MOST_BYTES] = [1 << 24, 1 << 26, 2 ** 31];
/** Routines may read a little past the end of an area. */
const MARGIN = 256;

export class Cutters {
  readonly run: Routines;
  readonly buffer: ArrayBuffer;
  /** Called for a case of a grid's cell, or of a mesh's, that the routines meet for the first time. */
  learnCase?: (mask: number) => void;
  learnSolid?: (type: number, mask: number) => number;

  constructor(module: WebAssembly.Module, bytes: number) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
    this.run = new WebAssembly.Instance(module, {
      env: { memory },
      layers: { learnCase: (mask: number): void => this.learnCase!(mask) },
      solids: { learnSolid: (type: number, mask: number): number => this.learnSolid!(type, mask) },
    }).exports as unknown as Routines;
    this.buffer = memory.buffer;
  }

  /** Copies values to a place, and returns that. */
  bring(values: Numbers, at: number): number {
    copyBytes(bytesOf(values), new Uint8Array(this.buffer, at, values.byteLength));
    return at;
  }

  /** Fills `target` from a place on. */
  take(at: number, target: Numbers): void {
    copyBytes(new Uint8Array(this.buffer, at, target.byteLength), bytesOf(target));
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

/** Cutters with so much memory, which may hold what the last job in this thread left there. Else throws `Declined`. */
export function cuttersWith(bytes: number): Cutters {
  if (kept && kept.buffer.byteLength >= bytes) return kept;
  if (bytes >= leastRefused) throw new Declined();
  const isKept = bytes <= MOST_KEPT_BYTES;
  try {
    compiled ??= new WebAssembly.Module(readAssembly('cutters')!);
    // Room that is not written to takes no memory, and serves a later job that is somewhat larger.
    const cutters = new Cutters(compiled, isKept ? Math.max(LEAST_BYTES, 2 * bytes) : bytes);
    if (isKept) kept = cutters;
    return cutters;
  } catch {
    leastRefused = isKept && !kept ? 0 : bytes;
    throw new Declined();
  }
}
