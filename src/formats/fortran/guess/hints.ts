import { countOf } from '../../arrays/element-types';
import type { ShapeGuess } from './shape-from-values';

/** Sizes that an earlier part of the file gives. */
export interface Hint {
  readonly sizes: readonly number[];
  /** Such as "the integers in record 2". */
  readonly origin: string;
}

const MOST_HINTS = 600;
const MOST_COMPONENTS = 12;

/** The integers in short records so far, and the shapes found so far. */
export class Hints {
  private readonly hints: Hint[] = [];
  private recent: number[] = [];

  /** Sizes may be spread over several records, as in `write(u) nx` and `write(u) ny`. */
  addIntegers(values: readonly number[], record: number): void {
    for (const value of values) {
      this.recent = value >= 1 && value < 2 ** 31 ? [...this.recent.slice(-3), value] : [];
      for (let length = 1; length <= this.recent.length; length++) {
        this.add({ sizes: this.recent.slice(-length), origin: `the integers in record ${record + 1}` });
      }
    }
  }

  add(hint: Hint): void {
    if (!hint.sizes.includes(1) && this.hints.length < MOST_HINTS) this.hints.push(hint);
  }

  /** Whether these sizes were given, one after another. */
  has(sizes: readonly number[]): boolean {
    return this.hints.some((hint) => hint.sizes.join() === sizes.join());
  }

  /** The shapes of `count` values that the hints allow, the most telling first. */
  shapesFor(count: number): Hint[] {
    const found = this.hints.flatMap(({ sizes, origin }) =>
      // Arrays are often one longer than the number of cells, or have ghost layers on both sides.
      (sizes.length > 1 ? [0, 1, 2, 4, 6] : [0]).flatMap((padding) => {
        const padded = sizes.map((size) => size + padding);
        const components = count / countOf(padded);
        if (!Number.isInteger(components) || components > MOST_COMPONENTS || components > countOf(padded)) return [];
        const rank = sizes.length - (components > 1 ? 0.6 : 0) - (padding > 0 ? 0.7 : 0);
        return [{ sizes: components > 1 ? [...padded, components] : padded, origin, rank }];
      }),
    );
    return found.filter(({ rank }) => rank > 0.9).sort((a, b) => b.rank - a.rank);
  }
}

function stridesOf(shape: readonly number[]): number[] {
  return shape.map((_, axis) => countOf(shape.slice(0, axis + 1)));
}

function arrangements(sizes: readonly number[]): number[][] {
  const last = sizes.length - 1;
  return [[...sizes], [sizes[last], ...sizes.slice(0, last)], [...sizes].reverse()];
}

/** Joins what the values show with what the file's integers say. The values win where they are plain. */
export function withHints(seen: ShapeGuess, hints: readonly Hint[]): ShapeGuess {
  const strides = stridesOf(seen.shape);
  const telling = hints.filter(({ sizes }) => sizes.length > 1);
  for (const { sizes, origin } of telling) {
    const shape = arrangements(sizes).find((order) => strides.every((stride) => stridesOf(order).includes(stride)));
    if (!shape || (seen.shape.length === 1 && countOf(sizes) < 8)) continue;
    const others = [seen.shape, ...telling.map((hint) => hint.sizes), ...seen.others];
    if (seen.shape.length === 1) return { shape, confidence: 'medium', reason: `its length fits ${origin}`, others };
    return { shape, confidence: 'high', reason: `the values agree with ${origin}`, others };
  }
  const [first] = telling;
  // Three sizes that multiply to the length do not do so by chance.
  if (first && (seen.confidence !== 'high' || first.sizes.length > 2)) {
    const reason = `its length fits ${first.origin}, though the values suggest another shape`;
    return { shape: first.sizes, confidence: 'medium', reason, others: [seen.shape, ...seen.others] };
  }
  return { ...seen, others: [...telling.map(({ sizes }) => sizes), ...seen.others] };
}
