import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { FilterSummary } from '../../src/data/parameters';
import type { WebviewMessage } from '../../src/protocol';
import { PipelineEditor } from '../pipeline/editor';
import type { Connection } from '../state/connection';
import type { Loader } from '../state/loader';
import type { ChangeView, ViewState } from '../state/view-state';
import type { Viewer } from './viewer-context';

/** Below this width, in pixels, the styles put the pipeline under the picture. */
const NARROW = 600;

/** The page's ties to the extension host. */
export interface Host {
  readonly loader: Loader;
  readonly connection: Connection;
  readonly savedView: ViewState;
  readonly save: (view: ViewState) => void;
  readonly send: (message: WebviewMessage) => void;
}

/** The viewer's state, and whether any request is open. */
export function useViewerState({ loader, connection, savedView, save, send }: Host): [Viewer, boolean] {
  const [view, setView] = useState(savedView);
  const [loaded, setLoaded] = useState(loader.loaded);
  const [filters, setFilters] = useState<readonly FilterSummary[]>([]);
  const [working, setWorking] = useState(0);
  const lasting = useMemo(() => {
    const change: ChangeView = (changes) =>
      setView((last) => ({ ...last, ...(typeof changes === 'function' ? changes(last) : changes) }));
    const beginWork = (): (() => void) => {
      setWorking((count) => count + 1);
      return () => setWorking((count) => count - 1);
    };
    const isWide = (): boolean => (document.querySelector('.middle')?.clientWidth ?? 0) >= NARROW;
    return { change, beginWork, connection, send, editor: new PipelineEditor(change, () => loader.loaded, isWide) };
  }, []);
  const hasSummary = loaded.newest !== undefined;
  useLayoutEffect(() => {
    if (filters.length > 0 || !hasSummary) return;
    // A file that changes meanwhile cancels this, and its next summary asks again.
    const asked = connection.request({ kind: 'filters' }).then((reply) => setFilters(reply.filters));
    asked.catch(() => undefined).finally(lasting.beginWork());
  }, [loaded.newest]);
  useLayoutEffect(() => {
    loader.onChange = setLoaded;
    loader.onSuggested = (step, values): void => lasting.editor.adopt(step, values);
    loader.show(view);
    save(view);
  }, [view]);
  return [{ ...lasting, view, loaded, filters }, loaded.isBusy || working > 0];
}
