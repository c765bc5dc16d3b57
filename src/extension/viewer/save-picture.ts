import * as vscode from 'vscode';
import { LensError } from '../../data/errors';
import { folderToSaveIn } from '../files/addresses';
import { nameOf } from '../files/data-file';
import { freeName } from '../files/free-name';
import { isSameUri } from '../files/tabs';
import { writeWhole } from '../files/write-whole';
import { plainNotice } from '../notice';

export async function savePicture(data: vscode.Uri, png: Uint8Array | undefined): Promise<void> {
  if (!png) throw new LensError(`${nameOf(data)} shows no 3D view to save as a picture.`);
  const defaultUri = await freeName(folderToSaveIn(data), nameOf(data).replace(/\.[^.]*$/, ''), '.png');
  const target = await vscode.window.showSaveDialog({
    defaultUri,
    saveLabel: 'Save Picture',
    filters: { PNG: ['png'] },
  });
  if (!target) return;
  if (isSameUri(target, data)) throw new LensError('The picture would replace its data. Choose another name.');
  await writeWhole(target, png);
  void vscode.window.showInformationMessage(plainNotice(`Wrote ${nameOf(target)}.`));
}
