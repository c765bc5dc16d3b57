import * as vscode from 'vscode';
import type { Reduction } from '../../data/budget';
import type { ArgumentOf, FileInput, Method, ResultOf } from '../../engine/worker-messages';
import { requireFitsWhole } from '../../platform/fetched/errands';
import { FileChanged } from '../../platform/file-changed';
import type { ReadingChoices } from '../../platform/file-path';
import { addressOf } from './addresses';
import { budgetOf } from './memory-ledger';
import { runErrands } from './run-errands';
import { rootsFor } from './trust';
import { WatchedPaths } from './watched-paths';
import { WorkerClient, type RequestOptions } from './worker-client';

/** Changes are reported once they pause this long, or at the latest after the longer time. */
const [QUIET_MILLISECONDS, LONGEST_WAIT_MILLISECONDS] = [250, 3000];

export function nameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

export function textDocumentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find(
    (document) => !document.isClosed && document.uri.toString() === uri.toString(),
  );
}

export async function readInput(uri: vscode.Uri): Promise<FileInput> {
  const name = nameOf(uri);
  const document = textDocumentOf(uri);
  const memoryBudget = budgetOf(vscode.workspace.getConfiguration('vtkLens').get('memoryBudget'));
  const roots = rootsFor(uri);
  const path = addressOf(uri);
  if (document?.isDirty || document?.isUntitled)
    return { name, path, roots, memoryBudget, bytes: new TextEncoder().encode(document.getText()) };
  if (path) return { name, path, roots, memoryBudget };
  requireFitsWhole(name, (await vscode.workspace.fs.stat(uri)).size, 'read');
  return { name, memoryBudget, bytes: await vscode.workspace.fs.readFile(uri) };
}

/** A file as the user sees it: its unsaved text if it has any, and else its bytes on disk. */
export class DataFile implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly read = new vscode.EventEmitter<void>();
  /** The viewer has read the file, which may have found problems that its layout does not show. */
  readonly onDidRead = this.read.event;
  private readonly worker: WorkerClient;
  private readonly disposables: vscode.Disposable[];
  /** What the user has said of how to read it, and has not saved. */
  choices?: ReadingChoices;
  private reduction?: Reduction;
  private input?: Promise<FileInput>;
  private drawn?: Promise<FileInput>;
  private timer?: NodeJS.Timeout;
  private firstUnreported?: number;

  constructor(
    readonly uri: vscode.Uri,
    workerScript: string,
  ) {
    const watched = new WatchedPaths(() => this.invalidate());
    if (uri.scheme !== 'untitled') watched.addFile(uri);
    this.worker = new WorkerClient(workerScript, runErrands, (paths) => watched.add(paths));
    this.disposables = [
      ...[this.changed, this.read, this.worker, watched],
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.invalidate()),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration('vtkLens.memoryBudget')) this.invalidate();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.uri.toString() === uri.toString()) this.invalidate();
      }),
    ];
  }

  async request<M extends Method>(
    method: M,
    argument: ArgumentOf<M>,
    options: RequestOptions = {},
  ): Promise<ResultOf<M>> {
    const { reduction } = this;
    const choices = reduction ? { ...this.choices, reduction } : this.choices;
    const input = (this.input ??= readInput(this.uri).then((read) => ({ ...read, choices })));
    try {
      const result = await this.worker.call(await input, method, argument, options);
      if (method === 'drawInParcels' && this.drawn !== input) {
        this.drawn = input;
        this.read.fire();
      }
      return result;
    } catch (error) {
      // Network file systems do not report what another machine writes.
      if (error instanceof FileChanged && this.input === input) this.invalidate();
      throw error;
    }
  }

  choose(choices: ReadingChoices): void {
    [this.choices, this.input] = [choices, undefined];
    this.changed.fire();
  }

  reduce(reduction: Reduction | undefined): void {
    [this.reduction, this.input] = [reduction, undefined];
    this.changed.fire();
  }

  /** Looks for changes that no watcher has reported. */
  async poll(): Promise<void> {
    const { input } = this;
    const [answer] = await Promise.allSettled([input && this.request('isStale', undefined)]);
    if (answer.status === 'fulfilled' && answer.value && this.input === input) this.invalidate();
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const disposable of this.disposables) disposable.dispose();
  }

  private invalidate(): void {
    this.input = undefined;
    clearTimeout(this.timer);
    const waited = Date.now() - (this.firstUnreported ??= Date.now());
    this.timer = setTimeout(
      () => {
        this.firstUnreported = undefined;
        this.changed.fire();
      },
      Math.min(QUIET_MILLISECONDS, LONGEST_WAIT_MILLISECONDS - waited),
    );
  }
}
