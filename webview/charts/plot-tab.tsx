import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Interval } from '../../src/array-protocol';
import { Checkbox } from '../controls/checkbox';
import type { Subject } from '../drawer/subject';
import { useReply } from '../panels/use-reply';
import { useViewer } from '../panels/viewer-context';
import { lookOf } from '../state/looks';
import { useChoices } from './choices';
import { CurvesView } from './curves-view';
import { plotTimesOf } from './plot-times';
import { TraceList } from './trace-list';

export function PlotTab({ subject: { id, part }, table }: { subject: Subject; table: number }): JSX.Element {
  const viewer = useViewer();
  const [choices, choose] = useChoices(id);
  const [window, setWindow] = useState<Interval>();
  const colour = lookOf(viewer.view.pipeline, viewer.loaded.results!, id).field;
  const wanted = choices.traces ?? (colour ? [{ name: colour.name, component: colour.component }] : []);
  const request = { kind: 'curves', part: { ...part, isCoarse: undefined }, table, traces: wanted, window } as const;
  const { value: curves, failure, isBusy } = useReply(request);
  if (!curves || failure) return <p class="quiet remark">{failure ?? 'Reading…'}</p>;

  const isCleared = choices.traces?.length === 0;
  const traces = (isBusy || isCleared ? choices.traces : undefined) ?? curves.lines.map(({ trace }) => trace);
  const hasSeveral = traces.some(({ name }) => name !== traces[0].name);
  const hasOwnAxes = hasSeveral && (choices.hasOwnAxes ?? false);
  const times = part.steps?.at(-1)?.type === 'history' ? plotTimesOf(viewer, id) : undefined;
  const isBlank = !window && !curves.lines.some(({ values }) => values.some(Number.isFinite));
  const hints = [
    times && 'Click to go to a time.',
    window ? 'Double-click to see it all.' : 'Drag to zoom.',
    curves.isReduced && 'The line joins the extremes of each short stretch.',
  ];
  return (
    <div class="chart-tab beside" aria-busy={isBusy}>
      {isCleared || isBlank ? (
        <p class="quiet remark">
          {isCleared ? 'Choose an array to plot.' : 'There is nothing to plot: no place has a finite value.'}
        </p>
      ) : (
        <CurvesView curves={curves} hasOwnAxes={hasOwnAxes} times={times} window={window} zoom={setWindow} />
      )}
      <div class="chart-side">
        <TraceList columns={curves.columns} traces={traces} choose={(chosen) => choose({ traces: chosen })} />
        {hasSeveral && (
          <Checkbox label="An axis for each" isChecked={hasOwnAxes} onChange={(isOn) => choose({ hasOwnAxes: isOn })} />
        )}
        <p class="quiet">{hints.filter(Boolean).join(' ')}</p>
      </div>
    </div>
  );
}
