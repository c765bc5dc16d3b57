import { boundsOf, boundsOfPoints } from '../../data/coordinates';
import { cellCount, type Block, type Dataset } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { idList } from '../../data/growable';
import { hiddenCells } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { centreOf, cornersOf, sizeOf, type Vector } from '../../data/vector';
import { requireShortIds } from '../shared/derived-mesh';
import { activeNumbers } from '../shared/named-arrays';
import { ListedAxis } from './axis';
import { BoxTree, type BoxVisitor } from './box-tree';
import { Frame, GridLocator, imageAxes } from './grid-locator';
import { Hit, SINGLE_ROUNDING, type Locator } from './hit';
import { MeshLocator } from './mesh-locator';
import { TreeLocator } from './tree-locator';

const locators = new WeakMap<Dataset, Locator | undefined>();

async function createLocator(dataset: Dataset, task: Task): Promise<Locator | undefined> {
  const bounds = boundsOf(dataset);
  if (!bounds || cellCount(dataset) === 0) return undefined;
  requireShortIds(dataset);
  const hidden = await hiddenCells(dataset, task);
  if (dataset.kind === 'tree') return new TreeLocator(dataset, bounds, hidden);
  if (dataset.kind === 'image')
    return new GridLocator(imageAxes(dataset), new Frame(dataset.origin, dataset.direction), bounds, hidden);
  if (dataset.kind === 'rectilinear') {
    const axes = dataset.coordinates.map((coordinates) => new ListedAxis(coordinates));
    const tangled = axes.findIndex(({ isOrdered }) => !isOrdered);
    if (tangled < 0) return new GridLocator(axes, new Frame(), bounds, hidden);
    throw new LensError(`The grid's ${'xyz'[tangled]} coordinates must rise or fall all the way to find places in it.`);
  }
  return new MeshLocator(dataset, bounds, hidden, {
    degrees: await activeNumbers(dataset.cellData, 'HigherOrderDegrees', 3, task),
    rationalWeights: await activeNumbers(dataset.pointData, 'RationalWeights', 1, task),
  });
}

/** Finds places among the visible cells of several blocks. The finest level wins, then the first block. */
export class CellFinder implements BoxVisitor {
  /** What the last search found. */
  readonly hit = new Hit();
  reach = 0;
  private readonly trial = new Hit();
  private readonly place = new Float64Array(3);
  private readonly candidates = idList();
  private readonly tree: BoxTree;
  private readonly centre: Vector;
  private readonly scale: number;

  /** `ranked` is in the order of preference. */
  private constructor(
    private readonly ranked: readonly { block: number; locator: Locator }[],
    private readonly task: Task,
  ) {
    const all = boundsOfPoints(ranked.flatMap(({ locator }) => cornersOf(locator.box).flat())) ?? [0, 0, 0, 0, 0, 0];
    [this.centre, this.scale] = [centreOf(all), 1 / (Math.max(...sizeOf(all)) || 1)];
    const ends = ranked.flatMap(({ locator }) =>
      locator.box.map((end, i) => (end - this.centre[i >> 1]) * this.scale + (i % 2 ? 1 : -1) * SINGLE_ROUNDING),
    );
    this.tree = new BoxTree(Float32Array.from(ends), Int32Array.from(ranked.keys()));
  }

  static async create(blocks: readonly Block[], task: Task): Promise<CellFinder> {
    const ranked: { block: number; locator: Locator }[] = [];
    for (const [block, { dataset }] of blocks.entries()) {
      task.report('Indexing cells', block / blocks.length);
      if (!locators.has(dataset)) locators.set(dataset, await createLocator(dataset, task));
      const locator = locators.get(dataset);
      if (locator) ranked.push({ block, locator });
    }
    ranked.sort((a, b) => (blocks[b.block].level ?? 0) - (blocks[a.block].level ?? 0));
    return new CellFinder(ranked, task);
  }

  /** One that finds nothing but these places. A large mesh is then indexed only near them, if they lie on a line. */
  narrowed(places: ArrayLike<number>, tolerance: number): CellFinder {
    const { ranked, task } = this;
    const narrow = ranked.map(({ block, locator }) => ({
      block,
      locator: locator.narrowed?.(places, tolerance, task) ?? locator,
    }));
    return narrow.every(({ locator }, i) => locator === ranked[i].locator) ? this : new CellFinder(narrow, task);
  }

  /** Fills `hit`, and tells whether a cell holds the place or comes within `tolerance` of it. */
  find(x: number, y: number, z: number, tolerance = 0): boolean {
    const { hit, trial, place, candidates, centre, scale } = this;
    const { block: lastBlock, cell: lastCell } = hit;
    place[0] = x;
    place[1] = y;
    place[2] = z;
    hit.cell = -1;
    candidates.length = 0;
    this.reach = tolerance * scale;
    this.tree.search((x - centre[0]) * scale, (y - centre[1]) * scale, (z - centre[2]) * scale, this);
    for (let i = 0; i < candidates.length && !(hit.isExact && hit.dimension === 3); i++) {
      const { block, locator } = this.ranked[candidates.items[i]];
      const target = hit.isFound ? trial : hit;
      const within = hit.isFound ? Math.min(tolerance, hit.distance) : tolerance;
      locator.locate(place, within, block === lastBlock ? lastCell : -1, target, this.task);
      target.block = block;
      if (target === trial && trial.isFound && trial.beats(hit)) hit.copy(trial);
    }
    return hit.isFound;
  }

  /** Keeps the candidates in order. */
  visit(rank: number): void {
    this.candidates.push(rank);
    const { items, length } = this.candidates;
    let at = length - 1;
    for (; at > 0 && items[at - 1] > rank; at--) items[at] = items[at - 1];
    items[at] = rank;
  }
}
