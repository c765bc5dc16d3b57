import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { FilterSummary } from '../../src/data/parameters';
import type { WebviewMessage } from '../../src/protocol';
import type { PipelineEditor } from '../pipeline/editor';
import type { Connection } from '../state/connection';
import type { Loaded } from '../state/loader';
import type { ChangeView, ViewState } from '../state/view-state';

/** What any panel can reach. */
export interface Viewer {
  readonly view: ViewState;
  readonly change: ChangeView;
  readonly loaded: Loaded;
  readonly editor: PipelineEditor;
  /** Empty until they have arrived. */
  readonly filters: readonly FilterSummary[];
  readonly connection: Connection;
  readonly send: (message: WebviewMessage) => void;
  /** Counts a panel's own request among those that the viewer is busy with, until the function it gives is called. */
  readonly beginWork: () => () => void;
}

export const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useViewer(): Viewer {
  return useContext(ViewerContext)!;
}
