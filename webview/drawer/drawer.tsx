import type { JSX } from 'preact';
import { SOURCE } from '../../src/data/steps';
import { ToolButton } from '../controls/button';
import { selectionOf } from '../inspect/selection';
import { closeOnEscape } from '../keyboard/escape';
import { useViewer, type Viewer } from '../panels/viewer-context';
import { titleOf } from '../pipeline/step-facts';
import { stepOf } from '../state/pipeline';
import { isDrawerOpen, toggleDrawer, withDrawer, withTab } from './drawer-state';
import { Sash } from './sash';
import { subjectOf } from './subject';
import { tabsOf, type Tab } from './tabs';

const FIRST_SHARE = 0.36;
/** Until it is resized, it has room for its controls and a few rows. */
const FIRST_LEAST = 'min(190px, 55%)';

export function DrawerButton(): JSX.Element {
  const viewer = useViewer();
  return (
    <ToolButton
      label="Inspect"
      text="Inspect"
      icon="inspect"
      hint="Exact values, tables and statistics. Or click on the picture"
      isOn={isDrawerOpen(viewer)}
      opensPanel
      onClick={() => toggleDrawer(viewer)}
    />
  );
}

function whyEmpty({ view, loaded }: Viewer): string {
  const fault = loaded.results?.get(view.selected)?.fault;
  if (fault) return `This step has no result. ${fault.message}`;
  return loaded.isBusy ? 'Waiting for the result…' : 'There is no result to inspect.';
}

function TabList({ tabs, front, show }: { tabs: Tab[]; front?: Tab; show: (tab: Tab) => void }): JSX.Element {
  const onKeyDown = (event: JSX.TargetedKeyboardEvent<HTMLElement>): void => {
    const at = front ? tabs.indexOf(front) : 0;
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const next = (to + tabs.length) % tabs.length;
    show(tabs[next]);
    (event.currentTarget.children[next] as HTMLElement).focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Views of the result" onKeyDown={onKeyDown}>
      {tabs.map((tab) => (
        <button
          key={tab.key}
          role="tab"
          aria-selected={tab === front}
          tabIndex={tab === front ? 0 : -1}
          onClick={() => show(tab)}
        >
          {tab.title}
        </button>
      ))}
    </div>
  );
}

/** The numbers behind the selected result, under the picture. */
export function Drawer(): JSX.Element | null {
  const viewer = useViewer();
  const { view, change, filters } = viewer;
  if (!isDrawerOpen(viewer)) return null;
  const { selected, drawer: { share = FIRST_SHARE, tabs: chosen } = {} } = view;
  const subject = subjectOf(viewer);
  const tabs = subject ? tabsOf(subject) : [];
  const front = tabs.find(({ key }) => key === chosen?.[selected]) ?? tabs.at(0);
  const step = selected === SOURCE ? undefined : stepOf(view.pipeline, selected);
  return (
    <section
      class="drawer"
      aria-label="Inspect"
      style={{ height: `${100 * share}%`, minHeight: view.drawer?.share ? undefined : FIRST_LEAST }}
      // Escape first clears a selection, which the picker sees to.
      onKeyDown={selectionOf(view) ? undefined : closeOnEscape('Inspect', () => toggleDrawer(viewer))}
    >
      <Sash share={share} onChange={(to) => change((last) => withDrawer(last, { share: to }))} />
      <header>
        <TabList tabs={tabs} front={front} show={({ key }) => change((last) => withTab(last, selected, key))} />
        {view.pipeline.steps.length > 0 && <span class="quiet subject">{step ? titleOf(step, filters) : 'File'}</span>}
        <ToolButton label="Close the drawer" icon="close" onClick={() => toggleDrawer(viewer)} />
      </header>
      <div key={`${selected} ${front?.key}`} class="tab-panel" role="tabpanel" aria-label={front?.title}>
        {front ? front.render() : <p class="quiet remark">{whyEmpty(viewer)}</p>}
      </div>
    </section>
  );
}
