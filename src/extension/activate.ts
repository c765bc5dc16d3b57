import { host } from '#host';
import * as vscode from 'vscode';
import { registerCommands } from './commands/commands';
import { registerPipelineCommands } from './commands/pipeline-commands';
import { DataFiles } from './files/data-files';
import { registerHeaderView } from './header/header-files';
import { asker } from './language/ask';
import { registerCompletion } from './language/completion';
import { registerFixes } from './language/fixes';
import { registerCountHints } from './language/hints';
import { registerHover } from './language/hover';
import { registerLinks } from './language/links';
import { registerOutline } from './language/outline';
import { Log } from './log';
import { Checker } from './problems/checker';
import { registerFileBadges } from './problems/file-badges';
import { registerProblemList } from './problems/problem-list';
import { Reports } from './problems/reports';
import { registerRedirect } from './problems/reveal';
import { registerTextMarks } from './problems/text-marks';
import { registerViewer } from './viewer/viewer-provider';
import { Viewers } from './viewer/viewers';

export function activate(context: vscode.ExtensionContext): void {
  const log = new Log();
  const files = new DataFiles(
    host.hasDisk
      ? context.asAbsolutePath('dist/worker.js')
      : vscode.Uri.joinPath(context.extensionUri, 'dist', 'web-worker.js').toString(true),
  );
  const reports = new Reports();
  const checker = new Checker(files, reports, log);
  const viewers = new Viewers();
  const ask = asker(files);
  context.subscriptions.push(
    ...[checker, reports, files, log],
    registerPipelineCommands(viewers),
    registerViewer(context, files, viewers, (uris) => checker.checkListed(uris)),
    registerHeaderView(files, reports),
    registerCommands({
      extensionUri: context.extensionUri,
      storage: context.globalStorageUri,
      files,
      reports,
      checker,
      viewers,
    }),
    ...[registerProblemList, registerFileBadges, registerTextMarks, registerRedirect].map((register) =>
      register(reports),
    ),
    ...[registerOutline, registerHover, registerCompletion, registerLinks].map((register) => register(ask)),
    ...[registerCountHints, registerFixes].map((register) => register(ask, reports)),
  );
}
