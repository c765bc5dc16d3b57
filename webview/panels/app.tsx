import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { WebviewMessage } from '../../src/protocol';
import { colourScale, DEFAULT_RANGE, shadesOf } from '../colour/colour-scale';
import { homeRotation, isSamePlace, toData } from '../scene/pose';
import { fieldKey, fieldTitle } from '../state/fields';
import type { Loader } from '../state/loader';
import type { ChangeView, ViewState } from '../state/view-state';
import { Banner } from './banner';
import { ColourOptions } from './colour-options';
import { Legend } from './legend';
import { Message } from './message';
import { ProgressNote } from './progress-note';
import { SliceBar } from './slice-bar';
import { Status } from './status';
import { Toolbar } from './toolbar';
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

  const { summary, drawing } = loaded;
  const { field, colours } = drawing ?? {};
  const range = (field && view.ranges[fieldKey(field)]) ?? DEFAULT_RANGE;
  const scale = useMemo(() => colours && colourScale(range, colours), [range, colours]);
  const shades = useMemo(() => colours && shadesOf(colours.values, scale), [colours, scale]);
  const hasNan = useMemo(() => colours?.values.includes(NaN) ?? false, [colours]);
  const data = summary?.data;
  const pose =
    view.camera && drawing && isSamePlace(view.camera.frame, drawing.data.frame) ? view.camera.pose : undefined;

  return (
    <main class="viewer" aria-busy={loaded.isBusy}>
      {summary && <Banner summary={summary} send={send} />}
      {summary && data?.bounds && (
        <div class="bars">
          <Toolbar data={data} times={summary.times} view={view} change={change} />
          {view.showsColourOptions && field && (
            <ColourOptions field={field} range={range} scale={scale} view={view} change={change} />
          )}
          {view.isSliced && (
            <SliceBar
              bounds={data.bounds}
              flatNormal={data.flatNormal}
              outward={toData(pose?.rotation ?? homeRotation(data), [0, 0, 1])}
              view={view}
              change={change}
            />
          )}
        </div>
      )}
      <Viewport drawing={drawing} shades={shades} chosenPose={pose} view={view} change={change}>
        {drawing && field && (
          <Legend title={fieldTitle(drawing.data, field)} scale={scale} hasNan={hasNan} view={view} change={change} />
        )}
        <Message loaded={loaded} retry={() => loader.resume()} send={send} />
        {loaded.isBusy && !loaded.isCancelled && (
          <ProgressNote progress={loaded.progress} cancel={() => loader.cancel()} />
        )}
      </Viewport>
      {summary && data && <Status data={data} notes={summary.notes} isReduced={drawing?.geometry.reduced ?? false} />}
    </main>
  );
}
