import * as vscode from 'vscode';
import type { PipelineOrder } from '../../pipeline-protocol';
import { isSameUri } from '../files/tabs';
import { isObject } from './value-checks';
import { VIEWER_TYPE } from './viewer-provider';

interface Listed {
  readonly uri: vscode.Uri;
  readonly panel: vscode.WebviewPanel;
  /** A hidden viewer has no page, and a new page takes a moment to listen. */
  isReady: boolean;
}

/** The open viewers, through which commands reach a page. */
export class Viewers {
  private readonly listed = new Set<Listed>();
  private waiting?: { readonly uri: vscode.Uri; readonly order: PipelineOrder };

  add(uri: vscode.Uri, panel: vscode.WebviewPanel): vscode.Disposable {
    const viewer: Listed = { uri, panel, isReady: false };
    this.listed.add(viewer);
    return vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: unknown) => {
        if (!isObject(message) || message.type !== 'ready') return;
        viewer.isReady = true;
        this.deliver(viewer);
      }),
      panel.onDidChangeViewState(() => (viewer.isReady &&= panel.visible)),
      { dispose: () => this.listed.delete(viewer) },
    );
  }

  /** Shows the file's viewer, opening one if there is none, and passes it an order. */
  async order(uri: vscode.Uri, order: PipelineOrder): Promise<void> {
    const own = [...this.listed].filter((viewer) => isSameUri(viewer.uri, uri));
    const viewer = own.find(({ panel }) => panel.active) ?? own.find(({ panel }) => panel.visible) ?? own.at(0);
    this.waiting = { uri, order };
    if (!viewer) return vscode.commands.executeCommand('vscode.openWith', uri, VIEWER_TYPE, { preview: false });
    viewer.panel.reveal();
    if (viewer.isReady) this.deliver(viewer);
  }

  private deliver({ uri, panel }: Listed): void {
    if (!this.waiting || !isSameUri(this.waiting.uri, uri)) return;
    void panel.webview.postMessage(this.waiting.order);
    this.waiting = undefined;
  }
}
