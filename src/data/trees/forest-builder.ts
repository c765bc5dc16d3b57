import type { Forest } from '../dataset';
import { LensError } from '../errors';
import { product } from '../extent';
import { idList } from '../growable';
import type { Numbers } from '../value-types';
import { formatCount, plural } from '../wording';
import { rootCounts, scaleAt, splits } from './walk';

/** What a file says of its trees contradicts itself. `subject` is the part to blame. */
export class TreeFault extends LensError {
  constructor(
    readonly subject: 'grid' | 'index' | 'descriptor' | 'levels',
    message: string,
  ) {
    super(message);
  }
}

/** The trees of a file, end to end, as version 2 of the XML format and VTKHDF list them. */
export interface PackedTrees {
  readonly ids: Numbers;
  readonly depths: Numbers;
  readonly levelSizes: Numbers;
  /** One for each node above its tree's last level: 1 if it has children. */
  readonly descriptors: Numbers;
}

const MOST_ROOTS = 2 ** 28;
const MOST_NODES = 2 ** 31 - 1;

/** Builds a forest from descriptors, which list a tree's nodes level by level. Nodes are numbered in that order. */
export class ForestBuilder {
  private readonly roots: Int32Array;
  private readonly firstChild = idList();
  private readonly children: number;
  private levels = 1;

  /** With `isTransposed`, the indices of trees run along z first. */
  constructor(
    private readonly shape: Pick<Forest, 'coordinates' | 'branchFactor'>,
    private readonly isTransposed: boolean,
  ) {
    const count = product(rootCounts(shape));
    if (count > MOST_ROOTS)
      throw new TreeFault('grid', `The grid has ${formatCount(count)} roots, more than can be held.`);
    this.roots = new Int32Array(count).fill(-1);
    this.children = product(splits(shape));
  }

  get nodes(): number {
    return this.firstChild.length;
  }

  /** How many nodes each level of a tree has. Bits past the end count as 0, as do those of level `depth` - 1. */
  levelSizes(bits: Numbers, depth = Infinity): number[] {
    const sizes = [1];
    for (let at = 0; sizes.length < depth;) {
      let refined = 0;
      for (const end = Math.min(bits.length, at + sizes[sizes.length - 1]); at < end; at++) if (bits[at]) refined++;
      if (refined === 0) break;
      sizes.push(refined * this.children);
      if (scaleAt(this.shape, sizes.length) * Math.max(...rootCounts(this.shape)) > 2 ** 53) {
        throw new TreeFault(
          'descriptor',
          `A tree has ${sizes.length} levels or more, finer than doubles can tell apart.`,
        );
      }
    }
    return sizes;
  }

  /** Adds a tree whose levels have the given sizes, which must be those of `levelSizes`. */
  addTree(index: number, bits: Numbers, sizes: readonly number[]): void {
    const root = this.rootAt(index);
    const count = sizes.reduce((sum, size) => sum + size, 0);
    if (this.nodes + count > MOST_NODES)
      throw new TreeFault('descriptor', 'The trees have more nodes than can be held.');
    const described = count - sizes[sizes.length - 1];
    this.roots[root] = this.nodes;
    for (let node = 0, next = this.nodes + 1; node < count; node++) {
      const isRefined = node < described && bits[node];
      this.firstChild.push(isRefined ? next : -1);
      if (isRefined) next += this.children;
    }
    this.levels = Math.max(this.levels, sizes.length);
  }

  /** Adds trees until one is wrong, and then throws. */
  addPacked({ ids, depths, levelSizes, descriptors }: PackedTrees): void {
    if (depths.length < ids.length) {
      throw new TreeFault(
        'levels',
        `There are ${plural(ids.length, 'tree id')}, but depths for only ${formatCount(depths.length)}.`,
      );
    }
    for (let tree = 0, level = 0, bit = 0; tree < ids.length; level += depths[tree++]) {
      const name = `Tree ${formatCount(ids[tree])}`;
      if (!(depths[tree] >= 0 && level + depths[tree] <= levelSizes.length)) {
        throw new TreeFault(
          'levels',
          `${name} has depth ${depths[tree]}, but ${plural(levelSizes.length - level, 'level size')} remain for it.`,
        );
      }
      if (depths[tree] === 0) continue;
      const stated = Array.from(levelSizes.subarray(level, level + depths[tree]));
      const length = stated.slice(0, -1).reduce((sum, size) => sum + size, 0);
      const bits = descriptors.subarray(bit, bit + length);
      const sizes = this.levelSizes(descriptors.subarray(bit), depths[tree]);
      const wrong = stated.findIndex((size, at) => size !== (sizes[at] ?? 0));
      if (bits.length < length && !(wrong >= 0 && sizes.slice(0, wrong).reduce((a, b) => a + b, 0) <= bits.length)) {
        throw new TreeFault(
          'descriptor',
          `${name} needs ${plural(length, 'descriptor bit')}, but ${formatCount(bits.length)} remain for it.`,
        );
      }
      if (wrong >= 0) {
        throw new TreeFault(
          'levels',
          `${name} is said to have ${plural(stated[wrong], 'node')} at level ${wrong}, but its descriptor gives ${formatCount(sizes[wrong] ?? 0)}: ${this.children} for each refined node of the level above.`,
        );
      }
      this.addTree(ids[tree], bits, sizes);
      bit += length;
    }
  }

  /** `mask` has a 1 for each hidden node. */
  finish(mask?: Uint8Array): Forest {
    const { shape, roots, levels } = this;
    return {
      ...shape,
      roots,
      levels,
      firstChild: this.firstChild.finish(),
      mask: mask?.some(Boolean) ? mask : undefined,
    };
  }

  private rootAt(index: number): number {
    const [nx, ny, nz] = rootCounts(this.shape);
    if (!(Number.isInteger(index) && index >= 0 && index < this.roots.length)) {
      const message = `There is a tree ${index}, but the grid has ${nx} × ${ny} × ${nz} roots, numbered from 0. Its dimensions count points: one more than the roots along each axis.`;
      throw new TreeFault('index', message);
    }
    const [i, j, k] = [Math.floor(index / (nz * ny)), Math.floor(index / nz) % ny, index % nz];
    const root = this.isTransposed ? i + nx * (j + ny * k) : index;
    if (this.roots[root] >= 0)
      throw new TreeFault('index', `Two trees have the index ${index}. Give each root one tree.`);
    return root;
  }
}
