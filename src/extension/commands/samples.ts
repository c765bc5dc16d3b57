import * as vscode from 'vscode';
import { VIEWER_TYPE } from '../viewer/viewer-provider';

const SAMPLES: readonly vscode.QuickPickItem[] = [
  { label: 'orbital.vti', description: 'A volume, for slices, contours and volume rendering' },
  { label: 'bracket.vtu', description: 'A finite element mesh' },
  { label: 'cylinder-flow.vtr', description: 'A flow, for arrows and streamlines' },
  { label: 'impact.vti', description: 'Volume fractions, for fragments' },
  { label: 'broken.vti', description: 'A file with an error that can be repaired' },
  { label: 'convection.unf', description: 'Fortran unformatted output' },
  { label: 'membrane.pvd', description: 'A time series' },
  { label: 'droplet.htg', description: 'A hyper tree grid' },
];

/** Adds what the target lacks. A sample that the user has changed stays as it is. */
async function copyMissing(from: vscode.Uri, to: vscode.Uri): Promise<void> {
  const { fs } = vscode.workspace;
  await fs.createDirectory(to);
  const present = new Set((await fs.readDirectory(to)).map(([name]) => name));
  for (const [name, type] of await fs.readDirectory(from)) {
    const [source, target] = [from, to].map((folder) => vscode.Uri.joinPath(folder, name));
    if (type & vscode.FileType.Directory) await copyMissing(source, target);
    else if (!present.has(name)) await fs.writeFile(target, await fs.readFile(source));
  }
}

/** Opens a copy, since a repair must not change the extension's own files. */
export async function openSample(extensionUri: vscode.Uri, storage: vscode.Uri, name: unknown): Promise<void> {
  const sample =
    SAMPLES.find(({ label }) => label === name) ??
    (await vscode.window.showQuickPick(SAMPLES, { placeHolder: 'Choose a sample', matchOnDescription: true }));
  if (!sample) return;
  const folder = vscode.Uri.joinPath(storage, 'samples');
  await copyMissing(vscode.Uri.joinPath(extensionUri, 'samples'), folder);
  await vscode.commands.executeCommand('vscode.openWith', vscode.Uri.joinPath(folder, sample.label), VIEWER_TYPE);
  // The walkthrough ticks off a step by this. By the command alone, one sample would tick off all four.
  await vscode.commands.executeCommand('setContext', 'vtkLens.sample', sample.label);
}
