import * as vscode from 'vscode';
import { Cancelled, messageOf } from '../../data/errors';
import type { Report } from '../../engine/language/results';
import type { Lease } from '../files/data-files';
import type { Log } from '../log';
import { pause } from '../pause';
import type { Reports } from './reports';

/** Every value of a smaller file is checked. A larger one is checked as far as it is read anyway. */
const LARGEST_CHECKED_WHOLE = 64e6;
/** The viewer shares the file's worker, and should get its picture first. */
const MILLISECONDS_BEFORE_VALUES = 400;
const MILLISECONDS_BETWEEN_LOOKS = 1000;

/** Keeps the report on one open file current. */
export class FileMonitor implements vscode.Disposable {
  private running = new vscode.CancellationTokenSource();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly lease: Lease,
    private readonly reports: Reports,
    private readonly log: Log,
    private readonly isThorough: boolean,
  ) {
    const restart = (): void => void this.examine();
    this.subscriptions = vscode.Disposable.from(lease, lease.file.onDidChange(restart), lease.file.onDidRead(restart));
    restart();
  }

  get uri(): vscode.Uri {
    return this.lease.file.uri;
  }

  dispose(): void {
    this.running.cancel();
    this.subscriptions.dispose();
  }

  /** A half-written file raises no new error until it has stopped growing. */
  private async awaitWriter(report: Report, token: vscode.CancellationToken): Promise<void> {
    const { file } = this.lease;
    const known = this.reports.get(file.uri)?.problems ?? [];
    const problems = report.problems.filter(({ code }) => known.some((problem) => problem.code === code));
    this.reports.set(file.uri, { ...report, problems });
    await pause(MILLISECONDS_BETWEEN_LOOKS);
    if (!token.isCancellationRequested) await file.poll();
    if (!token.isCancellationRequested) void this.examine();
  }

  private async examine(): Promise<void> {
    this.running.cancel();
    const { token } = (this.running = new vscode.CancellationTokenSource());
    const { file } = this.lease;
    try {
      const known = this.reports.get(file.uri);
      // Showing only the shallow problems of a small file first would make the others blink at each edit.
      const isQuick = known !== undefined && known.size < LARGEST_CHECKED_WHOLE / 32;
      const first = await file.request('report', isQuick ? 'values' : 'layout', { token });
      if (first.isUnfinished) return await this.awaitWriter(first, token);
      this.reports.set(file.uri, first);
      if (isQuick || (first.size > LARGEST_CHECKED_WHOLE && !this.isThorough)) return;
      await pause(MILLISECONDS_BEFORE_VALUES);
      const deep = await file.request('report', 'values', { token });
      if (deep.isUnfinished) return await this.awaitWriter(deep, token);
      this.reports.set(file.uri, deep);
    } catch (error) {
      if (error instanceof Cancelled) return;
      this.log.warn(`${file.uri.fsPath}: ${messageOf(error)}`);
      this.reports.set(file.uri, undefined);
    }
  }
}
