import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Reduction, Refusal } from '../../src/data/budget';
import { formatCount } from '../../src/data/wording';
import type { HostMessage, WebviewMessage } from '../../src/protocol';
import { Button } from '../controls/button';
import type { Loaded } from '../state/loader';

/** The job that does not fit in memory, for as long as the view lacks its result. */
export function useRefusal({ failure, results }: Loaded): Refusal | undefined {
  const [refusals, setRefusals] = useState<ReadonlyMap<string | undefined, Refusal>>(new Map());
  useEffect(() => {
    const listen = ({ data }: MessageEvent<HostMessage>): void => {
      if (data.type !== 'failure' || !data.refusal) return;
      const { message, refusal } = data;
      setRefusals((known) => new Map(known).set(message, refusal));
    };
    window.addEventListener('message', listen);
    return (): void => window.removeEventListener('message', listen);
  }, []);
  const messages = [failure, ...[...(results?.values() ?? [])].map(({ fault }) => fault?.message)];
  return refusals.get(messages.find((message) => refusals.has(message)));
}

function offerText({ stride, pieces }: Reduction): string {
  const files = pieces && `the first ${pieces > 1 ? `${formatCount(pieces)} files` : 'file'}`;
  const points = stride && `one point in ${formatCount(stride)} along each axis`;
  return `Read ${[points, files].filter(Boolean).join(' of ')}`;
}

interface RefusalProps {
  readonly refusal: Refusal;
  readonly isOverPicture: boolean;
  readonly send: (message: WebviewMessage) => void;
}

export function RefusalMessage({ refusal: { message, offer }, isOverPicture, send }: RefusalProps): JSX.Element {
  return (
    <div class={isOverPicture ? 'message too-large over-picture' : 'message too-large'} role="status">
      <p>{message}</p>
      <div class="group">
        {offer && <Button label={offerText(offer)} isPrimary onClick={() => send({ type: 'reduce', ...offer })} />}
        <Button label="Change the budget" onClick={() => send({ type: 'showBudget' })} />
      </div>
    </div>
  );
}
