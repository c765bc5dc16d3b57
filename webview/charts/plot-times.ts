import { momentsOf, shiftTimes, type Moment } from '../../src/data/time';
import type { Viewer } from '../panels/viewer-context';
import { lineOf, shiftsOf } from '../state/pipeline';

/** Ties a plot over time to the timeline. */
export interface PlotTimes {
  readonly now?: number;
  goTo(this: void, time: number): void;
}

/** A step's times are those of the file, after the shifts that lead to it. */
export function plotTimesOf({ view, loaded: { summary }, change }: Viewer, id: string): PlotTimes {
  const shifts = shiftsOf({ ...view.pipeline, steps: lineOf(view.pipeline, id) });
  const moments = shifts.reduce((all, shift) => shiftTimes(all, shift), momentsOf(summary!.times));
  const isNow = (moment?: Moment): boolean => moment !== undefined && moment.source === summary!.time;
  const hinted = moments.at(view.moment ?? 0);
  return {
    now: (isNow(hinted) ? hinted : moments.find(isNow))?.time,
    goTo(time): void {
      const moment = moments.findIndex((each) => each.time === time);
      if (moment >= 0) change({ time: moments[moment].source, moment, followsLatest: false });
    },
  };
}
