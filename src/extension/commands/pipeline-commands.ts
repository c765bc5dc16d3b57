import * as vscode from 'vscode';
import { CELL_FAULTS } from '../../data/cells/cell-fault';
import { chooseOtherFile, pathFrom } from '../viewer/pipeline-dialogs';
import type { Viewers } from '../viewer/viewers';
import { fileCommand } from './register';

export function registerPipelineCommands(viewers: Viewers): vscode.Disposable {
  return vscode.Disposable.from(
    ...(['savePipeline', 'loadPipeline', 'savePicture'] as const).map((action) =>
      fileCommand(action, (file) => viewers.order(file, { type: 'press', action })),
    ),
    fileCommand('compareFiles', async (file, selected) => {
      const places = (Array.isArray(selected) ? (selected as unknown[]) : []).filter(
        (each) => each instanceof vscode.Uri,
      );
      const [first = file, second] = places;
      const other = second ? pathFrom(first, second) : await chooseOtherFile(first);
      if (other) await viewers.order(first, { type: 'addStep', step: { type: 'compare', file: other } });
    }),
    fileCommand('showCells', async (file, wanted) => {
      const fault = CELL_FAULTS.find((each) => each === wanted);
      if (fault) await viewers.order(file, { type: 'showCells', fault });
    }),
    fileCommand('compareWithGit', (file) =>
      viewers.order(file, { type: 'addStep', step: { type: 'compare', revision: 'HEAD' } }),
    ),
  );
}
