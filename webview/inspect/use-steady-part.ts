import { useRef } from 'preact/hooks';
import type { Part } from '../../src/protocol';
import type { Subject } from '../drawer/subject';
import { useViewer } from '../panels/viewer-context';
import { stepsKey } from './selection';

/** The worker keeps one result of each step, so asking about one that a drag has left behind would compute it again. */
export function useSteadyPart({ id, part }: Subject): Part {
  const { view } = useViewer();
  const steady = useRef(part);
  if (JSON.stringify(part.steps ?? []) === stepsKey(view, id)) steady.current = part;
  return { ...steady.current, isCoarse: undefined };
}
