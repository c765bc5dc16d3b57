import type { JSX } from 'preact';
import { useViewer } from '../panels/viewer-context';
import { stepOf } from '../state/pipeline';
import { menuOf } from './presets';
import { titleOf } from './step-facts';

export function AddMenu({ close }: { close: () => void }): JSX.Element {
  const { view, filters, editor } = useViewer();
  const input = stepOf(view.pipeline, view.selected);
  return (
    <div class="add-menu" role="group" aria-label="Steps to add" onKeyDown={({ key }) => key === 'Escape' && close()}>
      <p class="quiet">Add a step to {input ? titleOf(input, filters) : 'the file'}:</p>
      {menuOf(filters).map(({ step, title, icon, description }) => (
        <button aria-label={`Add ${title}`} title={description} onClick={() => (close(), editor.add(step))}>
          <span class={`codicon codicon-${icon}`} aria-hidden="true" />
          {title}
        </button>
      ))}
    </div>
  );
}
