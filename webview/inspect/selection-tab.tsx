import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CellFault } from '../../src/data/cells/cell-fault';
import { formatCount, plural } from '../../src/data/wording';
import type { Item } from '../../src/inspect-protocol';
import { OverTimeButton } from '../charts/over-time-button';
import { ToolButton } from '../controls/button';
import type { Subject } from '../drawer/subject';
import { useReply } from '../panels/use-reply';
import { useViewer } from '../panels/viewer-context';
import { clearSelection, pickedKind, selectItem, showFaultyCells } from './actions';
import { FactList } from './fact-list';
import { BlockChooser, IdField, Searches } from './go-to';
import { selectionIn } from './selection';
import { useSteadyPart } from './use-steady-part';

function Tour({ fault, nth, count }: { fault: CellFault; nth: number; count: number }): JSX.Element {
  const viewer = useViewer();
  const step = (by: number) => (): void => showFaultyCells(viewer, fault, nth + by);
  return (
    <span class="group tight tour">
      <ToolButton label="Previous faulty cell" icon="chevron-left" onClick={step(-1)} />
      <span role="status">
        {formatCount(nth + 1)} of {plural(count, `${fault} cell`)}
      </span>
      <ToolButton label="Next faulty cell" icon="chevron-right" onClick={step(1)} />
    </span>
  );
}

/** The exact values of one point or cell, and the ways to find one. */
export function SelectionTab({ subject }: { subject: Subject }): JSX.Element {
  const viewer = useViewer();
  const { data } = subject;
  const { item, group, tour, notice } = selectionIn(viewer.view, subject.id) ?? {};
  const part = useSteadyPart(subject);
  const { value: facts, failure } = useReply(item && { kind: 'item', part, item });
  const [chosenBlock, chooseBlock] = useState(0);
  const [on, block] = [item?.on ?? pickedKind(viewer, subject.id), item?.block ?? chosenBlock];
  const setKind = (picks: Item['on']): void =>
    viewer.change(({ selection }) => ({ picks, selection: picks === on ? selection : undefined }));
  const setBlock = (to: number): void => {
    chooseBlock(to);
    if (item) selectItem(viewer, subject.id, { ...item, block: to });
  };
  const remark = notice ?? (item ? failure : `Click a ${on} in the picture, or go to one with the controls above.`);
  return (
    <>
      <div class="bar inspect-bar">
        {tour && group && 'fault' in group && <Tour fault={group.fault} {...tour} />}
        <span class="group tight">
          {(['point', 'cell'] as const).map((kind) => (
            <ToolButton
              label={`Pick ${kind}s`}
              text={kind === 'point' ? 'Point' : 'Cell'}
              isOn={on === kind}
              isDisabled={(kind === 'point' ? data.points : data.cells) === 0}
              onClick={() => setKind(kind)}
            />
          ))}
        </span>
        <BlockChooser data={data} block={block} onChange={setBlock} />
        <IdField subject={subject} on={on} block={block} id={item?.id} />
        <Searches subject={subject} />
        {item && facts && !failure && <OverTimeButton subject={subject} item={facts.item} position={facts.position} />}
        {(item ?? group) && (
          <ToolButton
            label="Clear the selection"
            icon="clear-all"
            shortcut="Escape"
            onClick={() => clearSelection(viewer)}
          />
        )}
      </div>
      {remark || !facts ? (
        <p class="quiet remark" role="status">
          {remark ?? 'Reading the arrays…'}
        </p>
      ) : (
        <FactList subject={subject} facts={facts} />
      )}
    </>
  );
}
