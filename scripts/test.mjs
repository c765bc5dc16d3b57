import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { ensureBrowser } from './lib/browser.mjs';
import { bundle } from './lib/bundle.mjs';
import { main, run } from './lib/commands.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { ensureCodeServer } from './lib/install-code-server.mjs';
import { ROOT, scratchFolder, testFiles } from './lib/paths.mjs';
import { bundleTests } from './lib/test-bundles.mjs';
import { packageExtension } from './lib/vsix.mjs';

/** @param {string[]} args @param {NodeJS.ProcessEnv} [env] */
function node(args, env) {
  run(process.execPath, args, { env: { ...process.env, ...env } });
}

const RUNNER = ['--test', '--test-reporter=spec'];
const NODE_TEST = ['--import', 'tsx', ...RUNNER];

/** @type {Record<string, (files: string[]) => void | Promise<void>>} */
const STAGES = {
  lint() {
    node(['node_modules/eslint/bin/eslint.js', '--max-warnings=0', '.']);
    node(['node_modules/prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.']);
  },
  types() {
    node(['node_modules/typescript/bin/tsc']);
  },
  async unit(files) {
    // Tests of the command line and the worker run the bundles.
    await bundle();
    const folder = join(ROOT, 'test-results', `unit-${process.pid}`);
    try {
      const flags = ['--enable-source-maps', `--test-concurrency=${availableParallelism()}`];
      node([...RUNNER, ...flags, ...(await bundleTests(files, folder))]);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
  install(files) {
    node([...NODE_TEST, ...files]);
  },
  host(files) {
    ensureBrowser();
    node(['test/host/run-code-server.mjs', ...files]);
  },
  async e2e(files) {
    ensureBrowser();
    ensureCodeServer();
    const folder = scratchFolder('vsix');
    try {
      node([...NODE_TEST, '--test-concurrency=1', ...files], { VTK_LENS_VSIX: await packageExtension(folder) });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
};

/** @param {string} file */
function stageOf(file) {
  return /^test\/(install|host|e2e)\//.exec(file)?.[1] ?? 'unit';
}

/** Whether an argument, which is a stage or the start of a path, asks for a file. @param {string} word @param {string} file */
function selects(word, file) {
  return word === stageOf(file) || file.startsWith(word.replace(/^\.\//, ''));
}

await main(async () => {
  const words = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
  const files = testFiles('test').filter((file) => words.some((word) => selects(word, file)));
  const stray = words.find((word) => !['lint', 'types'].includes(word) && !files.some((file) => selects(word, file)));
  if (stray)
    throw new Error(`"${stray}" names no tests. Give a test's path or a stage: ${Object.keys(STAGES).join(', ')}.`);
  ensureDependencies();
  for (const [stage, runStage] of Object.entries(STAGES)) {
    const own = files.filter((file) => stageOf(file) === stage);
    if (!words.includes(stage) && own.length === 0) continue;
    console.log(`\n== ${stage} ==`);
    await runStage(own);
  }
});
