import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';

import type { WebviewMessage } from '../../src/protocol';
import { ArrayPanel } from '../arrays/array-panel';
import { ArrayPlot } from '../arrays/array-plot';
import { useArrays } from '../arrays/use-arrays';
import { colourScale, shadesOf } from '../colour/colour-scale';
import { homeRotation, isSamePlace, toData } from '../scene/pose';
import { fieldKey, fieldTitle } from '../state/fields';
import type { Loader } from '../state/loader';
import type { ChangeView, ViewState } from '../state/view-state';
import { Banner } from './banner';
import { BlockList } from './block-list';
import { ColourOptions } from './colour-options';
import { DepthBar } from './depth-bar';
import { Legend } from './legend';
import { Message } from './message';
import { ProgressNote } from './progress-note';
import { SliceBar } from './slice-bar';
import { Status } from './status';
import { TableView } from './table-view';
import { Timeline } from './timeline';
import { Toolbar } from './toolbar';
import { useFollowing } from './use-following';
import { Viewport } from './viewport';

interface AppProps {
  readonly loader: Loader;
  readonly savedView: ViewState;
  readonly save: (view: ViewState) => void;
  readonly send: (message: WebviewMessage) => void;
}

export function App({ loader, savedView, save, send }: AppProps): JSX.Element {
  const [view, setView] = useState(savedView);
  const [loaded, setLoaded] = useState(loader.loaded);
  const change: ChangeView = (changes) => setView((last) => ({ ...last, ...changes }));
  useLayoutEffect(() => {
    loader.onChange = setLoaded;
    loader.show(view);
    save(view);
  }, [view]);

  useFollowing(loader, loaded, view.followsLatest, send);
  const arrays = useArrays(send, view, change, loaded.summary?.time);

  const { summary, newest, drawing } = loaded;
  const { field, colours, rangeOverTime } = drawing ?? {};
  const range = (field && view.ranges[fieldKey(field)]) ?? arrays.defaultRange;
  const scale = useMemo(() => colours && colourScale(range, colours, rangeOverTime), [range, colours, rangeOverTime]);
  const shades = useMemo(() => colours && shadesOf(colours.values, scale), [colours, scale]);
  const hasNan = useMemo(() => colours?.values.includes(NaN) ?? false, [colours]);
  const data = summary?.data;
  const hasSteps = newest !== undefined && (newest.times.length > 1 || (view.followsLatest && newest.times.length > 0));
  const exportShown = (): void =>
    send({ type: 'export', part: { time: summary?.time, hidden: view.hiddenBlocks, depth: view.depth } });
  const pose =
    view.camera && drawing && isSamePlace(view.camera.frame, drawing.data.frame) ? view.camera.pose : undefined;

  return (
    <main class="viewer" aria-busy={loaded.isBusy || arrays.isBusy}>
      {summary && <Banner summary={summary} isVtk={!arrays.description} send={send} />}
      {summary && data?.bounds && (
        <div class="bars">
          <Toolbar data={data} exportShown={exportShown} view={view} change={change} />
          {view.showsColourOptions && field && (
            <ColourOptions hasSteps={hasSteps} field={field} range={range} scale={scale} view={view} change={change} />
          )}
          {(data.levels ?? 0) > 1 && <DepthBar levels={data.levels!} depth={view.depth} change={change} />}
          {view.isSliced && (
            <SliceBar
              bounds={view.sliceBounds ?? data.bounds}
              flatNormal={data.flatNormal}
              outward={toData(pose?.rotation ?? homeRotation(data), [0, 0, 1])}
              view={view}
              change={change}
            />
          )}
        </div>
      )}
      <div class="middle">
        {data?.blocks && view.showsBlocks && (
          <BlockList blocks={data.blocks} hidden={view.hiddenBlocks} change={change} />
        )}
        {data?.table && !loaded.failure ? (
          <TableView table={data.table} />
        ) : (
          <Viewport drawing={drawing} shades={shades} chosenPose={pose} view={view} change={change}>
            {drawing && field && (
              <Legend
                title={fieldTitle(drawing.data, field)}
                scale={scale}
                hasNan={hasNan}
                view={view}
                change={change}
              />
            )}
            {arrays.isPlotted ? (
              <ArrayPlot arrays={arrays} />
            ) : (
              <Message loaded={loaded} retry={() => loader.resume()} send={send} />
            )}
            {loaded.isBusy && !loaded.isCancelled && (
              <ProgressNote progress={loaded.progress} cancel={() => loader.cancel()} />
            )}
          </Viewport>
        )}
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
          isReduced={drawing?.geometry.reduced ?? false}
          file={summary.file}
          awaited={newest?.awaited}
        />
      )}
      <ArrayPanel arrays={arrays} />
    </main>
  );
}
