import { along, normalize, subtract, type Vector } from '../../src/data/vector';
import type { Frame } from '../../src/protocol';
import { SLOPE, toData, toScreen, type Pose } from './pose';

/** In CSS pixels from the view's top left corner. */
export type Pixel = readonly [x: number, y: number];

export interface Ray {
  readonly start: Vector;
  /** Of unit length. */
  readonly direction: Vector;
}

/** Between places in the data and pixels of the view. */
export class Projection {
  /** The direction towards the camera. */
  readonly outward: Vector;
  private readonly distance: number;

  constructor(
    readonly pose: Pose,
    readonly frame: Frame,
    readonly width: number,
    readonly height: number,
    readonly isOrthographic: boolean,
  ) {
    this.outward = toData(pose.rotation, [0, 0, 1]);
    this.distance = pose.reach / SLOPE;
  }

  get eye(): Vector {
    return along(this.pose.target, this.outward, this.distance);
  }

  /** How long one pixel is at a place. It is not positive behind the camera. */
  pixelSizeAt(place: Vector): number {
    const depth = toScreen(this.pose.rotation, subtract(place, this.pose.target))[2];
    return ((2 * this.pose.reach) / this.height) * (this.isOrthographic ? 1 : 1 - depth / this.distance);
  }

  /** Nothing for a place behind the camera. */
  pixelOf(place: Vector): Pixel | undefined {
    const [right, up] = toScreen(this.pose.rotation, subtract(place, this.pose.target));
    const size = this.pixelSizeAt(place);
    return size > 0 ? [this.width / 2 + right / size, this.height / 2 - up / size] : undefined;
  }

  /** The ray of a parallel view starts level with the target, and what it meets may lie behind that. */
  rayThrough([x, y]: Pixel): Ray {
    const { target, rotation } = this.pose;
    const size = this.pixelSizeAt(target);
    const level = along(target, toData(rotation, [x - this.width / 2, this.height / 2 - y, 0]), size);
    if (this.isOrthographic) return { start: level, direction: along([0, 0, 0], this.outward, -1) };
    return { start: this.eye, direction: normalize(subtract(level, this.eye)) };
  }
}
