import { allocateLike, isBig, isReals, toNumbers, type NumericValues, type Reals, type Values } from './value-types';

/** Target tuple t is the sum of weights[i] * source[ids[i]], for i from offsets[t] to offsets[t + 1]. */
export interface Stencils {
  readonly offsets: Int32Array;
  readonly ids: Int32Array;
  readonly weights: Float64Array;
}

/** Target tuple t lies fractions[t] of the way from source[ends[2t]] to source[ends[2t + 1]]. */
export interface EdgeStencils {
  readonly ends: Int32Array;
  readonly fractions: Float64Array;
}

/** What all kinds of values have in common, for code that only moves them. */
type Slots = Record<number, unknown>;

const MANY_TUPLES = 16;

export function copyValues(source: Values, from: number, target: Values, to: number, count: number): void {
  for (let i = 0; i < count; i++) (target as Slots)[to + i] = source[from + i];
}

function gatherWords(words: Int32Array, size: number, ids: ArrayLike<number>, gathered: Int32Array): void {
  if (size === 1) for (let i = 0; i < ids.length; i++) gathered[i] = words[ids[i]];
  else if (size === 3) {
    for (let i = 0, at = 0; i < ids.length; i++) {
      const from = 3 * ids[i];
      gathered[at++] = words[from];
      gathered[at++] = words[from + 1];
      gathered[at++] = words[from + 2];
    }
  } else {
    for (let i = 0, at = 0; i < ids.length; i++) {
      for (let from = ids[i] * size, end = at + size; at < end;) gathered[at++] = words[from++];
    }
  }
}

function wordsOf({ buffer, byteOffset, byteLength }: NumericValues): Int32Array {
  return new Int32Array(buffer, byteOffset, byteLength / 4);
}

export function gatherTuples<T extends Values>(values: T, components: number, ids: ArrayLike<number>): T {
  const gathered = allocateLike(values, ids.length * components);
  // Wide values are moved as words, because a loop that has met many types of array is slow for all.
  if (!Array.isArray(values) && values.BYTES_PER_ELEMENT >= 4 && ids.length >= MANY_TUPLES) {
    gatherWords(wordsOf(values), (components * values.BYTES_PER_ELEMENT) / 4, ids, wordsOf(gathered as NumericValues));
    return gathered;
  }
  for (let i = 0, at = 0; i < ids.length; i++) {
    for (let from = ids[i] * components, end = at + components; at < end;) (gathered as Slots)[at++] = values[from++];
  }
  return gathered;
}

function blendRealsOnEdges(values: Reals, components: number, { ends, fractions }: EdgeStencils): Reals {
  const blended = allocateLike(values, fractions.length * components);
  for (let tuple = 0, at = 0; tuple < fractions.length; tuple++) {
    const t = fractions[tuple];
    const from = ends[2 * tuple] * components;
    const to = ends[2 * tuple + 1] * components;
    for (let component = 0; component < components; component++) {
      const first = values[from + component];
      const second = values[to + component];
      blended[at++] = first === second ? first : (1 - t) * first + t * second;
    }
  }
  return blended;
}

export function blendOnEdges(values: Values, components: number, edges: EdgeStencils): Values {
  if (isReals(values)) return blendRealsOnEdges(values, components, edges);
  const { ends, fractions } = edges;
  const [offsets, weights] = [new Int32Array(fractions.length + 1), new Float64Array(ends.length)];
  for (let tuple = 0; tuple < fractions.length; tuple++) {
    offsets[tuple + 1] = 2 * tuple + 2;
    weights[2 * tuple] = 1 - fractions[tuple];
    weights[2 * tuple + 1] = fractions[tuple];
  }
  return blendTuples(values, components, { offsets, ids: ends, weights });
}

function blendReals(values: Reals, components: number, { offsets, ids, weights }: Stencils): Reals {
  const blended = allocateLike(values, (offsets.length - 1) * components);
  for (let tuple = 0, at = 0; tuple + 1 < offsets.length; tuple++) {
    const start = offsets[tuple];
    const end = offsets[tuple + 1];
    for (let component = 0; component < components; component++) {
      const first = values[ids[start] * components + component];
      let sum = weights[start] * first;
      let isConstant = true;
      for (let i = start + 1; i < end; i++) {
        const value = values[ids[i] * components + component];
        sum += weights[i] * value;
        isConstant &&= value === first;
      }
      // Rounding would give a constant array a range, which a colour map stretches into noise.
      blended[at++] = isConstant ? first : sum;
    }
  }
  return blended;
}

/** Integers are rounded. Strings, and integers too large for a double, come exactly from the nearest point. */
export function blendTuples(values: Values, components: number, stencils: Stencils): Values {
  if (Array.isArray(values)) return gatherTuples(values, components, heaviestIds(stencils));
  if (isReals(values)) return blendReals(values, components, stencils);
  const { offsets, ids, weights } = stencils;
  const blended = gatherTuples(values, components, heaviestIds(stencils));
  const numbers = toNumbers(values);
  const [lowest, highest] = integerLimits(values);
  for (let tuple = 0; tuple + 1 < offsets.length; tuple++) {
    if (offsets[tuple + 1] - offsets[tuple] === 1) continue;
    for (let component = 0; component < components; component++) {
      const first = numbers[ids[offsets[tuple]] * components + component];
      let sum = 0;
      let isConstant = true;
      for (let i = offsets[tuple]; i < offsets[tuple + 1]; i++) {
        const value = numbers[ids[i] * components + component];
        sum += weights[i] * value;
        isConstant &&= value === first;
      }
      if (isConstant) continue;
      // Curved cells overshoot their nodes, and an integer must not wrap round.
      sum = Math.min(highest, Math.max(lowest, Math.round(sum)));
      if (!isBig(blended)) blended[tuple * components + component] = sum;
      else if (Number.isSafeInteger(sum)) blended[tuple * components + component] = BigInt(sum);
    }
  }
  return blended;
}

export function integerLimits(values: Exclude<Values, string[]>): [number, number] {
  const span = 2 ** (8 * values.BYTES_PER_ELEMENT);
  return values.constructor.name.includes('Uint') ? [0, span - 1] : [-span / 2, span / 2 - 1];
}

function heaviestIds({ offsets, ids, weights }: Stencils): Int32Array {
  const heaviest = new Int32Array(offsets.length - 1);
  for (let tuple = 0; tuple < heaviest.length; tuple++) {
    let best = offsets[tuple];
    for (let i = best + 1; i < offsets[tuple + 1]; i++) if (weights[i] > weights[best]) best = i;
    heaviest[tuple] = ids[best];
  }
  return heaviest;
}
