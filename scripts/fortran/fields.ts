// Seeded fields of known type and shape, for measuring how often they are guessed right.
import { countOf } from '../../src/formats/arrays/element-types';

export type Random = () => number;
type Field = (x: number, y: number, z: number) => number;

export const FAMILIES = ['smooth', 'turbulent', 'noisy', 'noise'] as const;
export type Family = (typeof FAMILIES)[number];

export interface Sample {
  readonly family: Family;
  readonly kind: string;
  readonly type: 'Float32' | 'Float64' | 'Int32';
  readonly shape: readonly number[];
  readonly values: Float64Array;
}

function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x7f4a7c15) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

const between = (random: Random, low: number, high: number): number => low + (high - low) * random();
const pick = <T>(random: Random, items: readonly T[]): T => items[Math.floor(random() * items.length)];
const normal = (random: Random): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

/** Waves with wave numbers from 1 to `highest`, and amplitudes that fall by the power `slope`. */
function waves(random: Random, count: number, highest: number, slope: number, isPeriodic: boolean): Field {
  const modes = Array.from({ length: count }, () => {
    const size = highest ** random();
    const direction = [normal(random), normal(random), normal(random)];
    const k = direction.map((part) => (size * part) / Math.hypot(...direction));
    return [...k.map((part) => 2 * Math.PI * (isPeriodic ? Math.round(part) : part)), 7 * random(), size ** slope];
  });
  return (x, y, z) => {
    let sum = 0;
    for (const mode of modes) sum += mode[4] * Math.sin(mode[0] * x + mode[1] * y + mode[2] * z + mode[3]);
    return sum;
  };
}

const SMOOTH: Record<string, (random: Random) => Field> = {
  waves: (random) => waves(random, 6, 2.5, -1, false),
  periodic: (random) => waves(random, 8, 2.5, -1, true),
  blobs(random) {
    const blobs = Array.from({ length: 3 }, () => [random(), random(), random(), between(random, 0.15, 0.4)]);
    return (x, y, z) =>
      blobs.reduce((sum, [a, b, c, r]) => sum + Math.exp(-((x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2) / r ** 2), 0);
  },
  polynomial(random) {
    const c = Array.from({ length: 7 }, () => normal(random));
    return (x, y, z) => c[0] * x + c[1] * y + c[2] * z + c[3] * x * y + c[4] * y * z + c[5] * x * x + c[6] * z * z;
  },
  vortices(random) {
    const [a, b, c] = [0, 0, 0].map(() => 2 * Math.PI * pick(random, [0.5, 1, 1, 2]));
    const phase = pick(random, [0, Math.PI / 2, random()]);
    return (x, y, z) => Math.sin(a * x + phase) * Math.cos(b * y + phase) * Math.cos(c * z);
  },
  front(random) {
    const [bend, width] = [waves(random, 4, 2, -1, false), between(random, 0.03, 0.2)];
    return (x, y, z) => Math.tanh((y - 0.5 + 0.08 * bend(x, 0, z)) / width);
  },
};

function gridOf(random: Random): number[] {
  const rank = pick(random, [1, 2, 2, 2, 3, 3, 3, 3, 3]);
  const [low, high] = [
    [200, 5000],
    [16, 200],
    [10, 48],
  ][rank - 1];
  const round = [16, 20, 24, 32, 33, 40, 48, 64, 65, 100, 128, 256, 1000, 1024].filter((n) => n >= low && n <= high);
  const size = (): number => (random() < 0.5 ? pick(random, round) : Math.round(between(random, low, high)));
  return random() < 0.3 ? new Array<number>(rank).fill(size()) : Array.from({ length: rank }, size);
}

function tabulate(field: Field, [nx, ny = 1, nz = 1]: readonly number[]): Float64Array {
  return Float64Array.from({ length: nx * ny * nz }, (_, i) =>
    field((i % nx) / nx, ny > 1 ? (Math.floor(i / nx) % ny) / ny : 0.4, nz > 1 ? Math.floor(i / nx / ny) / nz : 0.4),
  );
}

/** Scales to a standard deviation of 1. */
function standardised(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const spread = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  return values.map((value) => value / (spread || 1));
}

export function sampleField(seed: number): Sample {
  const random = seeded(seed);
  const family = FAMILIES[seed % FAMILIES.length];
  const grid = gridOf(random);
  const components = grid.length > 1 && random() < 0.3 ? pick(random, [3, 3, 3, 4, 5]) : 1;
  const isInterleaved = random() < 0.4;
  const isPeriodic = random() < 0.5;
  const smooth = pick(random, Object.keys(SMOOTH));
  const kind = { smooth, noisy: smooth, turbulent: isPeriodic ? 'periodic' : 'open', noise: 'white' }[family];
  const noise = { smooth: 0, turbulent: 0, noisy: between(random, 0.05, 0.5), noise: 1 }[family];
  const type = pick(random, ['Float32', 'Float32', 'Float64', 'Float64', 'Int32'] as const);
  const scale = type === 'Int32' ? 10 ** between(random, 1.5, 4) : 10 ** between(random, -6, 6);
  const offset = pick(random, [0, 0, 3, 100]);
  const points = countOf(grid);
  const values = new Float64Array(points * components);
  for (let component = 0; component < components; component++) {
    // Kolmogorov's spectrum, down to waves of two cells.
    const field =
      family === 'turbulent' ? waves(random, 96, Math.min(...grid) / 2, -1 / 3, isPeriodic) : SMOOTH[smooth](random);
    const signal = family === 'noise' ? new Float64Array(points) : standardised(tabulate(field, grid));
    signal.forEach((value, i) => {
      const at = isInterleaved ? i * components + component : component * points + i;
      values[at] = scale * (offset + value + noise * normal(random));
    });
  }
  const shape = components === 1 ? grid : isInterleaved ? [components, ...grid] : [...grid, components];
  return { family, kind, type, shape: family === 'noise' ? [values.length] : shape, values };
}
