import { host } from '#host';
import * as vscode from 'vscode';
import { Cancelled, messageOf } from '../../data/errors';
import { FileChanged } from '../../platform/file-changed';
import type { DrawRequest, HostMessage } from '../../protocol';
import { uriOf } from '../files/addresses';
import type { DataFile } from '../files/data-file';
import { Refused } from '../files/worker-client';
import { plainNotice } from '../notice';
import { pause } from '../pause';
import { Delivery } from './delivery';
import { isWebviewMessage, requestIdOf } from './message-checks';
import { chooseOtherFile, loadPipeline, savePipeline } from './pipeline-dialogs';
import { savePicture } from './save-picture';
import { viewerPage } from './viewer-page';

const RETRY_MILLISECONDS = 300;

/** Told of the files with errors among those that a viewer's own file lists. */
export type OnFaulty = (files: readonly vscode.Uri[]) => void;

/** Passes one webview's requests to its file, and the replies back. */
export class ViewerPanel implements vscode.Disposable {
  private readonly running = new Map<number, { source: vscode.CancellationTokenSource; delivery: Delivery }>();
  private readonly subscriptions: vscode.Disposable;
  /** The only other files that the webview may name. */
  private readonly faulty = new Set<string>();
  private readonly early = new vscode.CancellationTokenSource();
  private isDisposed = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly file: DataFile,
    extensionUri: vscode.Uri,
    private readonly onFaulty: OnFaulty,
  ) {
    const { webview } = panel;
    const assets = vscode.Uri.joinPath(extensionUri, 'dist', 'webview');
    this.subscriptions = vscode.Disposable.from(
      webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      file.onDidChange(() => this.send({ type: 'fileChanged' })),
      panel.onDidChangeViewState(() => {
        if (!panel.visible) this.cancelAll();
      }),
    );
    webview.options = { enableScripts: true, localResourceRoots: [assets] };
    webview.html = viewerPage(webview.cspSource, webview.asWebviewUri(assets).toString());
    if (panel.visible) this.readAhead();
  }

  dispose(): void {
    this.isDisposed = true;
    this.subscriptions.dispose();
    this.cancelAll();
  }

  /** The file is read while the page starts. Its first request then waits for this, and reports any failure. */
  private readAhead(): void {
    const onProgress = (activity: string, fraction: number): void => {
      for (const id of this.running.keys()) this.sendProgress(id, activity, fraction);
    };
    this.file.request('draw', { kind: 'summary' }, { token: this.early.token, onProgress }).catch(() => undefined);
  }

  private sendProgress(id: number, activity: string, fraction: number): void {
    this.send({ type: 'progress', id, activity, fraction: Number.isFinite(fraction) ? fraction : 0 });
  }

  private cancelAll(): void {
    this.early.cancel();
    for (const { source } of this.running.values()) source.cancel();
  }

  private send(message: HostMessage): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }

  private receive(message: unknown): void {
    if (!isWebviewMessage(message)) {
      const id = requestIdOf(message);
      if (id !== undefined) this.send({ type: 'failure', id, message: 'The viewer sent a request that is not valid.' });
      return;
    }
    const { uri } = this.file;
    const subject = 'path' in message && message.path && this.faulty.has(message.path) ? uriOf(message.path) : uri;
    switch (message.type) {
      case 'request':
        return void this.answer(message.id, message.request);
      case 'cancel':
        this.early.cancel();
        return this.running.get(message.id)?.source.cancel();
      case 'received':
        return this.running.get(message.id)?.delivery.received();
      case 'revealProblem':
        return this.runCommand('vtkLens.revealProblem', subject, message.byte);
      case 'repair':
        return this.runCommand('vtkLens.repair', subject);
      case 'export':
        return this.runCommand('vtkLens.export', uri, { part: message.part, table: message.table });
      case 'savePipeline':
        return this.report(savePipeline(uri, message.pipeline));
      case 'savePicture':
        return this.report(savePicture(uri, message.png));
      case 'loadPipeline':
        return this.report(
          loadPipeline(this.file).then((pipeline) => pipeline && this.send({ type: 'setPipeline', pipeline })),
        );
      case 'chooseFile': {
        const { step, parameter } = message;
        return this.report(
          chooseOtherFile(uri).then(
            (path) => path && this.send({ type: 'editStep', step, values: { [parameter]: path } }),
          ),
        );
      }
      case 'reduce': {
        const { stride, pieces } = message;
        return this.file.reduce((stride ?? pieces) ? { stride, pieces } : undefined);
      }
      case 'showBudget':
        return this.runCommand('workbench.action.openSettings', 'vtkLens.memoryBudget');
      case 'poll':
        return void this.file.poll();
      case 'showHeader':
        return this.runCommand('vtkLens.showHeader', uri);
    }
  }

  private runCommand(command: string, ...args: unknown[]): void {
    this.report(vscode.commands.executeCommand(command, ...args));
  }

  private report(work: Thenable<unknown>): void {
    work.then(undefined, (error: unknown) => vscode.window.showErrorMessage(plainNotice(messageOf(error))));
  }

  private async answer(id: number, request: DrawRequest): Promise<void> {
    const source = new vscode.CancellationTokenSource();
    const delivery = new Delivery(source.token);
    this.running.set(id, { source, delivery });
    const onProgress = (activity: string, fraction: number): void => this.sendProgress(id, activity, fraction);
    if (request.kind === 'summary' && (request.isLatest || request.time !== undefined)) this.early.cancel();
    try {
      const job = { request, compresses: host.hasDisk && vscode.env.remoteName !== undefined };
      const { rest: reply, parcels } = await this.file.request('drawInParcels', job, {
        token: source.token,
        onProgress,
      });
      await delivery.send(parcels, (parcel) => this.send({ type: 'parcel', id, parcel, count: parcels.length }));
      const paths = (reply.kind === 'summary' && reply.errors?.paths) || [];
      for (const path of paths) this.faulty.add(path);
      if (paths.length > 0) this.onFaulty(paths.map(uriOf));
      this.send({ type: 'reply', id, reply });
    } catch (error) {
      // No failure is shown for a file that is being rewritten: the viewer is told to start again.
      if (error instanceof FileChanged) {
        await pause(RETRY_MILLISECONDS);
        this.send({ type: 'fileChanged' });
      }
      this.send(
        error instanceof Cancelled || error instanceof FileChanged
          ? { type: 'cancelled', id }
          : {
              type: 'failure',
              id,
              message: messageOf(error),
              refusal: error instanceof Refused ? error.refusal : undefined,
            },
      );
    } finally {
      this.running.delete(id);
      source.dispose();
    }
  }
}
