import type { JSX } from 'preact';
import { SOURCE } from '../../src/data/steps';
import { ToolButton } from '../controls/button';
import { useViewer } from '../panels/viewer-context';
import { lookOf } from '../state/looks';
import { displayOf, lineOf, moveStep, stepOf } from '../state/pipeline';
import { titleOf } from './step-facts';

const MOVES: Readonly<Partial<Record<string, -1 | 1>>> = { ArrowUp: -1, ArrowDown: 1 };

/** The file or one step, in the pipeline's outline. */
export function StepRow({ id }: { id: string }): JSX.Element {
  const { view, change, loaded, filters, editor } = useViewer();
  const { pipeline } = view;
  const step = stepOf(pipeline, id);
  const title = step ? titleOf(step, filters) : 'File';
  const result = loaded.results?.get(id);
  const isShown = result?.data ? lookOf(pipeline, loaded.results!, id).isShown : !displayOf(pipeline, id).hidden;
  const icon = result?.fault ? 'error' : step ? filters.find(({ type }) => type === step.type)?.icon : 'database';
  const [depth, isSelected] = [lineOf(pipeline, id).length, view.selected === id];
  const toggle = (): void => editor.show(id, { hidden: isShown });
  const onKeyDown = (event: KeyboardEvent): void => {
    const by = MOVES[event.key];
    if (event.target !== event.currentTarget) return;
    if (by && event.altKey) editor.move(id, by);
    else if (event.key === ' ') toggle();
    else if ((event.key === 'Delete' || event.key === 'Backspace') && step) editor.remove(id);
    else return;
    event.preventDefault();
  };
  return (
    <li
      class={`step-row${isShown ? '' : ' is-hidden'}`}
      role="treeitem"
      aria-label={`Step ${title}`}
      aria-level={depth + 1}
      aria-selected={isSelected}
      aria-description={result?.fault?.message ?? (isShown ? undefined : 'Hidden')}
      tabIndex={isSelected ? 0 : -1}
      title={result?.fault?.message}
      style={{ '--depth': depth }}
      onFocus={() => change({ selected: id })}
      onClick={() => change({ selected: id })}
      onKeyDown={onKeyDown}
    >
      <span class={`codicon codicon-${icon}`} aria-hidden="true" />
      <span class="step-title">{title}</span>
      {id !== SOURCE && (
        <span class="step-actions">
          {moveStep(pipeline, id, -1) && (
            <ToolButton
              label={`Move ${title} up`}
              icon="arrow-up"
              shortcut="Alt+Up"
              isSkipped
              onClick={() => editor.move(id, -1)}
            />
          )}
          {moveStep(pipeline, id, 1) && (
            <ToolButton
              label={`Move ${title} down`}
              icon="arrow-down"
              shortcut="Alt+Down"
              isSkipped
              onClick={() => editor.move(id, 1)}
            />
          )}
          <ToolButton
            label={`Remove ${title}`}
            icon="close"
            shortcut="Delete"
            isSkipped
            onClick={() => editor.remove(id)}
          />
        </span>
      )}
      <ToolButton
        label={`${isShown ? 'Hide' : 'Show'} ${title}`}
        icon={isShown ? 'eye' : 'eye-closed'}
        shortcut="Space"
        isSkipped
        onClick={toggle}
      />
    </li>
  );
}
