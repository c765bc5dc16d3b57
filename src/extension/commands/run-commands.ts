import { host } from '#host';
import * as vscode from 'vscode';
import { LensError } from '../../data/errors';
import { digestOf } from '../../engine/runs/reading';
import { portableStem } from '../../platform/address';
import { requireAddress } from '../files/addresses';
import { nameOf } from '../files/data-file';
import type { DataFiles } from '../files/data-files';
import { freeName } from '../files/free-name';
import { runErrands } from '../files/run-errands';
import { rootsFor } from '../files/trust';
import { WorkerClient } from '../files/worker-client';
import { writeWhole } from '../files/write-whole';
import { VIEWER_TYPE } from '../viewer/viewer-provider';
import { withProgress } from './progress';

const PIECE_NAME = /\.(vt[upirs])$/i;

async function saveIndex(files: DataFiles, places: readonly vscode.Uri[], target: vscode.Uri): Promise<void> {
  const worker = new WorkerClient(files.workerScript, runErrands);
  try {
    const input = {
      name: nameOf(target),
      path: requireAddress(target),
      roots: rootsFor(...places),
      bytes: new Uint8Array(),
    };
    const paths = places.map(requireAddress);
    const text = await withProgress('Listing files', (options) => worker.call(input, 'indexOf', paths, options));
    await writeWhole(target, text);
  } finally {
    worker.dispose();
  }
  await vscode.commands.executeCommand('vscode.openWith', target, VIEWER_TYPE, { preview: false });
}

export function scenesFolder(storage: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(vscode.Uri.file(storage.fsPath), 'scenes');
}

/** The scene is an index in the extension's own storage, so its tab outlasts a reload. */
export async function openScene(files: DataFiles, storage: vscode.Uri, places: readonly vscode.Uri[]): Promise<void> {
  if (places.length === 0) throw new LensError('Select some data files in the Explorer first.');
  if (!host.hasDisk || places.some(({ scheme }) => scheme !== 'file'))
    throw new LensError(
      'A scene needs files on a disk. Here, use "Write Index of Pieces or Steps…" and choose Blocks.',
    );
  const name = places.length === 1 ? nameOf(places[0]) : `${nameOf(places[0])} and ${places.length - 1} more`;
  const folder = vscode.Uri.joinPath(scenesFolder(storage), digestOf(places.map(String)));
  await saveIndex(files, places, vscode.Uri.joinPath(folder, `${portableStem(name)}.vtm`));
}

async function pieceExtensionIn(folder: vscode.Uri, depth: number): Promise<string | undefined> {
  const entries = await vscode.workspace.fs.readDirectory(folder);
  const own = entries.map(([name]) => PIECE_NAME.exec(name)?.[1]).find(Boolean);
  for (const [name, type] of own || depth === 0 ? [] : entries) {
    const below =
      type & vscode.FileType.Directory && (await pieceExtensionIn(vscode.Uri.joinPath(folder, name), depth - 1));
    if (below) return below;
  }
  return own;
}

/** Writes a new index beside some files, or within a folder. `kind` spares the question. */
export async function writeIndex(files: DataFiles, places: readonly vscode.Uri[], kind?: string): Promise<void> {
  if (places.length === 0) throw new LensError('Select a folder, or some files, in the Explorer first.');
  const isFolder = (await vscode.workspace.fs.stat(places[0])).type & vscode.FileType.Directory;
  const folder = isFolder && places.length === 1 ? places[0] : vscode.Uri.joinPath(places[0], '..');
  const inputs = !isFolder && places.length === 1 ? [folder] : places;
  const piece = isFolder ? await pieceExtensionIn(places[0], 1) : PIECE_NAME.exec(places[0].path)?.[1];
  const choices = [
    { label: 'Time steps', description: '.pvd', detail: 'Numbered files, one after another' },
    ...(piece
      ? [
          {
            label: 'Pieces',
            description: `.p${piece.toLowerCase()}`,
            detail: 'The parts of one dataset, one from each rank',
          },
        ]
      : []),
    { label: 'Blocks', description: '.vtm', detail: 'Separate datasets, shown together' },
  ];
  const choice =
    choices.find(({ description }) => description === kind) ??
    (await vscode.window.showQuickPick(choices, { placeHolder: 'What are these files?' }));
  if (choice) await saveIndex(files, inputs, await freeName(folder, nameOf(folder) || 'index', choice.description));
}
