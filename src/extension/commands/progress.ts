import * as vscode from 'vscode';
import type { RequestOptions } from '../files/worker-client';

const MILLISECONDS_UNANNOUNCED = 500;

/** Runs a job, with a notification that can cancel it if it turns out to be long. */
export async function withProgress<T>(title: string, job: (options: RequestOptions) => Promise<T>): Promise<T> {
  const source = new vscode.CancellationTokenSource();
  let shown: vscode.Progress<{ message: string }> | undefined;
  const running = job({
    token: source.token,
    onProgress: (activity, fraction) => shown?.report({ message: `${activity}, ${Math.round(100 * fraction) || 0}%` }),
  });
  const announce = (): void =>
    void vscode.window.withProgress(
      { title, location: vscode.ProgressLocation.Notification, cancellable: true },
      async (progress, token) => {
        shown = progress;
        token.onCancellationRequested(() => source.cancel());
        await Promise.allSettled([running]);
      },
    );
  const timer = setTimeout(announce, MILLISECONDS_UNANNOUNCED);
  try {
    return await running;
  } finally {
    clearTimeout(timer);
    source.dispose();
  }
}
