import { allocateLike, isBig, isReals, toNumbers, type Reals, type Values } from './value-types';

/** Target tuple t is the sum of weights[i] * source[ids[i]], for i from offsets[t] to offsets[t + 1]. */
export interface Stencils {
  readonly offsets: Int32Array;
  readonly ids: Int32Array;
  readonly weights: Float64Array;
}

/** What all kinds of values have in common, for code that only moves them. */
type Slots = Record<number, unknown>;

export function copyValues(source: Values, from: number, target: Values, to: number, count: number): void {
  for (let i = 0; i < count; i++) (target as Slots)[to + i] = source[from + i];
}

export function gatherTuples<T extends Values>(values: T, components: number, ids: ArrayLike<number>): T {
  const gathered = allocateLike(values, ids.length * components);
  for (let i = 0, at = 0; i < ids.length; i++) {
    for (let from = ids[i] * components, end = at + components; at < end;) (gathered as Slots)[at++] = values[from++];
  }
  return gathered;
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
