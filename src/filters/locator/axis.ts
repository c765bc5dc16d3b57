import type { Reals } from '../../data/value-types';
import { SINGLE_ROUNDING } from './hit';

/** The points along one axis of a grid, which rise or fall all the way. */
export interface Axis {
  readonly points: number;
  /** How far off the position of a point may be. */
  readonly rounding: number;
  position(point: number): number;
  /** The cell that holds a position, or else the nearest. */
  cellAt(position: number): number;
}

export class EvenAxis implements Axis {
  readonly rounding = 0;

  constructor(
    readonly points: number,
    private readonly first: number,
    private readonly spacing: number,
  ) {}

  position(point: number): number {
    return (this.first + point) * this.spacing;
  }

  cellAt(position: number): number {
    return Math.max(0, Math.min(this.points - 2, Math.floor(position / this.spacing - this.first))) || 0;
  }
}

export class ListedAxis implements Axis {
  readonly points: number;
  readonly rounding: number;
  private readonly sign: number;

  constructor(private readonly coordinates: Reals) {
    const [first, last] = [coordinates[0], coordinates[coordinates.length - 1]];
    this.points = coordinates.length;
    this.sign = last < first ? -1 : 1;
    this.rounding = coordinates instanceof Float32Array ? SINGLE_ROUNDING * Math.max(first, -first, last, -last) : 0;
  }

  get isOrdered(): boolean {
    return this.coordinates.every((value, i, all) => this.sign * (value - all[Math.max(0, i - 1)]) >= 0);
  }

  position(point: number): number {
    return this.coordinates[point];
  }

  cellAt(position: number): number {
    let low = 0;
    for (let high = this.points - 2; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.sign * (position - this.coordinates[middle]) >= 0) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** How far a position lies from `from` towards `to`, held between 0 and 1. */
export function fractionBetween(position: number, from: number, to: number): number {
  const fraction = (position - from) / (to - from);
  return fraction > 0 ? Math.min(1, fraction) : 0;
}
