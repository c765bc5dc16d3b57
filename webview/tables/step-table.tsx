import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ToolButton } from '../controls/button';
import type { Subject } from '../drawer/subject';
import { clearSelection } from '../inspect/actions';
import { selectionIn, withSelection } from '../inspect/selection';
import { useSteadyPart } from '../inspect/use-steady-part';
import { useViewer } from '../panels/viewer-context';
import { exportSelected } from '../pipeline/actions';
import { SheetView } from './sheet-view';

/** One of the tables that a step gives. Where a row stands for cells, selecting it marks them. */
export function StepTable({ subject, table }: { subject: Subject; table: number }): JSX.Element {
  const viewer = useViewer();
  const [ownRow, setOwnRow] = useState<number>();
  const selects = subject.result.tables![table].selectsBy !== undefined;
  const group = selectionIn(viewer.view, subject.id)?.group;
  const marked = group && 'table' in group && group.table === table ? group.row : undefined;
  const mark = (row: number): void =>
    viewer.change((view) => withSelection(view, subject.id, { group: { table, row } }));
  return (
    <SheetView
      part={useSteadyPart(subject)}
      sheet={{ of: 'table', table }}
      selected={selects ? marked : ownRow}
      onSelect={selects ? mark : setOwnRow}
    >
      <ToolButton
        label="Export the table as CSV"
        icon="export"
        text="CSV"
        onClick={() => exportSelected(viewer, table)}
      />
      {selects && marked === undefined && <span class="quiet">Click a row or the picture to mark cells.</span>}
      {marked !== undefined && (
        <ToolButton
          label="Clear the selection"
          icon="clear-all"
          text="Show all"
          shortcut="Escape"
          onClick={() => clearSelection(viewer)}
        />
      )}
    </SheetView>
  );
}
