// The camera follows the view's size and data until the user moves it, so only the view knows where it is.
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Viewpoint } from '../../src/data/regions';
import { along } from '../../src/data/vector';
import type { Projection } from './projection';

let current: Viewpoint | undefined;
const listeners = new Set<(viewpoint: Viewpoint | undefined) => void>();

function viewpointOf({ isOrthographic, outward, eye }: Projection): Viewpoint {
  return isOrthographic ? { direction: along([0, 0, 0], outward, -1) } : { eye };
}

export function useSharedViewpoint(projection: Projection | undefined): void {
  useLayoutEffect(() => {
    current = projection && viewpointOf(projection);
    for (const listener of listeners) listener(current);
  }, [projection?.pose, projection?.isOrthographic]);
}

/** Follows the camera, from outside the view. */
export function useViewpoint(): Viewpoint | undefined {
  const [viewpoint, setViewpoint] = useState(current);
  useLayoutEffect(() => {
    listeners.add(setViewpoint);
    return (): void => void listeners.delete(setViewpoint);
  }, []);
  return viewpoint;
}
