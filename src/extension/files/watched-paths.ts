import * as vscode from 'vscode';
import type { Consulted } from '../../engine/worker-messages';
import { uriOf } from './addresses';

/** Each watcher costs a handle of the system. A run has a folder for each rank, and any few of them show its progress. */
const MOST_FOLDERS = 64;

/** Reports changes to some files, and new or removed names in some folders. */
export class WatchedPaths implements vscode.Disposable {
  private readonly files = new Set<string>();
  private readonly listed = new Set<string>();
  private readonly watchers = new Map<string, vscode.Disposable>();

  constructor(private readonly onChange: (uri: vscode.Uri) => void) {}

  addFile(uri: vscode.Uri): void {
    this.files.add(uri.toString());
    this.watch(folderOf(uri));
  }

  add(consulted: readonly Consulted[]): void {
    for (const { path, isListed } of consulted) {
      const uri = uriOf(path);
      if (!isListed) this.addFile(uri);
      else if (this.listed.add(uri.toString())) this.watch(uri);
    }
  }

  dispose(): void {
    for (const watcher of this.watchers.values()) watcher.dispose();
  }

  private watch(folder: vscode.Uri): void {
    if (this.watchers.has(folder.toString()) || this.watchers.size >= MOST_FOLDERS) return;
    // A name may hold the special characters of a glob, so the whole folder is watched.
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
    const changed = (uri: vscode.Uri): void => {
      if (this.files.has(uri.toString())) this.onChange(uri);
    };
    const cameOrWent = (uri: vscode.Uri): void =>
      this.listed.has(folderOf(uri).toString()) ? this.onChange(uri) : changed(uri);
    const listeners = [watcher.onDidChange(changed), watcher.onDidCreate(cameOrWent), watcher.onDidDelete(cameOrWent)];
    this.watchers.set(folder.toString(), vscode.Disposable.from(watcher, ...listeners));
  }
}

function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}
