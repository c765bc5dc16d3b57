import { PNG } from 'pngjs';

export type Rgb = readonly [number, number, number];

export function isNear(a: Rgb, b: Rgb, tolerance = 12): boolean {
  return a.every((channel, i) => Math.abs(channel - b[i]) <= tolerance);
}

export function isColourful(colour: Rgb): boolean {
  return Math.max(...colour) - Math.min(...colour) > 50;
}

/** The pixels of a screenshot. */
export class Picture {
  readonly width: number;
  readonly height: number;
  private readonly data: Buffer;

  constructor(png: Buffer) {
    ({ width: this.width, height: this.height, data: this.data } = PNG.sync.read(png));
  }

  /** The colour of the top left corner. */
  get background(): Rgb {
    return this.pixel(4, 4);
  }

  /** The share of the pixels that pass a test. */
  share(passes: (colour: Rgb, x: number, y: number) => boolean): number {
    let count = 0;
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) if (passes(this.pixel(x, y), x, y)) count++;
    }
    return count / (this.width * this.height);
  }

  shareOf(colour: Rgb): number {
    return this.share((other) => isNear(colour, other));
  }

  drawnShare(): number {
    return 1 - this.shareOf(this.background);
  }

  /** The share of the pixels that differ from those of another picture. */
  differenceFrom(other: Picture): number {
    if (other.width !== this.width || other.height !== this.height) return 1;
    return this.share((colour, x, y) => !isNear(colour, other.pixel(x, y)));
  }

  /** The box around all that is not background. */
  drawnBox(): { left: number; top: number; width: number; height: number } {
    const { background } = this;
    let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
    this.share((colour, x, y) => {
      if (isNear(colour, background)) return false;
      [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
      return true;
    });
    return { left, top, width: right - left + 1, height: bottom - top + 1 };
  }

  pixel(x: number, y: number): Rgb {
    const at = 4 * (Math.round(y) * this.width + Math.round(x));
    return [this.data[at], this.data[at + 1], this.data[at + 2]];
  }
}
