import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Association } from '../../src/data/data-array';
import { ToolButton } from '../controls/button';
import type { Subject } from '../drawer/subject';
import { pickedKind, selectItem } from '../inspect/actions';
import { BlockChooser, IdField, Searches } from '../inspect/go-to';
import { selectionIn } from '../inspect/selection';
import { useSteadyPart } from '../inspect/use-steady-part';
import { useViewer } from '../panels/viewer-context';
import { SheetView } from './sheet-view';

const TITLES = { point: 'Points', cell: 'Cells', field: 'Field' } as const;

/** Every array on the points, on the cells or in the field data of one block. It turns to what is selected. */
export function ValuesTab({ subject }: { subject: Subject }): JSX.Element {
  const viewer = useViewer();
  const { data } = subject;
  const { item, notice } = selectionIn(viewer.view, subject.id) ?? {};
  const [chosen, choose] = useState<{ on: Association; block: number }>(
    item ?? { on: pickedKind(viewer, subject.id), block: 0 },
  );
  useLayoutEffect(() => item && choose(item), [item]);
  const [{ on }, block] = [chosen, Math.min(chosen.block, (data.blocks?.length ?? 1) - 1)];
  const [ownRow, setOwnRow] = useState<number>();
  const selected = on === 'field' ? ownRow : item?.on === on && item.block === block ? item.id : undefined;
  const turnTo = (to: Association): void => {
    choose({ on: to, block });
    if (to !== 'field') viewer.change({ picks: to });
  };
  const part = useSteadyPart(subject);
  return (
    <>
      <div class="bar inspect-bar">
        <span class="group tight">
          {(['point', 'cell', 'field'] as const).map((each) => (
            <ToolButton
              label={`List ${each} data`}
              text={TITLES[each]}
              isOn={on === each}
              onClick={() => turnTo(each)}
            />
          ))}
        </span>
        <BlockChooser data={data} block={block} onChange={(to) => choose({ on, block: to })} />
        {on !== 'field' && <IdField subject={subject} on={on} block={block} id={selected} />}
        {on !== 'field' && <Searches subject={subject} />}
        {notice && (
          <span class="group quiet" role="status">
            {notice}
          </span>
        )}
      </div>
      <SheetView
        key={`${on} ${block}`}
        {...{ part, selected }}
        sheet={{ of: on, block }}
        onSelect={(id) => (on === 'field' ? setOwnRow(id) : selectItem(viewer, subject.id, { on, block, id }))}
      />
    </>
  );
}
