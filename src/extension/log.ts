import * as vscode from 'vscode';

/** The output channel. It is made for its first line, since making it would slow activation. */
export class Log implements vscode.Disposable {
  private channel?: vscode.LogOutputChannel;

  warn(message: string): void {
    (this.channel ??= vscode.window.createOutputChannel('VTK Lens', { log: true })).warn(message);
  }

  dispose(): void {
    this.channel?.dispose();
  }
}
