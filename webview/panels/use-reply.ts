import { useLayoutEffect, useRef } from 'preact/hooks';
import type { DrawRequest, ReplyTo } from '../../src/protocol';
import { keyOf } from '../state/replies';
import { useAnswer, type Answer } from '../state/use-answer';
import { useViewer } from './viewer-context';

/** The reply to a panel's own request, if it has one. A request that is no longer wanted is cancelled. */
export function useReply<R extends DrawRequest>(request: R | undefined): Answer<ReplyTo<R> | undefined> {
  const { connection, beginWork } = useViewer();
  const key = request ? keyOf(request) : '';
  const cancelling = useRef<AbortController>();
  // A key may come back while its cancelled request is still open, and must then be asked again.
  const turn = useRef({ key, number: 0 });
  if (turn.current.key !== key) turn.current = { key, number: turn.current.number + 1 };
  useLayoutEffect(() => (): void => cancelling.current?.abort(), [key]);
  return useAnswer(String(turn.current.number), async () => {
    if (!request) return undefined;
    cancelling.current = new AbortController();
    return connection.request(request, { signal: cancelling.current.signal }).finally(beginWork());
  });
}
