// What clicks, buttons and commands do to the selection.
import type { CellFault } from '../../src/data/cells/cell-fault';
import { Cancelled, messageOf } from '../../src/data/errors';
import { SOURCE } from '../../src/data/steps';
import type { Extreme, InspectRequest, Item } from '../../src/inspect-protocol';
import type { Field, ReplyTo } from '../../src/protocol';
import { isDrawerOpen, withDrawer } from '../drawer/drawer-state';
import { subjectOf, type Subject } from '../drawer/subject';
import type { Viewer } from '../panels/viewer-context';
import { lookOf } from '../state/looks';
import { partOf } from '../state/plan';
import type { ViewState } from '../state/view-state';
import type { Hit } from './hit-test';
import { withSelection } from './selection';
import { frontTabKey, SELECTION_TAB, tableTabKey, VALUES_TAB } from './tab-keys';

/** Selects a result, and opens the drawer on one of its tabs. */
function showing(view: ViewState, result: string, tab: string): Partial<ViewState> {
  return { selected: result, ...withDrawer(view, { isOpen: true, tabs: { ...view.drawer?.tabs, [result]: tab } }) };
}

function ask<R extends InspectRequest>(
  { connection, change, beginWork }: Viewer,
  result: string,
  request: R,
  changesOf: (reply: ReplyTo<R>, view: ViewState) => Partial<ViewState>,
): void {
  const fail = (error: unknown): void => {
    if (error instanceof Cancelled) return;
    change((view) => ({
      ...showing(view, result, SELECTION_TAB),
      ...withSelection(view, result, { notice: messageOf(error) }),
    }));
  };
  void connection
    .request(request)
    .then((reply) => change((view) => changesOf(reply, view)), fail)
    .finally(beginWork());
}

/** Unless the user has chosen, a click picks what the colours are on. */
export function pickedKind({ view, loaded: { results } }: Viewer, result: string): Item['on'] {
  const { points, cells } = results?.get(result)?.data ?? {};
  if (points === 0 || cells === 0) return points === 0 ? 'cell' : 'point';
  return view.picks ?? (results && lookOf(view.pipeline, results, result).field?.on) ?? 'cell';
}

export function selectItem({ change }: Viewer, result: string, item: Item): void {
  change((view) => withSelection(view, result, { item }));
}

/** The item may be in another result than the selected one. */
export function showItem({ change }: Viewer, result: string, item: Item): void {
  change((view) => ({ ...showing(view, result, SELECTION_TAB), ...withSelection(view, result, { item }) }));
}

export function clearSelection({ change }: Viewer): void {
  change({ selection: undefined });
}

/** A table that is in front stays, and shows the row of what was hit. */
export function pick(viewer: Viewer, { part: { id, part }, cell, place }: Hit): void {
  const front = frontTabKey(viewer.view, id, subjectOf(viewer, id));
  ask(viewer, id, { kind: 'pick', part, cell, place, on: pickedKind(viewer, id) }, ({ item, rows }, view) => {
    const table = rows.findIndex((row, i) => row >= 0 && front === tableTabKey(i));
    const stays = table >= 0 || (front === VALUES_TAB && isDrawerOpen(viewer));
    const group = table >= 0 && { group: { table, row: rows[table] } };
    return { ...showing(view, id, stays ? front! : SELECTION_TAB), ...withSelection(view, id, { item, ...group }) };
  });
}

export function goToExtreme(viewer: Viewer, { id, part }: Subject, field: Field, extreme: Extreme): void {
  const notice = `${field.name} has no ${extreme === 'nan' ? 'NaN' : 'finite value'} on its visible ${field.on}s.`;
  ask(viewer, id, { kind: 'extreme', part, field, extreme }, ({ item }, view) =>
    withSelection(view, id, item ? { item } : { notice }),
  );
}

/** Marks the file's cells that have a fault, and selects one of them. */
export function showFaultyCells(viewer: Viewer, fault: CellFault, wanted = 0): void {
  const { summary } = viewer.loaded;
  if (!summary?.data) return;
  const request = { kind: 'faultyCell', part: partOf(viewer.view, summary, SOURCE), fault, nth: wanted } as const;
  const notice = `No cell that is shown at this time is ${fault}.`;
  ask(viewer, SOURCE, request, ({ item, nth, count }, view) => ({
    ...showing(view, SOURCE, SELECTION_TAB),
    ...withSelection(
      { ...view, selection: undefined },
      SOURCE,
      item ? { item, group: { fault }, tour: { nth, count } } : { notice },
    ),
  }));
}
