import * as vscode from 'vscode';
import { Cancelled, messageOf } from '../../data/errors';
import type { DrawRequest, HostMessage } from '../../protocol';
import type { DataFile } from '../files/data-file';
import { isWebviewMessage, requestIdOf } from './message-checks';
import { viewerPage } from './viewer-page';

/** Passes one webview's requests to its file, and the replies back. */
export class ViewerPanel implements vscode.Disposable {
  private readonly running = new Map<number, vscode.CancellationTokenSource>();
  private readonly subscriptions: vscode.Disposable;
  private isDisposed = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly file: DataFile,
    extensionUri: vscode.Uri,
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
  }

  dispose(): void {
    this.isDisposed = true;
    this.subscriptions.dispose();
    this.cancelAll();
  }

  private cancelAll(): void {
    for (const source of this.running.values()) source.cancel();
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
    switch (message.type) {
      case 'request':
        return void this.answer(message.id, message.request);
      case 'cancel':
        return this.running.get(message.id)?.cancel();
      case 'revealProblem':
        return this.runCommand('vtkLens.revealProblem', uri, message.byte);
      case 'repair':
        return this.runCommand('vtkLens.repair', uri);
      case 'showHeader':
        return this.runCommand('vtkLens.showHeader', uri);
    }
  }

  private runCommand(command: string, ...args: unknown[]): void {
    vscode.commands
      .executeCommand(command, ...args)
      .then(undefined, (error: unknown) => vscode.window.showErrorMessage(messageOf(error)));
  }

  private async answer(id: number, request: DrawRequest): Promise<void> {
    const source = new vscode.CancellationTokenSource();
    this.running.set(id, source);
    const onProgress = (activity: string, fraction: number): void =>
      this.send({ type: 'progress', id, activity, fraction: Number.isFinite(fraction) ? fraction : 0 });
    try {
      const reply = await this.file.request('draw', request, { token: source.token, onProgress });
      this.send({ type: 'reply', id, reply });
    } catch (error) {
      this.send(
        error instanceof Cancelled ? { type: 'cancelled', id } : { type: 'failure', id, message: messageOf(error) },
      );
    } finally {
      this.running.delete(id);
      source.dispose();
    }
  }
}
