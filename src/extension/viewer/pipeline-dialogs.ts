import * as vscode from 'vscode';
import { LensError, messageOf } from '../../data/errors';
import type { SavedPipeline } from '../../data/steps';
import { formatSize } from '../../data/wording';
import { pathForStep } from '../../platform/address';
import { folderToSaveIn, requireAddress } from '../files/addresses';
import { nameOf, type DataFile } from '../files/data-file';
import { freeName } from '../files/free-name';
import { isSameUri } from '../files/tabs';
import { writeWhole } from '../files/write-whole';
import { plainNotice } from '../notice';

const ENDING = '.pipeline.json';
const LARGEST_PIPELINE = 2 ** 24;

/** One step to a line, which reads and compares well. */
function pipelineText({ steps, ...rest }: SavedPipeline): string {
  const others = Object.entries(rest).map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)},\n`);
  return `{\n${others.join('')}  "steps": [\n${steps.map((step) => `    ${JSON.stringify(step)}`).join(',\n')}\n  ]\n}\n`;
}

export async function savePipeline(data: vscode.Uri, pipeline: SavedPipeline): Promise<void> {
  const defaultUri = await freeName(folderToSaveIn(data), nameOf(data).replace(/\.[^.]*$/, ''), ENDING);
  const target = await vscode.window.showSaveDialog({ defaultUri, saveLabel: 'Save Pipeline' });
  if (!target) return;
  if (isSameUri(target, data)) throw new LensError('The pipeline would replace its data. Choose another name.');
  await writeWhole(target, pipelineText(pipeline));
  void vscode.window.showInformationMessage(
    plainNotice(`Wrote ${nameOf(target)}. "vtk-lens run --pipeline" runs it too.`),
  );
}

export async function loadPipeline(file: DataFile): Promise<SavedPipeline | undefined> {
  const options = {
    defaultUri: folderToSaveIn(file.uri),
    openLabel: 'Load Pipeline',
    filters: { Pipelines: ['json'] },
  };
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

export function pathFrom(data: vscode.Uri, other: vscode.Uri): string {
  const path = pathForStep(requireAddress(data), requireAddress(other));
  if (path !== undefined) return path;
  throw new LensError(
    `${nameOf(other)} is on another network share or file system than ${nameOf(data)}. Copy it beside that file.`,
  );
}

export async function chooseOtherFile(data: vscode.Uri): Promise<string | undefined> {
  const defaultUri = vscode.Uri.joinPath(data, '..');
  const chosen = (await vscode.window.showOpenDialog({ defaultUri, openLabel: 'Choose' }))?.at(0);
  return chosen && pathFrom(data, chosen);
}
