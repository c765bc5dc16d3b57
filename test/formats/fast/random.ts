import fc from 'fast-check';

const EFFORT = Number(process.env.VTK_LENS_EFFORT ?? 1);
const SEED = Number(process.env.VTK_LENS_SEED ?? 1);

/** A whole number below `limit`. */
export type Draw = (limit: number) => number;

/** Runs a check on seeded streams of numbers, which make large inputs far more cheaply than arbitraries do. */
export function forDraws(runs: number, check: (draw: Draw) => void | Promise<void>): Promise<void> {
  const property = fc.asyncProperty(fc.noBias(fc.integer({ min: 1 })), async (state) => {
    await check((limit) => {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      return (state >>> 0) % limit;
    });
  });
  return fc.assert(property, { seed: SEED, numRuns: runs * EFFORT, endOnFailure: true });
}

export function oneOf<T>(draw: Draw, choices: readonly T[]): T {
  return choices[draw(choices.length)];
}

/** Noise, rare bytes and repeats at every distance, so that a compressor uses all its codes. */
export function mixedBytes(draw: Draw, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  const [repeats, isSkewed] = [draw(5), draw(2)];
  for (let at = 0; at < length;) {
    const distance = draw(4) < repeats ? Math.min(at, 1 + draw(1 << draw(16))) : 0;
    for (const end = Math.min(length, at + 1 + draw(1 << draw(10))); at < end; at++)
      bytes[at] = distance ? bytes[at - distance] : draw(isSkewed ? 1 + draw(1 << draw(9)) : 256);
  }
  return bytes;
}

/** Cuts, lengthens or changes some bytes, most often near the start, where the codes are. */
export function damaged(draw: Draw, bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(draw(4) ? bytes.length : 1 + draw(bytes.length + 8));
  copy.set(bytes.subarray(0, copy.length));
  for (let left = draw(3); left >= 0; left--) copy[draw(Math.min(copy.length, 4 << draw(14)))] ^= 1 << draw(8);
  return copy;
}
