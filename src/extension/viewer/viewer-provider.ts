import * as vscode from 'vscode';
import { ArraySession } from '../arrays/array-session';
import { passOnText } from '../arrays/text-units';
import type { DataFiles } from '../files/data-files';
import { ViewerPanel, type OnFaulty } from './viewer-panel';
import type { Viewers } from './viewers';

export const VIEWER_TYPE = 'vtkLens.viewer';
/** The same viewer, offered for every file and the default for none. */
export const ANY_FILE_TYPE = 'vtkLens.anyFile';

export function registerViewer(
  context: vscode.ExtensionContext,
  files: DataFiles,
  viewers: Viewers,
  onFaulty: OnFaulty,
): vscode.Disposable {
  const provider: vscode.CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose: (): void => undefined }),
    resolveCustomEditor: ({ uri }, panel) => {
      const lease = files.acquire(uri);
      const viewer = new ViewerPanel(panel, lease.file, context.extensionUri, onFaulty);
      const listing = viewers.add(uri, panel);
      const arrays = new ArraySession(panel.webview, lease.file);
      // The viewer shows why a file cannot be read.
      passOnText(panel, lease.file).catch(() => undefined);
      panel.onDidDispose(() => {
        listing.dispose();
        arrays.dispose();
        viewer.dispose();
        lease.dispose();
      });
    },
  };
  const options = {
    supportsMultipleEditorsPerDocument: true,
    // A hidden viewer gives up its graphics memory; its saved state brings the view back.
    webviewOptions: { retainContextWhenHidden: false },
  };
  return vscode.Disposable.from(
    ...[VIEWER_TYPE, ANY_FILE_TYPE].map((type) => vscode.window.registerCustomEditorProvider(type, provider, options)),
  );
}
