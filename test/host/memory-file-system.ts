import * as vscode from 'vscode';
import { MemoryFiles } from '../support/memory-files';

function unsupported(uri: vscode.Uri): never {
  throw vscode.FileSystemError.NoPermissions(uri);
}

/** A file system in memory. `keyOf` says which file a URI means. */
export class MemoryFileSystem implements vscode.FileSystemProvider {
  readonly files = new MemoryFiles();
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;

  constructor(private readonly keyOf = (uri: vscode.Uri) => uri.authority + uri.path) {}

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const { kind, size, modified } = (await this.look('stat', uri)).stat!;
    return {
      type: kind === 'file' ? vscode.FileType.File : vscode.FileType.Directory,
      size,
      mtime: modified,
      ctime: 0,
    };
  }

  async readDirectory(uri: vscode.Uri): Promise<[string, vscode.FileType][]> {
    const { names = [] } = await this.look('list', uri);
    return Promise.all(names.map(async (name) => [name, (await this.stat(vscode.Uri.joinPath(uri, name))).type]));
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return (await this.look('read', uri)).bytes!;
  }

  writeFile(uri: vscode.Uri, content: string | Uint8Array): void {
    const isNew = !this.files.paths.includes(this.keyOf(uri));
    this.files.write(this.keyOf(uri), content);
    this.changed.fire([{ type: isNew ? vscode.FileChangeType.Created : vscode.FileChangeType.Changed, uri }]);
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  /** A folder exists as soon as a file lies in it. */
  createDirectory(): void {}

  readonly delete = unsupported;
  readonly rename = unsupported;

  private async look(kind: 'stat' | 'list' | 'read', uri: vscode.Uri) {
    const [result] = await this.files.run([{ kind, path: this.keyOf(uri) }]);
    if (result.failure) throw vscode.FileSystemError.FileNotFound(uri);
    return result;
  }
}
