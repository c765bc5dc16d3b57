import { BUDGET, type Keepsake, type Reduction } from '../../data/budget';
import { mapAhead } from '../../data/lacking';
import { bytesIn, memoryOf } from '../../data/memory';
import { stageOf, type Task } from '../../data/task';
import { stepAt } from '../../data/time';
import { isIndexName, MOST_BLOCKS, MOST_NESTED_INDEXES, TooManyBlocks } from '../../formats/indexes/kinds';
import { fetchedRootOf } from '../../platform/address';
import { sourceIfAny, type FilePath, type ReadingChoices } from '../../platform/file-path';
import { Reducer } from '../memory/reducer';
import { Growth } from './growth';
import { hiddenCycle, readMember, withNamedErrors } from './member-file';
import { readInPool, type PiecePool } from './piece-pool';
import { digestOf, NOTHING_READ, type Reading } from './reading';
import { areCurrent, StampedPath, type Stamps } from './stamps';

interface Kept extends Keepsake {
  readonly reading: Reading;
  readonly time?: number;
  readonly stamps: Stamps;
  /** With all its arrays decoded, and without any. */
  readonly bytes: number;
  readonly bareBytes: number;
}

/** However large the memory budget is, playing a long run should not fill it. */
const MOST_KEPT_BYTES = 2 ** 30;
/** An open file costs about this much before any value is decoded. */
const BYTES_FOR_LAYOUT = 1 << 15;
const JOINED_MESH = /\.pvt[up]$/i;

/** Reads the files that indexes list, and keeps the latest of them within a budget, for as long as they stay unchanged. */
export class Members {
  budget = MOST_KEPT_BYTES;
  reducer = new Reducer();
  choices?: ReadingChoices;
  readonly growth = new Growth();
  private readonly kept = new Map<string, Kept>();
  private keptBytes = 0;
  /** The indexes that are being read, outermost first. */
  private readonly trail: string[] = [];

  constructor(private readonly pool?: PiecePool) {}

  get isReading(): boolean {
    return this.trail.length > 0;
  }

  /** Sets how files of bare arrays are read from now on. */
  follow(choices: ReadingChoices | undefined): void {
    if (JSON.stringify(choices) !== JSON.stringify(this.choices))
      for (const path of this.kept.keys()) this.forget(path);
    this.choices = choices;
  }

  reduce(reduction: Reduction = {}): void {
    if (JSON.stringify(reduction) === JSON.stringify(this.reducer.reduction)) return;
    for (const path of this.kept.keys()) this.forget(path);
    this.reducer = new Reducer(reduction);
  }

  /** An index that leads back to itself has an error of its own, and gives nothing the second time. */
  async read(index: FilePath, places: readonly FilePath[], task: Task, time: number | undefined): Promise<Reading[]> {
    this.trail.push(index.path);
    try {
      const readings = new Map<string, Reading>();
      const wanted: StampedPath[] = [];
      for (const place of new Map(places.map((each) => [each.path, each])).values()) {
        const known = this.known(place, index, time);
        if (known) readings.set(place.path, known);
        else wanted.push(new StampedPath(place));
      }
      if (fetchedRootOf(index.path)) mapAhead(wanted, sourceIfAny);
      const pooled = this.pool && (await readInPool(this.pool, wanted, task));
      for (const [number, place] of wanted.entries()) {
        const part =
          wanted.length > 1
            ? stageOf(task, `Reading file ${number + 1} of ${wanted.length}`, number, wanted.length)
            : task;
        const reading = pooled?.get(place) ?? (await readMember(place, this, part, time));
        readings.set(place.path, this.keep(place, reading, time));
        // The joined mesh is a copy of its pieces, and large ones would double its memory.
        if (pooled?.has(place) && JOINED_MESH.test(index.name)) this.forget(place.path);
      }
      const all = places.map(({ path }) => readings.get(path)!);
      if (all.reduce((total, { content }) => total + (content?.blocks.length ?? 0), 0) > MOST_BLOCKS)
        throw new TooManyBlocks();
      return all;
    } finally {
      this.trail.pop();
    }
  }

  private known(place: FilePath, index: FilePath, time: number | undefined): Reading | undefined {
    if (this.trail.includes(place.path) || this.trail.length > MOST_NESTED_INDEXES)
      return this.trail.every(isIndexName) ? NOTHING_READ : hiddenCycle(index);
    if (place.stat()?.kind !== 'file')
      return { ...NOTHING_READ, unfinished: [{ name: place.name, witness: index.path }] };
    const kept = this.kept.get(place.path);
    if (!kept) return undefined;
    this.forget(place.path);
    const times = kept.reading.content?.times ?? [];
    if (stepAt(times, time) !== stepAt(times, kept.time) || !areCurrent(kept.stamps, place)) return undefined;
    this.remember(place.path, kept);
    return kept.reading;
  }

  private keep(place: StampedPath, plain: Reading, time: number | undefined): Reading {
    const { content } = plain;
    const reading = {
      ...plain,
      content: content && !isIndexName(place.name) ? withNamedErrors(content, place, this, time) : content,
      version: digestOf([...place.stamps].flat()),
    };
    const datasets = [...new Set(content?.blocks.map(({ dataset }) => dataset))];
    const [bytes, bareBytes] = [memoryOf, bytesIn].map((sizeOf) =>
      datasets.reduce((total, dataset) => total + sizeOf(dataset), BYTES_FOR_LAYOUT),
    );
    const release = (): void => this.forget(place.path);
    this.remember(place.path, { reading, time, stamps: place.stamps, bytes, bareBytes, release });
    for (const path of this.kept.keys()) {
      if (this.keptBytes <= this.budget) break;
      this.forget(path);
    }
    return reading;
  }

  private remember(path: string, kept: Kept): void {
    this.forget(path);
    this.kept.set(path, kept);
    this.keptBytes += kept.bytes;
    BUDGET.use(kept, kept.bareBytes);
  }

  private forget(path: string): void {
    const kept = this.kept.get(path);
    if (!kept) return;
    BUDGET.forget(kept);
    this.keptBytes -= kept.bytes;
    this.kept.delete(path);
  }
}
