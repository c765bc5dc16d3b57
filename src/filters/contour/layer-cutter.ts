import { copyBytes } from '#bytes';
import { CellType } from '../../data/cells/cell-types';
import { bytesOf, type Reals } from '../../data/value-types';
import { cuttersWith, layOut, type Cutters } from '../shared/cutters';
import { cutCase } from '../slice/cut-loops';

/** A point has a slot in an even and an odd layer for the edge that reaches it along each axis. */
const SLOTS = 3;
/** More than the corners of the triangles in one cell. */
const CASE_SIZE = 32;
const CASES = 256;
export const [HAS_COPIES, HAS_GAPS] = [1, 2];
/** The words of a point, which are its two ends and a double; or of a triangle, its corners and its source cell. */
export const RECORD = 4;
const RECORDS_AT_A_TIME = 1 << 12;

export interface Layers {
  readonly nx: number;
  readonly ny: number;
  /** Values are compared in single precision if they have it, and else as doubles. */
  readonly isSingle: boolean;
  readonly isMirrored: boolean;
  readonly level: number;
}

/** It counts on when it is full. */
export class Records {
  count = 0;

  constructor(readonly room: Int32Array) {}

  add(words: Int32Array): void {
    const place = this.room.subarray(RECORD * this.count, RECORD * this.count + words.length);
    if (place.length === words.length) copyBytes(bytesOf(words), bytesOf(place));
    this.count += words.length / RECORD;
  }
}

/** Cuts a grid a layer at a time, as flying edges do, while two layers of values are in the cache. */
export class LayerCutter {
  /** For an even and an odd layer. */
  readonly values: readonly Reals[];
  readonly run: Cutters['run'];
  /** For each case, in an even and an odd layer: its number of corners plus one, then the steps to their slots. */
  private readonly cases: Int32Array;
  private readonly records: Int32Array;

  constructor(private readonly layers: Layers) {
    const { nx, ny, isSingle, level } = layers;
    const Kind = isSingle ? Float32Array : Float64Array;
    const [width, caseWords] = [Kind.BYTES_PER_ELEMENT, 2 * CASES * CASE_SIZE];
    const recordWords = RECORD * (RECORDS_AT_A_TIME + Math.floor(CASE_SIZE / 3) * nx);
    const [values, signs, slots, cases, records, end] = layOut([
      2 * width * nx * ny,
      2 * 8 * Math.ceil(nx / 64) * ny,
      2 * 4 * SLOTS * nx * ny,
      4 * caseWords,
      4 * recordWords,
    ]);
    const cutters = cuttersWith(end);
    const { buffer, run } = cutters;
    this.run = run;
    this.values = [0, 1].map((parity) => new Kind(buffer, values + parity * width * nx * ny, nx * ny));
    this.cases = new Int32Array(buffer, cases, caseWords).fill(0);
    this.records = new Int32Array(buffer, records, recordWords);
    cutters.learnCase = (mask): void => this.learnCase(mask);
    run.setGrid(nx, ny, width, level, values, signs);
    run.setRecords(slots, cases, records, RECORDS_AT_A_TIME);
  }

  addPoints(axis: number, k: number, points: Records): void {
    for (let j = 0; j < this.layers.ny; this.handOver(points)) j = this.run.addPoints(axis, j, k);
  }

  /** Those between layer `k` and the one before. Their corners count from the first point of the slab. */
  addTriangles(k: number, triangles: Records): void {
    for (let j = 0; j < this.layers.ny; this.handOver(triangles)) j = this.run.addTriangles(j, k);
  }

  private handOver(target: Records): void {
    target.add(this.records.subarray(0, RECORD * this.run.takeRecords()));
  }

  private learnCase(mask: number): void {
    const { nx, isMirrored } = this.layers;
    const { ends, triangles } = cutCase(CellType.Voxel, mask);
    for (let parity = 0; parity < 2; parity++) {
      const first = CASE_SIZE * (2 * mask + parity);
      this.cases[first] = triangles.length + 1;
      for (let i = 0; i < triangles.length; i++) {
        const crossing = triangles[isMirrored ? i - (i % 3) + ((3 - (i % 3)) % 3) : i];
        const from = ends[2 * crossing];
        const to = ends[2 * crossing + 1];
        const back = 7 ^ (from | to);
        const step = -2 * ((back & 1) + nx * ((back >> 1) & 1)) + (back >> 2) * (1 - 2 * parity);
        this.cases[first + 1 + i] = SLOTS * step + ((from ^ to) >> 1);
      }
    }
  }
}
