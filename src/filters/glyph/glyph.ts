import type { Block, Dataset } from '../../data/dataset';
import type { Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { sizeOf, vectorAt } from '../../data/vector';
import { defineFilter, eachBlock, type Outcome } from '../filter';
import { boundsOfBlocks } from '../shared/block-bounds';
import { requireArray, suitableArrays } from '../shared/named-arrays';
import { roundSize } from '../shared/round-numbers';
import { arrowsAt } from './arrows';
import { sitesOf, type Sites } from './sites';
import { spreadEvenly } from './spread';

const VECTORS = { components: [2, 3], preferredComponents: 3 } as const;
/** How many places are looked at, in all blocks together. */
const MOST_SITES = 500_000;

interface Layout extends Outcome {
  /** For each block. */
  readonly placed: readonly { readonly sites: Sites; readonly chosen: Int32Array }[];
  readonly spacing: number;
}

/** Spreads the arrows over all blocks at once, so that they are as dense in one as in another. */
async function layOut(input: readonly Block[], name: string, count: number, task: Task): Promise<Layout> {
  const arrays = input.flatMap(
    ({ dataset }) => suitableArrays(dataset, VECTORS).find(({ array }) => array.name === name) ?? [],
  );
  const total = arrays.reduce((sum, { array }) => sum + array.tuples, 0);
  const all: Sites[] = [];
  const outcome = await eachBlock(input, task, async (dataset, stage): Promise<Dataset> => {
    const found = requireArray(dataset, name, 'array', VECTORS);
    const limit = Math.ceil((MOST_SITES * found.array.tuples) / total);
    all.push(await sitesOf(withPoints(dataset, stage), found, limit, stage));
    return dataset;
  });
  const firsts = [0];
  for (const { ids } of all) firsts.push(firsts.at(-1)! + ids.length);
  const positions = new Float64Array(3 * firsts.at(-1)!);
  all.forEach((sites, block) => positions.set(sites.positions, 3 * firsts[block]));
  const { chosen, spacing } = spreadEvenly(positions, count, task);
  let taken = 0;
  const placed = all.map((sites, block) => {
    const from = taken;
    while (taken < chosen.length && chosen[taken] < firsts[block + 1]) taken++;
    return { sites, chosen: chosen.slice(from, taken).map((site) => site - firsts[block]) };
  });
  return { ...outcome, placed, spacing };
}

export const glyph = defineFilter({
  type: 'glyph',
  title: 'Arrows',
  icon: 'arrow-right',
  description: 'Arrows that show a vector, spread evenly in space.',
  marksInput: true,
  parameters: {
    array: { kind: 'array', ...VECTORS, description: 'A vector on the points or the cells.' },
    count: {
      kind: 'integer',
      default: 2000,
      min: 1,
      max: 100_000,
      label: 'Most arrows',
      description: 'The most arrows that are made.',
    },
    byMagnitude: { kind: 'boolean', default: true, description: "An arrow's length follows its vector's." },
    scale: {
      kind: 'number',
      min: 0,
      when: { byMagnitude: [true] },
      description: 'The length of the arrow of a vector of magnitude 1.',
    },
    length: { kind: 'number', min: 0, when: { byMagnitude: [false] }, description: 'The length of every arrow.' },
  },
  implied: (given) => ('length' in given && !('scale' in given) ? { byMagnitude: false } : {}),
  async suggest(input, { array, count }, task) {
    const { placed, spacing } = await layOut(input, array!, count!, task);
    const magnitudes = placed.flatMap(({ sites, chosen }) =>
      Array.from(chosen, (site) => Math.hypot(...vectorAt(sites.vectors, site))),
    );
    // A few very long vectors must not make all the others too small to see.
    const large = Float64Array.from(magnitudes).sort()[Math.floor(0.95 * magnitudes.length)];
    const diagonal = Math.hypot(...sizeOf(boundsOfBlocks(input))) || 1;
    const length = Math.min(spacing || Infinity, diagonal / 5);
    return { length: roundSize(length), scale: roundSize((1.5 * length) / large) };
  },
  async apply(input, { array, count, byMagnitude, scale, length }, { task }) {
    const { blocks, placed, notes = [] } = await layOut(input, array, count, task);
    const lengthOf = (magnitude: number): number => (byMagnitude ? scale! * magnitude : length!);
    const isEmpty = placed.every(({ chosen }) => chosen.length === 0);
    return {
      blocks: placed.map(({ sites, chosen }, i) => ({
        ...blocks[i],
        dataset: arrowsAt(sites, chosen, lengthOf, task),
      })),
      notes: isEmpty ? [...notes, 'No vector has a length, so there are no arrows.'] : notes,
    };
  },
});
