import type { JSX } from 'preact';
import type { Summary, WebviewMessage } from '../../src/protocol';
import { Button } from '../controls/button';
import { showFaultyCells } from '../inspect/actions';
import { useViewer } from './viewer-context';
import { bannerText } from './wording';

interface BannerProps {
  readonly summary: Summary;
  readonly isVtk: boolean;
  readonly send: (message: WebviewMessage) => void;
}

/** Names what is wrong with the file, and what that means for the picture. */
export function Banner({ summary, isVtk, send }: BannerProps): JSX.Element | null {
  const viewer = useViewer();
  const { errors } = summary;
  if (!errors) return null;
  const { path, byte } = errors.first;
  const { cause, consequence } = bannerText(errors, summary.data?.bounds !== undefined, isVtk);
  return (
    <div class="banner" role="alert">
      <span class="codicon codicon-error" aria-hidden="true" />
      <div class="banner-text">
        <p>{cause}</p>
        {consequence && <p class="consequence">{consequence}</p>}
      </div>
      <div class="group">
        {errors.hasInvalidCells && summary.data?.bounds && (
          <Button label="Show cells" onClick={() => showFaultyCells(viewer, 'invalid')} />
        )}
        <Button label="Show problem" onClick={() => send({ type: 'revealProblem', byte, path })} />
        {errors.canRepair && <Button label="Repair" isPrimary onClick={() => send({ type: 'repair', path })} />}
      </div>
    </div>
  );
}
