import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ToolButton } from '../../controls/button';
import { Checkbox } from '../../controls/checkbox';
import { withDrawer, withTab } from '../../drawer/drawer-state';
import { useReply } from '../../panels/use-reply';
import { useViewer } from '../../panels/viewer-context';
import { factsOf, type StepFacts } from '../../pipeline/step-facts';
import { arrayOf, fieldTitle } from '../../state/fields';
import type { Polygon } from './polygon';
import { PolygonPad } from './polygon-pad';

export const FIBER_TAB = 'polygon';

const HINT =
  'Drag a corner, or drag elsewhere to move them all. Click to add a corner, at the end or on a side. ' +
  'Right-click one to remove it.';

function FiberEditor({ facts, enlarge }: { facts: StepFacts; enlarge?: () => void }): JSX.Element | null {
  const { input } = facts;
  const { arrays = [], polygon, closed } = facts.values as { arrays?: string[]; polygon?: Polygon; closed: boolean };
  // A new polygon replaces the step's once it has a side. It is dropped if the step's changes first.
  const [draft, setDraft] = useState<{ readonly corners: Polygon; readonly over?: Polygon }>();
  const drafted = draft?.over === polygon ? draft?.corners : undefined;
  const fields = arrays.map((name) => ({ on: 'point', name, component: 'magnitude' }) as const);
  const isReady = input !== undefined && fields.length === 2 && fields.every((field) => arrayOf(input.data, field));
  const { value: plot, failure } = useReply(
    isReady ? { kind: 'density' as const, part: input.part, arrays } : undefined,
  );
  if (!isReady) return null;
  if (!plot || failure) return <p class="value-axes quiet awaited">{failure ?? 'Plotting the values…'}</p>;
  const change = (corners: Polygon): void => {
    setDraft(corners.length < 2 ? { corners, over: polygon } : undefined);
    if (corners.length > 1) facts.set({ polygon: corners });
  };
  return (
    <div class="fiber-editor">
      <PolygonPad
        plot={plot}
        titles={fields.map((field) => fieldTitle(input.data, field))}
        room={enlarge ? 4 : 6}
        polygon={drafted ?? polygon ?? []}
        isClosed={closed}
        onChange={change}
      />
      <div class="fiber-tools">
        <div class="fiber-buttons">
          <Checkbox label="Closed" isChecked={closed} onChange={(isOn) => facts.set({ closed: isOn })} />
          <ToolButton
            label="Draw a new polygon"
            text="Draw new"
            icon="edit"
            isOn={drafted !== undefined}
            onClick={() => (drafted ? setDraft(undefined) : change([]))}
          />
          {enlarge && <ToolButton label="Enlarge the plot" icon="screen-full" onClick={enlarge} />}
        </div>
        <p class="quiet step-help">{drafted ? 'Click on the plot for each corner.' : HINT}</p>
      </div>
    </div>
  );
}

export function FiberWidget({ facts }: { facts: StepFacts }): JSX.Element {
  const { change } = useViewer();
  const enlarge = (): void =>
    change((view) => {
      const share = Math.max(0.5, view.drawer?.share ?? 0);
      return withDrawer({ ...view, ...withTab(view, facts.step.id, FIBER_TAB) }, { isOpen: true, share });
    });
  return <FiberEditor facts={facts} enlarge={enlarge} />;
}

export function FiberTab(): JSX.Element | null {
  const facts = factsOf(useViewer());
  return facts ? <FiberEditor facts={facts} /> : null;
}
