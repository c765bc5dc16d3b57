import { rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { bundle } from './lib/bundle.mjs';
import { startCodeServer } from './lib/code-server.mjs';
import { findOnPath, main, run } from './lib/commands.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { ROOT, scratchFolder } from './lib/paths.mjs';
import { packageExtension } from './lib/vsix.mjs';

/** @param {string} folder @param {number} port */
async function serve(folder, port) {
  const home = scratchFolder('start');
  const stopped = new Promise((done) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, done)));
  try {
    const server = await startCodeServer({ home, port, vsix: await packageExtension(home) });
    const used = new URL(server.url).port;
    console.log(`
VTK Lens is running in code-server.

  Open      ${server.url}/?folder=${encodeURIComponent(folder).replaceAll('%2F', '/')}
  Password  ${server.password}

From another machine, first run: ssh -L ${used}:127.0.0.1:${used} ${hostname()}
Press Ctrl+C to stop.`);
    await Promise.race([stopped, server.exited]);
    await server.stop();
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

await main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { browser: { type: 'boolean' }, port: { type: 'string', default: '0' } },
  });
  if (!/^\d+$/.test(values.port) || Number(values.port) > 65535) throw new Error('--port takes a number up to 65535.');
  const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? join(ROOT, 'samples'));
  ensureDependencies();
  if (values.browser || !findOnPath('code')) return serve(folder, Number(values.port));
  await bundle();
  run('code', ['--new-window', `--extensionDevelopmentPath=${resolve(ROOT)}`, folder]);
  console.log('Opened VS Code with VTK Lens loaded. If no window appears, use: npm start -- --browser');
});
