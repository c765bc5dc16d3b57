import * as vscode from 'vscode';
import { messageOf } from '../../data/errors';
import type { DataFiles } from '../files/data-files';
import type { Reports } from '../problems/reports';
import { fileOf, HEADER_SCHEME, headerOf, isHeader } from './header-uri';

const LANGUAGE = 'vtk-header';

/** Header views, as read-only files. Unlike a content provider, a file system brings its tabs back after a reload. */
class HeaderFiles implements vscode.FileSystemProvider {
  readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  /** VS Code reads a file again only if its time has moved on. */
  private modified = Date.now();

  constructor(
    private readonly files: DataFiles,
    private readonly reports: Reports,
  ) {}

  touch(file: vscode.Uri): void {
    this.modified = Math.max(Date.now(), this.modified + 1);
    this.changed.fire([{ type: vscode.FileChangeType.Changed, uri: headerOf(file) }]);
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    if (!isHeader(uri)) return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    return { type: vscode.FileType.File, ctime: 0, mtime: this.modified, size: (await this.readFile(uri)).length };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const file = fileOf(uri);
    try {
      const header =
        this.reports.get(file)?.header ??
        (await this.files.use(file, (data) => data.request('report', 'layout'))).header;
      return new TextEncoder().encode(header);
    } catch (error) {
      throw vscode.FileSystemError.Unavailable(messageOf(error));
    }
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  readDirectory(): [] {
    return [];
  }

  readonly createDirectory = refuse;
  readonly writeFile = refuse;
  readonly delete = refuse;
  readonly rename = refuse;
}

function refuse(uri: vscode.Uri): never {
  throw vscode.FileSystemError.NoPermissions(uri);
}

function setLanguage(document: vscode.TextDocument): void {
  if (isHeader(document.uri) && document.languageId !== LANGUAGE)
    void vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
}

export function registerHeaderView(files: DataFiles, reports: Reports): vscode.Disposable {
  const provider = new HeaderFiles(files, reports);
  const isReadonly = new vscode.MarkdownString('The header view is a summary. Use **Show Text** to edit the file.');
  vscode.workspace.textDocuments.forEach(setLanguage);
  return vscode.Disposable.from(
    provider.changed,
    vscode.workspace.registerFileSystemProvider(HEADER_SCHEME, provider, { isCaseSensitive: true, isReadonly }),
    reports.onDidChange((file) => provider.touch(file)),
    vscode.workspace.onDidOpenTextDocument(setLanguage),
  );
}
