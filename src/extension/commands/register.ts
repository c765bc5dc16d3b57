import * as vscode from 'vscode';
import { Cancelled, LensError, messageOf } from '../../data/errors';
import { targetOf } from '../files/tabs';
import { plainNotice } from '../notice';

/** A command whose failures reach the user as messages. */
export function command<A extends unknown[]>(
  id: string,
  run: (...args: A) => Thenable<unknown> | void,
): vscode.Disposable {
  return vscode.commands.registerCommand(`vtkLens.${id}`, async (...args: A) => {
    try {
      await run(...args);
    } catch (error) {
      if (!(error instanceof Cancelled)) void vscode.window.showErrorMessage(plainNotice(messageOf(error)));
    }
  });
}

/** A command for the file that it is given, or else the active one. */
export function fileCommand(
  id: string,
  run: (file: vscode.Uri, detail: unknown) => Thenable<unknown>,
): vscode.Disposable {
  return command(id, (argument: unknown, detail: unknown) => {
    const file = targetOf(argument);
    if (!file) throw new LensError('Open a data file first.');
    return run(file, detail);
  });
}
