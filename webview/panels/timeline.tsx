import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { momentsOf, shiftTimes, stepAt, type Moment } from '../../src/data/time';
import { formatCount, formatNumber } from '../../src/data/wording';
import type { Summary } from '../../src/protocol';
import { ToolButton } from '../controls/button';
import { NumberField } from '../controls/number-field';
import { Slider } from '../controls/slider';
import { isChord } from '../keyboard/arrows';
import { shiftsOf } from '../state/pipeline';
import type { ChangeView, ViewState } from '../state/view-state';
import { TimeOptions } from './time-options';

interface TimelineProps {
  readonly summary: Summary;
  readonly isBusy: boolean;
  readonly isStopped: boolean;
  readonly view: ViewState;
  readonly change: ChangeView;
}

/** Where the steps repeat, one time in the file stands at several places. */
function placeOf(moments: readonly Moment[], source: number | undefined, hint: number | undefined): number {
  if (hint !== undefined && moments.at(hint)?.source === source) return hint;
  return Math.max(
    0,
    moments.findIndex((moment) => moment.source === source),
  );
}

function useKeys(actions: Partial<Record<string, () => void>>): void {
  const latest = useRef(actions);
  latest.current = actions;
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const action = Object.hasOwn(latest.current, event.key) ? latest.current[event.key] : undefined;
      const { localName } = event.target as Element;
      const isForControl = /^[,.]$/.test(event.key)
        ? /text|dropdown/.test(localName)
        : !/^(body|canvas)$/.test(localName);
      if (!action || isForControl || isChord(event)) return;
      event.preventDefault();
      action();
    };
    document.addEventListener('keydown', onKeyDown);
    return (): void => document.removeEventListener('keydown', onKeyDown);
  }, []);
}

export function Timeline({ summary, isBusy, isStopped, view, change }: TimelineProps): JSX.Element {
  const { times } = summary;
  const { followsLatest, stepsPerSecond } = view;
  const moments = useMemo(
    () => shiftsOf(view.pipeline).reduce((all, shift) => shiftTimes(all, shift), momentsOf(times)),
    [times, view.pipeline],
  );
  const source = followsLatest || view.time === undefined ? summary.time : times[stepAt(times, view.time)];
  const place = placeOf(moments, source, view.moment);
  const isShown = !isBusy && summary.time === source;
  const [isPlaying, setPlaying] = useState(false);
  const steppedAt = useRef(0);

  const moveTo = (to: number): void => {
    const moment = Math.max(0, Math.min(moments.length - 1, to));
    steppedAt.current = performance.now();
    change({ time: moments[moment].source, moment, followsLatest: false });
  };
  const jumpTo = (to: number): void => {
    setPlaying(false);
    moveTo(to);
  };
  const togglePlay = (): void => setPlaying(!isPlaying);
  const toggleFollow = (): void => {
    setPlaying(false);
    change({ followsLatest: !followsLatest, time: summary.time });
  };
  useEffect(() => {
    if (isStopped) setPlaying(false);
  }, [isStopped]);
  useEffect(() => {
    if (!isPlaying || !isShown) return;
    const wait = steppedAt.current + 1000 / stepsPerSecond - performance.now();
    const timer = setTimeout(() => moveTo((place + 1) % moments.length), Math.max(0, wait));
    return (): void => clearTimeout(timer);
  }, [isPlaying, isShown, place, moments.length, stepsPerSecond]);
  const jumper = (to: number) => (): void => jumpTo(to);
  useKeys({ ' ': togglePlay, ',': jumper(place - 1), '.': jumper(place + 1), Home: jumper(0), End: jumper(Infinity) });

  const text = formatNumber(moments[place].time, 9);
  const nearest = (time: number): number =>
    moments.reduce(
      (best, moment, i) => (Math.abs(moment.time - time) < Math.abs(moments[best].time - time) ? i : best),
      0,
    );
  return (
    <div class="bars timeline">
      {view.showsTimeOptions && <TimeOptions />}
      <div class="bar" role="group" aria-label="Timeline">
        <div class="group tight">
          <ToolButton label="Previous step" icon="chevron-left" shortcut="," onClick={jumper(place - 1)} />
          <ToolButton
            label={isPlaying ? 'Pause' : 'Play'}
            icon={isPlaying ? 'debug-pause' : 'play'}
            shortcut="Space"
            onClick={togglePlay}
          />
          <ToolButton label="Next step" icon="chevron-right" shortcut="." onClick={jumper(place + 1)} />
        </div>
        <div class="group wide">
          <Slider
            label="Time step"
            class="wide"
            min={0}
            max={moments.length - 1}
            step={1}
            value={place}
            valueText={text}
            onChange={jumpTo}
          />
          <NumberField label="Time" text={text} onChange={(time) => jumpTo(nearest(time))} />
          <span class="quiet step-count" style={{ '--digits': formatCount(moments.length).length }}>
            {formatCount(place + 1)}/{formatCount(moments.length)}
          </span>
        </div>
        <div class="group tight">
          <ToolButton label="Follow latest" icon="radio-tower" isOn={followsLatest} onClick={toggleFollow} />
          <ToolButton
            label="Time options"
            icon="settings"
            isOn={view.showsTimeOptions}
            opensPanel
            onClick={() => change({ showsTimeOptions: !view.showsTimeOptions })}
          />
        </div>
      </div>
    </div>
  );
}
