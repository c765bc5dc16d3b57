import * as vscode from 'vscode';
import { headerOf } from '../../src/extension/header/header-uri';

export const run = <T>(command: string, ...args: unknown[]) => vscode.commands.executeCommand<T>(command, ...args);

/** The codes of the problems that are listed under a file's header view. */
export const codesOf = (uri: vscode.Uri) =>
  vscode.languages.getDiagnostics(headerOf(uri)).map(({ code }) => (code as { value: string }).value);

export const textOf = async (uri: vscode.Uri) => new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
