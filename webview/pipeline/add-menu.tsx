import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { listKeys } from '../keyboard/lists';
import { useViewer } from '../panels/viewer-context';
import { stepOf } from '../state/pipeline';
import { menuOf } from './presets';
import { titleOf } from './step-facts';

export function AddMenu({ wantsFocus }: { wantsFocus: boolean }): JSX.Element {
  const { view, filters, editor } = useViewer();
  const input = stepOf(view.pipeline, view.selected);
  const menu = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void (wantsFocus && menu.current!.querySelector('button')?.focus()), [wantsFocus]);
  return (
    <div ref={menu} class="add-menu" role="group" aria-label="Steps to add" onKeyDown={listKeys('button')}>
      <p class="quiet">Add a step to {input ? titleOf(input, filters) : 'the file'}:</p>
      {menuOf(filters).map(({ step, title, icon, description }, i) => (
        <button
          aria-label={`Add ${title}`}
          title={description}
          tabIndex={i === 0 ? 0 : -1}
          onClick={() => editor.add(step)}
        >
          <span class={`codicon codicon-${icon}`} aria-hidden="true" />
          {title}
        </button>
      ))}
    </div>
  );
}
