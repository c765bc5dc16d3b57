import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Field, RangeChoice } from '../../src/data/display';
import { ArrayPanel } from '../arrays/array-panel';
import { ArrayPlot } from '../arrays/array-plot';
import { useArrays } from '../arrays/use-arrays';
import { CursorMark } from '../charts/cursor-mark';
import { keysOf, paint, type Key } from '../colour/painting';
import { Drawer } from '../drawer/drawer';
import { useKeptFocus } from '../keyboard/use-kept-focus';
import { usePipelineOrders } from '../pipeline/actions';
import { Handles } from '../pipeline/handles/handles';
import { PipelinePanel } from '../pipeline/pipeline-panel';
import { isSamePlace } from '../scene/pose';
import { fieldKey } from '../state/fields';
import { displayOf } from '../state/pipeline';
import { TableView } from '../tables/table-view';
import { Banner } from './banner';
import { Bars } from './bars';
import { BlockList } from './block-list';
import { Legend } from './legend';
import { Message } from './message';
import { ProgressNote } from './progress-note';
import { RefusalMessage, useRefusal } from './refusal';
import { Status } from './status';
import { Timeline } from './timeline';
import { useFollowing } from './use-following';
import { useViewerState, type Host } from './use-viewer-state';
import { ViewerContext } from './viewer-context';
import { Viewport } from './viewport';

export function App(host: Host): JSX.Element {
  const { loader, send } = host;
  const [viewer, isBusy] = useViewerState(host);
  const { view, change, loaded } = viewer;
  useFollowing(loader, loaded, view.followsLatest, send);
  usePipelineOrders(viewer);
  useKeptFocus();
  const refusal = useRefusal(loaded);
  const arrays = useArrays(send, view, change, loaded.summary?.time);

  const { summary, newest, drawing, results } = loaded;
  const rangeOf = (field: Field): RangeChoice => view.ranges[fieldKey(field)] ?? arrays.defaultRange;
  const keys = useMemo(
    () => (drawing ? keysOf(drawing, rangeOf) : new Map<string, Key>()),
    [drawing, view.ranges, arrays.defaultRange],
  );
  const painted = useMemo(
    () => (drawing?.parts ?? []).map((part) => paint(part, keys, displayOf(view.pipeline, part.id))),
    [keys, view.pipeline],
  );
  const data = summary?.data;
  const hasSteps = newest !== undefined && (newest.times.length > 1 || (view.followsLatest && newest.times.length > 0));
  const pose =
    view.camera && drawing && isSamePlace(view.camera.frame, drawing.data.frame) ? view.camera.pose : undefined;
  const showsPipeline = view.showsPipeline && data?.bounds && !arrays.isPlotted;
  const blocks = view.showsBlocks ? data?.blocks : undefined;
  const isReduced = drawing?.parts.some(({ id, geometry }) => geometry.reduced || results?.get(id)?.isReduced);

  return (
    <ViewerContext.Provider value={viewer}>
      <main class="viewer" aria-busy={isBusy || arrays.isBusy}>
        {summary && <Banner summary={summary} isVtk={!arrays.description} send={send} />}
        {data?.bounds && <Bars data={data} hasSteps={hasSteps} keys={keys} rangeOf={rangeOf} />}
        <div class="middle">
          {(showsPipeline || blocks) && (
            <aside class="sidebar">
              {showsPipeline && <PipelinePanel />}
              {blocks && <BlockList blocks={blocks} hidden={view.hiddenBlocks} change={change} />}
            </aside>
          )}
          <div class="centre">
            {data?.table && !loaded.failure ? (
              <TableView summary={summary!} table={data.table} />
            ) : (
              <Viewport
                drawing={drawing}
                painted={painted}
                chosenPose={pose}
                marks={(projection) => (
                  <>
                    <Handles projection={projection} />
                    <CursorMark projection={projection} />
                  </>
                )}
              >
                <div class="legends">
                  {[...keys].map(([name, key]) => (
                    <Legend key={name} {...key} view={view} change={change} />
                  ))}
                </div>
                {arrays.isPlotted ? (
                  <ArrayPlot arrays={arrays} />
                ) : refusal ? (
                  <RefusalMessage refusal={refusal} isOverPicture={drawing !== undefined} send={send} />
                ) : (
                  <Message loaded={loaded} retry={() => loader.resume()} send={send} />
                )}
                {loaded.isBusy && !loaded.isCancelled && (
                  <ProgressNote progress={loaded.progress} cancel={() => loader.cancel()} />
                )}
              </Viewport>
            )}
            {data?.bounds && !arrays.isPlotted && <Drawer />}
          </div>
        </div>
        {hasSteps && (
          <Timeline
            summary={newest}
            isBusy={loaded.isBusy}
            isStopped={Boolean(loaded.isCancelled)}
            view={view}
            change={change}
          />
        )}
        {summary && data && (
          <Status
            data={data}
            notes={summary.notes}
            isReduced={isReduced ?? false}
            readAll={() => send({ type: 'reduce' })}
            file={summary.file}
            awaited={newest?.awaited}
          />
        )}
        <ArrayPanel arrays={arrays} />
      </main>
    </ViewerContext.Provider>
  );
}
