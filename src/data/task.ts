import { BUDGET, type Keepsake } from './budget';

/** Long work reports to its task, which may throw `Cancelled` in reply. */
export interface Task {
  report(activity: string, fraction: number): void;
}

export const UNWATCHED: Task = { report: (): void => undefined };

/** Loops over cells report once in this many steps. */
export const REPORT_MASK = 0xffff;

export type Loader<T> = ((task: Task) => Promise<T>) & {
  /** Whether the result is at hand, or on its way. */
  readonly isHeld?: () => boolean;
};

/**
 * Keeps a loader's result, but not its failure, so that cancelled work can be asked for again. A typed array is kept
 * for as long as the budget allows.
 */
export function once<T>(load: Loader<T>): Loader<T> {
  let result: Promise<T> | undefined;
  const keepsake: Keepsake = { release: () => (result = undefined) };
  const loader = (task: Task): Promise<T> => {
    if (result) BUDGET.use(keepsake);
    return (result ??= load(task).then(
      (value) => (ArrayBuffer.isView(value) && BUDGET.use(keepsake, value.byteLength), value),
      (error: unknown) => {
        keepsake.release();
        throw error;
      },
    ));
  };
  return Object.assign(loader, { isHeld: () => result !== undefined });
}

/** One of `count` equal stages of a task, which reports under one name. */
export function stageOf(task: Task, activity: string, number: number, count: number): Task {
  task.report(activity, number / count);
  return { report: (_, fraction) => task.report(activity, (number + fraction) / count) };
}
