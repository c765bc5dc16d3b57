import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../src/data/errors';

export interface Action {
  /** Runs a job. What it returns, or why it failed, appears in `outcome`. */
  run(job: () => Promise<readonly string[] | void>): void;
  readonly outcome: JSX.Element | null;
}

export function useAction(): Action {
  const [shown, setShown] = useState<{ lines: readonly string[]; isFailure?: boolean }>({ lines: [] });
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => void element.current?.scrollIntoView({ block: 'nearest' }), [shown]);
  const run: Action['run'] = (job) =>
    void Promise.resolve()
      .then(job)
      .then(
        (lines) => setShown({ lines: lines ?? [] }),
        (error: unknown) => setShown({ lines: [messageOf(error)], isFailure: true }),
      );
  const outcome = shown.lines.length > 0 && (
    <div
      ref={element}
      class={shown.isFailure ? 'outcome failure' : 'outcome'}
      role={shown.isFailure ? 'alert' : 'status'}
    >
      {shown.lines.map((line) => (
        <p>{line}</p>
      ))}
    </div>
  );
  return { run, outcome: outcome || null };
}
