import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Vector } from '../../src/data/vector';
import type { Projection } from '../scene/projection';

// It moves with the pointer, so it stays out of the view state, whose every change is saved and renders the page.
let moveMark: ((place?: Vector) => void) | undefined;

export function markPlace(place?: Vector): void {
  moveMark?.(place?.every(Number.isFinite) ? place : undefined);
}

/** The place in the data that lies under a plot's cursor. */
export function CursorMark({ projection }: { projection: Projection }): JSX.Element | null {
  const [place, setPlace] = useState<Vector>();
  useLayoutEffect(() => {
    moveMark = setPlace;
    return (): void => (moveMark = undefined);
  }, []);
  const pixel = place && projection.pixelOf(place);
  return pixel ? <span class="cursor-mark" style={{ left: pixel[0], top: pixel[1] }} /> : null;
}
