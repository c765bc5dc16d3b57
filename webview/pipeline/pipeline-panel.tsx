import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { ToolButton } from '../controls/button';
import { closeOnEscape } from '../keyboard/escape';
import { listKeys } from '../keyboard/lists';
import { useViewer } from '../panels/viewer-context';
import { idsOf } from '../state/looks';
import { loadPipeline, savePipeline } from './actions';
import { AddMenu } from './add-menu';
import { factsOf } from './step-facts';
import { StepForm } from './step-form';
import { StepRow } from './step-row';

const KEYS = 'Space hides or shows a step, Alt with Up or Down moves it, and Delete removes it.';

export function PipelinePanel(): JSX.Element {
  const viewer = useViewer();
  const { view, change, editor } = viewer;
  const [wantsMenu, setWantsMenu] = useState(false);
  const stepCount = view.pipeline.steps.length;
  // A step may come from the toolbar or a command too, and its form should then show.
  useLayoutEffect(() => setWantsMenu(false), [stepCount]);
  // Without a step there is no form, so the menu stays.
  const isAdding = wantsMenu || stepCount === 0;
  const close =
    wantsMenu && stepCount > 0
      ? closeOnEscape('Add step', () => setWantsMenu(false))
      : closeOnEscape('Pipeline', () => change({ showsPipeline: false }));
  const facts = factsOf(viewer);
  return (
    <section class="pipeline" aria-label="Pipeline steps" onKeyDown={close}>
      <header class="group tight">
        <ToolButton label="Add step" text="Add" icon="add" isOn={isAdding} onClick={() => setWantsMenu(!wantsMenu)} />
        <span class="wide" />
        <ToolButton
          label="Undo"
          icon="discard"
          shortcut="Ctrl+Z"
          isDisabled={view.past.length === 0}
          onClick={() => editor.undo()}
        />
        <ToolButton
          label="Redo"
          icon="redo"
          shortcut="Ctrl+Y"
          isDisabled={view.future.length === 0}
          onClick={() => editor.redo()}
        />
        <ToolButton label="Load pipeline" icon="folder-opened" onClick={() => loadPipeline(viewer)} />
        <ToolButton label="Save pipeline" icon="save" onClick={() => savePipeline(viewer)} />
      </header>
      <ul class="steps" role="tree" aria-label="Steps" aria-description={KEYS} onKeyDown={listKeys('.step-row')}>
        {idsOf(view.pipeline).map((id) => (
          <StepRow key={id} id={id} />
        ))}
      </ul>
      {isAdding ? <AddMenu wantsFocus={wantsMenu} /> : facts && <StepForm key={facts.step.id} facts={facts} />}
    </section>
  );
}
