import type { JSX } from 'preact';
import { Button } from '../controls/button';
import type { Progress } from '../state/connection';

interface ProgressNoteProps {
  readonly progress?: Progress;
  readonly cancel: () => void;
}

/** Its style keeps it out of sight for a moment, so that quick work does not flicker. */
export function ProgressNote({ progress, cancel }: ProgressNoteProps): JSX.Element {
  const activity = progress?.activity ?? 'Reading';
  return (
    <div class="progress">
      <div>
        <p role="status">{activity}…</p>
        <progress aria-label={activity} value={progress?.fraction ?? 0} />
      </div>
      <Button label="Cancel" onClick={cancel} />
    </div>
  );
}
