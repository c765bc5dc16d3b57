import * as vscode from 'vscode';
import { messageOf } from '../../data/errors';
import { uriOf } from '../files/addresses';
import { readInput } from '../files/data-file';
import type { DataFiles } from '../files/data-files';
import { runErrands } from '../files/run-errands';
import { allTabs, fileOfTab } from '../files/tabs';
import { WorkerClient } from '../files/worker-client';
import type { Log } from '../log';
import { FileMonitor } from './file-monitor';
import type { Reports } from './reports';

async function stampOf(uri: vscode.Uri): Promise<string | undefined> {
  const [stat] = await Promise.allSettled([vscode.workspace.fs.stat(uri)]);
  return stat.status === 'fulfilled' ? `${stat.value.size} ${stat.value.mtime}` : undefined;
}

interface CheckOptions {
  readonly token?: vscode.CancellationToken;
  readonly onStart?: (uri: vscode.Uri, total: number) => void;
  /** Every value is checked, and so are the files that these list. */
  readonly isThorough?: boolean;
}

/** Decides which files have reports: those in tabs, and those in which a check has found problems. */
export class Checker implements vscode.Disposable {
  private readonly monitors = new Map<string, FileMonitor>();
  private readonly checked = new Map<string, { readonly uri: vscode.Uri; readonly stamp?: string }>();
  private readonly subscriptions: vscode.Disposable[];
  private listing = Promise.resolve();
  private watcher?: vscode.FileSystemWatcher;

  constructor(
    private readonly files: DataFiles,
    private readonly reports: Reports,
    private readonly log: Log,
  ) {
    const follow = (): void => this.followTabs();
    this.subscriptions = [
      vscode.window.tabGroups.onDidChangeTabs(follow),
      vscode.workspace.onDidOpenTextDocument(follow),
    ];
    follow();
  }

  /** Checks some files, and gives the reasons why any could not be read. */
  async check(
    uris: readonly vscode.Uri[],
    { token, onStart, isThorough = true }: CheckOptions,
  ): Promise<{ files: vscode.Uri[]; failures: string[] }> {
    const queue = new Map(uris.map((uri) => [uri.toString(), uri]));
    const worker = new WorkerClient(this.files.workerScript, runErrands);
    const failures: string[] = [];
    for (const uri of queue.values()) {
      onStart?.(uri, queue.size);
      try {
        const [stamp, input] = [await stampOf(uri), await readInput(uri)];
        const report = await worker.call(input, 'report', isThorough ? 'values' : 'cells', { token });
        for (const path of isThorough ? await worker.call(input, 'listedFiles', undefined, { token }) : [])
          queue.set(uriOf(path).toString(), uriOf(path));
        const isOpen = this.monitors.has(uri.toString());
        if (report.problems.length > 0) this.keep(uri, stamp);
        else this.checked.delete(uri.toString());
        if (isOpen) this.reports.set(uri, report);
        else this.reports.set(uri, report.problems.length > 0 ? { ...report, header: undefined } : undefined);
      } catch (error) {
        if (token?.isCancellationRequested) break;
        failures.push(messageOf(error));
        this.log.warn(`${uri.fsPath}: ${messageOf(error)}`);
        this.forget(uri);
      }
    }
    worker.dispose();
    return { files: [...queue.values()], failures };
  }

  /** Lists the problems of files that a viewer has read through an index, unless they are listed already. */
  checkListed(uris: readonly vscode.Uri[]): void {
    const isNew = (uri: vscode.Uri): boolean => !this.checked.has(uri.toString()) && !this.monitors.has(uri.toString());
    this.listing = this.listing.then(async () => void (await this.check(uris.filter(isNew), { isThorough: false })));
  }

  /** Drops the problems of files that are not open. */
  clear(): void {
    for (const { uri } of this.checked.values()) this.forget(uri);
  }

  dispose(): void {
    for (const disposable of [...this.subscriptions, ...this.monitors.values()]) disposable.dispose();
  }

  private forget(uri: vscode.Uri): void {
    this.checked.delete(uri.toString());
    if (!this.monitors.has(uri.toString())) this.reports.set(uri, undefined);
  }

  /** A closed file's problems stay listed until it changes. */
  private keep(uri: vscode.Uri, stamp: string | undefined): void {
    this.checked.set(uri.toString(), { uri, stamp });
    if (this.watcher) return;
    const watcher = (this.watcher = vscode.workspace.createFileSystemWatcher('**'));
    const forgetWithin = (gone: vscode.Uri): void => {
      for (const [key, kept] of this.checked) if (`${key}/`.startsWith(`${gone.toString()}/`)) this.forget(kept.uri);
    };
    const forgetChanged = async (changed: vscode.Uri): Promise<void> => {
      const key = changed.toString();
      if (!this.checked.has(key) || this.monitors.has(key)) return;
      // The news of a write may arrive after the check that has already read it.
      const stamp = await stampOf(changed);
      if (stamp !== this.checked.get(key)?.stamp) this.forget(changed);
    };
    this.subscriptions.push(
      ...[watcher, watcher.onDidDelete(forgetWithin)],
      ...[watcher.onDidChange(forgetChanged), watcher.onDidCreate(forgetChanged)],
    );
  }

  private followTabs(): void {
    const open = new Map(
      allTabs()
        .flatMap((tab) => fileOfTab(tab) ?? [])
        .map((uri) => [uri.toString(), uri]),
    );
    for (const [key, monitor] of this.monitors) {
      if (open.has(key)) continue;
      monitor.dispose();
      this.monitors.delete(key);
      const report = this.checked.has(key) ? this.reports.get(monitor.uri) : undefined;
      this.reports.set(monitor.uri, report && { ...report, header: undefined });
    }
    for (const [key, uri] of open) {
      if (this.monitors.has(key)) continue;
      this.monitors.set(key, new FileMonitor(this.files.acquire(uri), this.reports, this.log, this.checked.has(key)));
    }
  }
}
