import type { Vector } from '../../data/vector';

/** About how many points of a line stand for it. */
const LANDMARKS = 250;
/** The very farthest place would nearly always be at a wall. */
const FAR_ENOUGH = 0.6;

/** Picks seeds that lie away from the lines so far. Evenly spread seeds would give lines in bunches. */
export class Spacing {
  private readonly places: Float64Array;
  /** The square of each place's distance from the nearest line. */
  private readonly gaps: Float64Array;

  constructor(private readonly choices: readonly Vector[]) {
    this.places = Float64Array.from(choices.flat());
    this.gaps = new Float64Array(choices.length).fill(Infinity);
  }

  next(): Vector {
    const widest = this.gaps.reduce((a, b) => Math.max(a, b));
    return this.choices[this.gaps.findIndex((gap) => gap >= FAR_ENOUGH * widest)];
  }

  /** A line is x, y, z and time for each of its points. */
  avoid(line: readonly number[]): void {
    const { places, gaps } = this;
    const stride = 4 * Math.ceil(line.length / 4 / LANDMARKS);
    for (let at = 0; at < line.length; at += stride) {
      const [x, y, z] = [line[at], line[at + 1], line[at + 2]];
      for (let i = 0; i < gaps.length; i++) {
        const gap = (places[3 * i] - x) ** 2 + (places[3 * i + 1] - y) ** 2 + (places[3 * i + 2] - z) ** 2;
        if (gap < gaps[i]) gaps[i] = gap;
      }
    }
  }
}
