import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../src/data/errors';

export interface Answer<T> {
  /** The latest reply, which stays while the next is on its way. */
  readonly value?: T;
  readonly failure?: string;
  readonly isBusy: boolean;
}

/** Asks whenever `key` changes, one question at a time. Keys that come and go meanwhile are never asked for. */
export function useAnswer<T>(key: string, ask: () => Promise<T>): Answer<T> {
  const [answered, setAnswered] = useState<{ key?: string; value?: T; failure?: string }>({});
  const isAsking = useRef(false);
  useLayoutEffect(() => {
    if (isAsking.current || answered.key === key) return;
    isAsking.current = true;
    const settle = (outcome: { value?: T; failure?: string }): void => {
      isAsking.current = false;
      setAnswered((last) => ({ value: last.value, key, ...outcome }));
    };
    ask().then(
      (value) => settle({ value }),
      (error: unknown) => settle({ failure: messageOf(error) }),
    );
  }, [key, answered]);
  const isBusy = answered.key !== key;
  return { value: answered.value, failure: isBusy ? undefined : answered.failure, isBusy };
}
