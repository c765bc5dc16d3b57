import type * as vscode from 'vscode';
import { DataFile } from './data-file';

export interface Lease extends vscode.Disposable {
  readonly file: DataFile;
}

interface Entry {
  readonly file: DataFile;
  users: number;
  timer?: NodeJS.Timeout;
}

/** A file outlives its last user by this long, since one tab of it often replaces another. */
const LINGER_MILLISECONDS = 2000;

/** The files in use. All the editors of one file share its worker. */
export class DataFiles implements vscode.Disposable {
  private readonly entries = new Map<string, Entry>();

  constructor(readonly workerScript: string) {}

  acquire(uri: vscode.Uri): Lease {
    const key = uri.toString();
    const entry = this.entries.get(key) ?? { file: new DataFile(uri, this.workerScript), users: 0 };
    this.entries.set(key, entry);
    entry.users++;
    clearTimeout(entry.timer);
    let isReleased = false;
    const dispose = (): void => {
      if (isReleased) return;
      isReleased = true;
      if (--entry.users > 0) return;
      entry.timer = setTimeout(() => {
        this.entries.delete(key);
        entry.file.dispose();
      }, LINGER_MILLISECONDS);
    };
    return { file: entry.file, dispose };
  }

  async use<T>(uri: vscode.Uri, job: (file: DataFile) => Promise<T>): Promise<T> {
    const lease = this.acquire(uri);
    try {
      return await job(lease.file);
    } finally {
      lease.dispose();
    }
  }

  dispose(): void {
    for (const { file, timer } of this.entries.values()) {
      clearTimeout(timer);
      file.dispose();
    }
    this.entries.clear();
  }
}
