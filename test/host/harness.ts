import * as vscode from 'vscode';

export { eventually } from '../e2e/harness/eventually';

const tests: { name: string; body: () => void | Promise<void> }[] = [];
/** Ends a test that hangs, so that the others still report. */
const GIVE_UP_MS = 180_000;

/** Adds a test that runs inside VS Code. All editors are closed after it. */
export function test(name: string, body: () => void | Promise<void>): void {
  tests.push({ name, body });
}

/** A file in the scratch workspace, which starts as a copy of samples/. */
export function workspaceFile(name: string): vscode.Uri {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
}

export async function writeFile(name: string, content: string | Uint8Array): Promise<vscode.Uri> {
  const uri = workspaceFile(name);
  await vscode.workspace.fs.writeFile(uri, typeof content === 'string' ? new TextEncoder().encode(content) : content);
  return uri;
}

async function closeEditors(): Promise<void> {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
}

/** What VS Code calls. It rejects if any test failed. */
export async function run(): Promise<void> {
  let failed = 0;
  for (const { name, body } of tests) {
    let timer: NodeJS.Timeout | undefined;
    const hang = new Promise((_, reject) => (timer = setTimeout(reject, GIVE_UP_MS, new Error('The test hangs.'))));
    try {
      await Promise.race([body(), hang]);
      console.log(`[host] ✔ ${name}`);
    } catch (error) {
      failed++;
      console.log(`[host] ✖ ${name}\n${error instanceof Error ? error.stack : String(error)}`);
    }
    clearTimeout(timer);
    await closeEditors();
  }
  console.log(`[host] ${tests.length - failed} passed, ${failed} failed`);
  if (failed > 0 || tests.length === 0) throw new Error(`${failed} of ${tests.length} host tests failed.`);
}
