import { useEffect } from 'preact/hooks';
import type { WebviewMessage } from '../../src/protocol';
import type { Loaded, Loader } from '../state/loader';

const POLL_MILLISECONDS = 2000;
const RETRY_MILLISECONDS = 1000;

/** Keeps looking while a solver is followed or a file is awaited. A file that stops growing sends no event. */
export function useFollowing(
  loader: Loader,
  { newest }: Loaded,
  followsLatest: boolean,
  send: (message: WebviewMessage) => void,
): void {
  const isWaiting = Boolean(newest?.awaited || newest?.isProvisional);
  useEffect(() => {
    if (!followsLatest && !isWaiting) return;
    const timer = setInterval(
      () => {
        if (loader.loaded.isBusy || loader.loaded.isCancelled) return;
        send({ type: 'poll' });
        if (isWaiting) loader.resume();
      },
      isWaiting ? RETRY_MILLISECONDS : POLL_MILLISECONDS,
    );
    return (): void => clearInterval(timer);
  }, [followsLatest, isWaiting]);
}
