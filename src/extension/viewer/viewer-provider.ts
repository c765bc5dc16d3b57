import * as vscode from 'vscode';
import type { DataFiles } from '../files/data-files';
import { ViewerPanel, type OnFaulty } from './viewer-panel';

export const VIEWER_TYPE = 'vtkLens.viewer';

export function registerViewer(
  context: vscode.ExtensionContext,
  files: DataFiles,
  onFaulty: OnFaulty,
): vscode.Disposable {
  const provider: vscode.CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose: (): void => undefined }),
    resolveCustomEditor: ({ uri }, panel) => {
      const lease = files.acquire(uri);
      const viewer = new ViewerPanel(panel, lease.file, context.extensionUri, onFaulty);
      panel.onDidDispose(() => {
        viewer.dispose();
        lease.dispose();
      });
    },
  };
  return vscode.window.registerCustomEditorProvider(VIEWER_TYPE, provider, {
    supportsMultipleEditorsPerDocument: true,
    // A hidden viewer gives up its graphics memory; its saved state brings the view back.
    webviewOptions: { retainContextWhenHidden: false },
  });
}
