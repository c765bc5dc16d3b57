import { useRef } from 'preact/hooks';
import { isSamePlace } from '../scene/pose';
import type { Drawing } from '../state/loader';

function surfaceOf(drawing: Drawing | undefined): unknown {
  return drawing?.context ?? drawing?.geometry;
}

function stepOf({ part: { time, hidden } }: Drawing): string {
  return JSON.stringify([time, hidden]);
}

/**
 * The drawing that the camera was last fitted to, and a way to forget it. Another surface is framed afresh, but not
 * another time or another choice of blocks: there the camera stays put, so that what moves is the data.
 */
export function useFraming(drawing: Drawing | undefined): [Drawing | undefined, () => void] {
  const seen = useRef<{ framed?: Drawing; last?: Drawing }>({});
  const { framed, last } = seen.current;
  const staysPut =
    drawing &&
    framed &&
    last &&
    (surfaceOf(drawing) === surfaceOf(last) ||
      (stepOf(drawing) !== stepOf(last) && isSamePlace(framed.data.frame, drawing.data.frame)));
  seen.current = { framed: staysPut ? framed : drawing && { ...drawing }, last: drawing };
  return [seen.current.framed, (): void => void (seen.current = {})];
}
