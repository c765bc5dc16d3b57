import type { JSX } from 'preact';
import type { WebviewMessage } from '../../src/protocol';
import { Button } from '../controls/button';
import type { Loaded } from '../state/loader';
import { explain } from './wording';

interface MessageProps {
  readonly loaded: Loaded;
  readonly retry: () => void;
  readonly send: (message: WebviewMessage) => void;
}

export function Message({ loaded, retry, send }: MessageProps): JSX.Element | null {
  const explanation = explain(loaded);
  if (!explanation) return null;
  const { text, offer } = explanation;
  return (
    <div class={loaded.drawing ? 'message over-picture' : 'message'} role="status">
      <p>{text}</p>
      {offer === 'retry' && <Button label="Try again" onClick={retry} />}
      {offer === 'header' && <Button label="Show header" onClick={() => send({ type: 'showHeader' })} />}
    </div>
  );
}
