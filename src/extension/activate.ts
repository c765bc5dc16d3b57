import type * as vscode from 'vscode';
import { DataFiles } from './files/data-files';
import { registerViewer } from './viewer/viewer-provider';

export function activate(context: vscode.ExtensionContext): void {
  const files = new DataFiles(context.asAbsolutePath('dist/worker.js'));
  context.subscriptions.push(files, registerViewer(context, files));
}
