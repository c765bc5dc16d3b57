import { IDENTITY_DIRECTION, type ImageGrid } from '../../data/dataset';
import { AXES } from '../../data/extent';
import type { Vector } from '../../data/vector';
import { numbersOf, type XmlElement } from './markup/element';

type Geometry = Pick<ImageGrid, 'origin' | 'spacing' | 'direction'>;

const UNIT: Geometry = { origin: [0, 0, 0], spacing: [1, 1, 1], direction: IDENTITY_DIRECTION };

/** Where an element's attributes place an image. What they leave out is as in `fallback`. */
export function imageGeometry(element: XmlElement | undefined, fallback = UNIT): Geometry {
  const vector = (name: string, own: Vector): Vector => {
    const given = numbersOf(element, name);
    return AXES.map((axis) => given?.[axis] ?? own[axis]) as Vector;
  };
  const direction = numbersOf(element, 'Direction');
  return {
    origin: vector('Origin', fallback.origin),
    spacing: vector('Spacing', fallback.spacing),
    direction: direction?.length === 9 ? direction : fallback.direction,
  };
}
