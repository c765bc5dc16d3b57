import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './commands.mjs';
import { ensureCodeServer } from './install-code-server.mjs';

/** @typedef {{ url: string, password: string, exited: Promise<unknown>, stop(): Promise<void> }} CodeServer */

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'security.workspace.trust.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
  'remote.autoForwardPorts': false,
};

/** Variables that would override the address or the password, or hand the job to an editor that is running. */
const FOREIGN_VARIABLE = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*|NODE_TEST_CONTEXT)$/;

/** @param {import('node:child_process').ChildProcessWithoutNullStreams} child @returns {Promise<string>} */
function addressOf(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (/** @type {Buffer} */ chunk) => {
      log = (log + chunk.toString()).slice(-4000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.once('error', reject);
    child.once('exit', () => reject(new Error(`code-server did not start.\n${log}`)));
  });
}

/**
 * Starts code-server on 127.0.0.1 behind a new password. All its state goes in `home`, a private folder.
 * @param {{ home: string, vsix?: string, port?: number, settings?: Record<string, unknown> }} options
 * @returns {Promise<CodeServer>}
 */
export async function startCodeServer({ home, vsix, port = 0, settings = {} }) {
  const password = randomBytes(18).toString('base64url');
  const [config, data] = [join(home, 'config.yaml'), join(home, 'data')];
  mkdirSync(join(data, 'User'), { recursive: true, mode: 0o700 });
  // A file, because other users of the machine can read a command line.
  writeFileSync(config, `bind-addr: 127.0.0.1:${port}\nauth: password\npassword: "${password}"\n`, { mode: 0o600 });
  writeFileSync(join(data, 'User', 'settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));

  const inherited = Object.entries(process.env).filter(([name]) => !FOREIGN_VARIABLE.test(name));
  const env = { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}' };
  const args = [ensureCodeServer(), '--config', config, '--user-data-dir', data];
  args.push('--extensions-dir', join(home, 'extensions'));
  if (vsix)
    run(process.execPath, [...args, '--install-extension', vsix], { env, stdio: ['ignore', 'ignore', 'inherit'] });

  const flags = ['--disable-telemetry', '--disable-update-check', '--disable-workspace-trust', '--disable-proxy'];
  // A process group of its own lets its extension hosts be stopped with it.
  const child = spawn(process.execPath, [...args, ...flags], { env, detached: true });
  const exited = new Promise((resolve) => child.once('exit', resolve));
  const kill = () => {
    process.off('exit', kill);
    try {
      if (child.pid) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  process.once('exit', kill);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    if (process.listenerCount(signal) === 0) process.once(signal, () => process.exit(1));
  }
  const stop = async () => {
    kill();
    await exited;
  };
  return { url: await addressOf(child), password, exited, stop };
}
