import type { Dataset } from './dataset';
import type { Task } from './task';

/** The last step at or before `time`, or else the first. */
export function stepAt(times: readonly number[], time: number | undefined): number {
  if (time === undefined) return 0;
  // A time that was printed with fewer digits, or has been through a sum, still means its step.
  const reach = time + 1e-12 * Math.abs(time);
  return Math.max(
    0,
    times.findLastIndex((start) => start <= reach),
  );
}

/** The settings of vtkTemporalShiftScale. */
export interface TimeShift {
  readonly preShift: number;
  readonly scale: number;
  readonly postShift: number;
  readonly periodic: boolean;
  /** The last step is the first one of the next period. */
  readonly endCorrection: boolean;
  readonly periods: number;
}

export const NO_SHIFT: TimeShift = {
  preShift: 0,
  scale: 1,
  postShift: 0,
  periodic: false,
  endCorrection: true,
  periods: 1,
};

export const MOST_PERIODS = 1000;

/** A time to show, and the time in the file that has its data. */
export interface Moment {
  readonly time: number;
  readonly source: number;
}

export function momentsOf(times: readonly number[]): Moment[] {
  return times.map((time) => ({ time, source: time }));
}

/** In ascending order, also under a negative scale. */
export function shiftTimes(moments: readonly Moment[], shift: TimeShift): Moment[] {
  const { preShift, scale, postShift, periodic, endCorrection, periods } = shift;
  const shifted = moments
    .map(({ time, source }) => ({ time: (time + preShift) * scale + postShift, source }))
    .sort((a, b) => a.time - b.time);
  if (!periodic || shifted.length < 2) return shifted;
  const span = shifted[shifted.length - 1].time - shifted[0].time;
  const period = endCorrection ? span : span + span / (shifted.length - 1);
  const steps = shifted.length - Number(endCorrection);
  return Array.from({ length: Math.max(1, Math.floor(steps * periods)) }, (_, step) => {
    const { time, source } = shifted[step % steps];
    return { time: time + Math.floor(step / steps) * period, source };
  });
}

/** Whether a field array of this name gives the time of its file: VTK's name, or VisIt's. */
export function isTimeField(name: string): boolean {
  return name === 'TimeValue' || name === 'TIME';
}

/** The time that a dataset states in its field data. */
export async function timeOf({ fieldData }: Dataset, task: Task): Promise<number | undefined> {
  const field = fieldData.find(({ name, type, tuples }) => isTimeField(name) && type !== 'String' && tuples === 1);
  const time = Number((await field?.load(task))?.[0]);
  return Number.isFinite(time) ? time : undefined;
}
