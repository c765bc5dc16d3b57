import { posix } from 'node:path';
import * as vscode from 'vscode';
import { LensError, messageOf } from '../../data/errors';
import type { SavedPipeline } from '../../data/steps';
import { formatSize } from '../../data/wording';
import { plainNotice } from '../commands/progress';
import { nameOf, type DataFile } from '../files/data-file';
import { freeName } from '../files/free-name';
import { isSameUri } from '../files/tabs';

const ENDING = '.pipeline.json';
const LARGEST_PIPELINE = 2 ** 24;

const folderOf = (file: vscode.Uri): vscode.Uri => vscode.Uri.joinPath(file, '..');

/** One step to a line, which reads and compares well. */
function pipelineText({ steps, ...rest }: SavedPipeline): string {
  const others = Object.entries(rest).map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)},\n`);
  return `{\n${others.join('')}  "steps": [\n${steps.map((step) => `    ${JSON.stringify(step)}`).join(',\n')}\n  ]\n}\n`;
}

export async function savePipeline(data: vscode.Uri, pipeline: SavedPipeline): Promise<void> {
  const defaultUri = await freeName(folderOf(data), nameOf(data).replace(/\.[^.]*$/, ''), ENDING);
  const target = await vscode.window.showSaveDialog({ defaultUri, saveLabel: 'Save Pipeline' });
  if (!target) return;
  if (isSameUri(target, data)) throw new LensError('The pipeline would replace its data. Choose another name.');
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(pipelineText(pipeline)));
  void vscode.window.showInformationMessage(
    plainNotice(`Wrote ${nameOf(target)}. "vtk-lens run --pipeline" runs it too.`),
  );
}

export async function loadPipeline(file: DataFile): Promise<SavedPipeline | undefined> {
  const options = { defaultUri: folderOf(file.uri), openLabel: 'Load Pipeline', filters: { Pipelines: ['json'] } };
  const chosen = (await vscode.window.showOpenDialog(options))?.at(0);
  if (!chosen) return undefined;
  try {
    const { size } = await vscode.workspace.fs.stat(chosen);
    if (size > LARGEST_PIPELINE) throw new LensError(`At ${formatSize(size)} it is too large to be a pipeline.`);
    return await file.request('readPipeline', await vscode.workspace.fs.readFile(chosen));
  } catch (error) {
    throw new LensError(`${nameOf(chosen)}: ${messageOf(error)}`);
  }
}

/** How a step names another file: from the data's folder, so that both can move together. */
export function pathFrom(data: vscode.Uri, other: vscode.Uri): string {
  const isNear = data.path.split('/')[1] === other.path.split('/')[1];
  return isNear ? posix.relative(folderOf(data).path, other.path) : other.fsPath;
}

export async function chooseOtherFile(data: vscode.Uri): Promise<string | undefined> {
  const chosen = (await vscode.window.showOpenDialog({ defaultUri: folderOf(data), openLabel: 'Choose' }))?.at(0);
  return chosen && pathFrom(data, chosen);
}
