import { useRef } from 'preact/hooks';
import { isSamePlace } from '../scene/pose';
import type { Drawing } from '../state/drawing';

function dataOf({ part }: Drawing): string {
  return JSON.stringify(part);
}

function stepOf({ part: { time, hidden } }: Drawing): string {
  return JSON.stringify([time, hidden]);
}

/**
 * The drawing that the camera was last fitted to, and a way to forget it. Other data is framed afresh, but not another
 * time, choice of blocks or pipeline: there the camera stays put, so that what moves is the data.
 */
export function useFraming(drawing: Drawing | undefined): [Drawing | undefined, () => void] {
  const seen = useRef<{ framed?: Drawing; last?: Drawing }>({});
  const { framed, last } = seen.current;
  const staysPut =
    drawing &&
    framed &&
    last &&
    ((dataOf(drawing) === dataOf(last) && framed.parts.length > 0) ||
      (stepOf(drawing) !== stepOf(last) && isSamePlace(framed.data.frame, drawing.data.frame)));
  seen.current = { framed: staysPut ? framed : drawing && { ...drawing }, last: drawing };
  return [seen.current.framed, (): void => void (seen.current = {})];
}
