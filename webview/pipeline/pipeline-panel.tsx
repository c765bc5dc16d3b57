import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ToolButton } from '../controls/button';
import { useViewer } from '../panels/viewer-context';
import { idsOf } from '../state/looks';
import { loadPipeline, savePipeline } from './actions';
import { AddMenu } from './add-menu';
import { factsOf } from './step-facts';
import { StepForm } from './step-form';
import { StepRow } from './step-row';

export function PipelinePanel(): JSX.Element {
  const viewer = useViewer();
  const { view, editor } = viewer;
  const [wantsMenu, setWantsMenu] = useState(false);
  const isAdding = wantsMenu || view.pipeline.steps.length === 0;
  const facts = factsOf(viewer);
  return (
    <section class="pipeline" aria-label="Pipeline steps">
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
      <ul class="steps" role="tree" aria-label="Steps">
        {idsOf(view.pipeline).map((id) => (
          <StepRow key={id} id={id} />
        ))}
      </ul>
      {isAdding ? (
        <AddMenu close={() => setWantsMenu(false)} />
      ) : (
        facts && <StepForm key={facts.step.id} facts={facts} />
      )}
    </section>
  );
}
