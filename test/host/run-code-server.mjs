// Runs the host suites in code-server's extension host, with a browser as the window.
import { rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { signIn } from '../../scripts/lib/browser.mjs';
import { startCodeServer } from '../../scripts/lib/code-server.mjs';
import { main } from '../../scripts/lib/commands.mjs';
import { scratchFolder } from '../../scripts/lib/paths.mjs';
import { prepareHostTests } from './prepare.mjs';

const GIVE_UP_MS = 600_000;

/** @param {import('playwright-core').Page} page @param {string} address */
async function runSuites(page, address) {
  /** @type {string[]} */
  const otherLines = [];
  await page.exposeFunction('codeAutomationLog', (/** @type {string} */ _level, /** @type {unknown[]} */ words) => {
    const line = words.join(' ');
    if (line.startsWith('[host] ')) console.log(line.slice('[host] '.length));
    else otherLines.push(line);
  });
  const exitCode = new Promise((resolve) => page.exposeFunction('codeAutomationExit', resolve));
  await page.goto(address);
  const code = await Promise.race([exitCode, setTimeout(GIVE_UP_MS, 'no answer', { ref: false })]);
  if (code !== 0) throw new Error(`${otherLines.slice(-20).join('\n')}\nThe host tests failed (${code}).`);
}

await main(async () => {
  const home = scratchFolder('host');
  let server, window;
  try {
    const { extension, suites, workspace } = await prepareHostTests(home, process.argv.slice(2));
    server = await startCodeServer({ home, settings: { 'files.autoSave': 'off' } });
    window = await signIn(server);
    const remote = server.url.replace('http:', 'vscode-remote:');
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote + extension],
      ['extensionTestsPath', remote + suites],
    ]);
    await runSuites(window.page, `${server.url}/?${new URLSearchParams({ folder: workspace, payload })}`);
  } finally {
    await window?.browser.close();
    await server?.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
});
