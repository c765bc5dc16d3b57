/** Long work reports to its task, which may throw `Cancelled` in reply. */
export interface Task {
  report(activity: string, fraction: number): void;
}

export const UNWATCHED: Task = { report: (): void => undefined };

/** Loops over cells report once in this many steps. */
export const REPORT_MASK = 0xffff;

export type Loader<T> = (task: Task) => Promise<T>;

/** Keeps a loader's result, but not its failure, so that cancelled work can be asked for again. */
export function once<T>(load: Loader<T>): Loader<T> {
  let result: Promise<T> | undefined;
  return (task) =>
    (result ??= load(task).catch((error: unknown) => {
      result = undefined;
      throw error;
    }));
}

/** One of `count` equal stages of a task, which reports under one name. */
export function stageOf(task: Task, activity: string, number: number, count: number): Task {
  task.report(activity, number / count);
  return { report: (_, fraction) => task.report(activity, (number + fraction) / count) };
}
