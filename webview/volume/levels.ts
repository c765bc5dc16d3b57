import { CLEAR, LEVEL_BITS, levelValues, NO_LEVEL, TexelCoder } from '../../src/data/texels';
import type { Colours } from '../../src/protocol';
import type { Volume } from '../../src/volume-protocol';

/** What a volume's texels hold. */
export interface Levels {
  /** By level: its value, and how many texels have it. */
  readonly values: Float64Array;
  readonly counts: Uint32Array;
  /** Whether any cell is not drawn. */
  readonly hasClear: boolean;
  /** The values that occur. */
  readonly colours: Colours;
}

function hasClearCell({ texels, cells: [nx, ny, nz], isByCell }: Volume): boolean {
  const more = isByCell ? 0 : 1;
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      const row = (nx + more) * (j + (ny + more) * k);
      for (let i = 0; i < nx; i++) if (texels[row + i] & CLEAR) return true;
    }
  }
  return false;
}

function countLevels(volume: Volume): Levels {
  const { texels, coding, range } = volume;
  const counts = new Uint32Array(NO_LEVEL + 1);
  for (let i = 0; i < texels.length; i++) counts[texels[i] & LEVEL_BITS]++;
  counts[NO_LEVEL] = 0;
  const coder = new TexelCoder(coding);
  // A level that a whole number has stands for that number, so that ids come back exactly.
  const values = levelValues(coding).map((value, level) => {
    const whole = Math.round(value) + 0;
    return whole > coding.min && whole < coding.max && coder.levelOf(whole) === level ? whole : value;
  });
  const colours: Colours = { kind: 'colours', range, values: values.filter((_, level) => counts[level] > 0) };
  return { values, counts, colours, hasClear: hasClearCell(volume) };
}

const known = new WeakMap<Volume, Levels>();

export function levelsOf(volume: Volume): Levels {
  if (!known.has(volume)) known.set(volume, countLevels(volume));
  return known.get(volume)!;
}
