// Runs the host suites in desktop VS Code, which @vscode/test-electron downloads.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { main } from '../../scripts/lib/commands.mjs';
import { scratchFolder } from '../../scripts/lib/paths.mjs';
import { prepareHostTests } from './prepare.mjs';

await main(async () => {
  const home = scratchFolder('desktop');
  try {
    const { extension, suites, workspace } = await prepareHostTests(home, process.argv.slice(2));
    await runTests({
      version: process.env.VSCODE_VERSION ?? '1.100.3',
      extensionDevelopmentPath: extension,
      extensionTestsPath: suites,
      launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${join(home, 'data')}`],
    });
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
});
