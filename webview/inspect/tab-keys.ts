import type { Subject } from '../drawer/subject';
import type { ViewState } from '../state/view-state';

export const SELECTION_TAB = 'selection';
export const VALUES_TAB = 'values';

export function tableTabKey(table: number): string {
  return `table ${table}`;
}

/** Until the user chooses, a step's first table is in front. */
export function frontTabKey(view: ViewState, result: string, subject: Subject | undefined): string | undefined {
  return view.drawer?.tabs?.[result] ?? (subject?.result.tables?.length ? tableTabKey(0) : undefined);
}
