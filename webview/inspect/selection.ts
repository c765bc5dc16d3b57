import type { CellGroup, Item } from '../../src/inspect-protocol';
import { chainOf, stepOf } from '../state/pipeline';
import { SOURCE } from '../../src/data/steps';
import type { ViewState } from '../state/view-state';

/** What is marked in the picture. It follows the time, but not a change to its steps, which gives other ids. */
export interface Selection {
  /** The id of the step whose result it is in, or `SOURCE`. */
  readonly result: string;
  readonly steps: string;
  readonly item?: Item;
  readonly group?: CellGroup;
  /** Among faulty cells: the last one that was stepped to. */
  readonly tour?: { readonly nth: number; readonly count: number };
  /** Why the last search or click found nothing. */
  readonly notice?: string;
}

export function stepsKey({ pipeline }: ViewState, result: string): string {
  return JSON.stringify(chainOf(pipeline, result) ?? []);
}

export function selectionOf(view: ViewState): Selection | undefined {
  const { selection, pipeline } = view;
  const exists = selection && (selection.result === SOURCE || stepOf(pipeline, selection.result));
  return exists && selection.steps === stepsKey(view, selection.result) ? selection : undefined;
}

export function selectionIn(view: ViewState, result: string): Selection | undefined {
  return view.selection?.result === result ? selectionOf(view) : undefined;
}

/** Faulty cells stay marked while single ones are looked at. Anything else gives way. */
export function withSelection(
  view: ViewState,
  result: string,
  parts: Omit<Selection, 'result' | 'steps'>,
): Pick<ViewState, 'selection'> {
  const { group, tour } = selectionIn(view, result) ?? {};
  return { selection: { result, steps: stepsKey(view, result), ...(tour && { group, tour }), ...parts } };
}
