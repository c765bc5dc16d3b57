import type { Viewer } from '../panels/viewer-context';
import type { ViewState } from '../state/view-state';

export interface DrawerState {
  readonly isOpen?: boolean;
  /** The steps whose tables no longer open it, as the user has closed it on them. */
  readonly closedOn?: readonly string[];
  /** Its share of the height that it has with the picture. */
  readonly share?: number;
  /** The key of the tab in front, by step id. */
  readonly tabs?: Readonly<Record<string, string>>;
}

export function isDrawerOpen({ view: { drawer, selected }, loaded }: Viewer): boolean {
  const hasTables = (loaded.results?.get(selected)?.tables?.length ?? 0) > 0;
  return (drawer?.isOpen ?? false) || (hasTables && !drawer?.closedOn?.includes(selected));
}

export function withDrawer(view: ViewState, changes: DrawerState): Pick<ViewState, 'drawer'> {
  return { drawer: { ...view.drawer, ...changes } };
}

export function withTab(view: ViewState, id: string, key: string): Pick<ViewState, 'drawer'> {
  return withDrawer(view, { tabs: { ...view.drawer?.tabs, [id]: key } });
}

export function toggleDrawer(viewer: Viewer): void {
  const isOpen = !isDrawerOpen(viewer);
  viewer.change((view) => {
    const others = view.drawer?.closedOn?.filter((id) => id !== view.selected) ?? [];
    return withDrawer(view, { isOpen, closedOn: isOpen ? others : [...others, view.selected] });
  });
}
