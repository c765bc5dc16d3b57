import { rmSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { ensureBrowser } from './lib/browser.mjs';
import { bundle } from './lib/bundle.mjs';
import { main } from './lib/commands.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { runJobs } from './lib/jobs.mjs';
import { ROOT, scratchFolder, testFiles } from './lib/paths.mjs';
import { bundleTests } from './lib/test-bundles.mjs';
import { packageExtension } from './lib/vsix.mjs';

/** @typedef {import('./lib/jobs.mjs').Job} Job */

const RUNNER = ['--test', '--test-reporter=spec'];
const FROM_SOURCE = ['--import', 'tsx', ...RUNNER];
const BUNDLED_TESTS = join(ROOT, 'test-results', `unit-${process.pid}`);
const scratch = scratchFolder('vsix');

/**
 * Each prepares its jobs. Long ones come first, so that the last to end is short. `host` installs code-server.
 * @type {Record<string, (files: string[]) => Job[] | Promise<Job[]>>}
 */
const STAGES = {
  host(files) {
    ensureBrowser();
    return [{ name: 'host', args: ['test/host/run-code-server.mjs', ...files] }];
  },
  lint: () => [
    { name: 'eslint', args: ['node_modules/eslint/bin/eslint.js', '--max-warnings=0', '.'] },
    { name: 'prettier', args: ['node_modules/prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.'] },
  ],
  types: () => [{ name: 'types', args: ['node_modules/typescript/bin/tsc'] }],
  async unit(files) {
    // Tests of the command line and the worker run the bundles.
    await bundle();
    const flags = ['--enable-source-maps', `--test-concurrency=${Math.max(1, availableParallelism() - 1)}`];
    return [{ name: 'unit', args: [...RUNNER, ...flags, ...(await bundleTests(files, BUNDLED_TESTS))] }];
  },
  async e2e(files) {
    ensureBrowser();
    const env = { VTK_LENS_VSIX: await packageExtension(scratch) };
    const longestFirst = files.toSorted((a, b) => statSync(join(ROOT, b)).size - statSync(join(ROOT, a)).size);
    return longestFirst.map((file) => ({ name: file, args: [...FROM_SOURCE, file], env }));
  },
  install: (files) => [{ name: 'install', args: [...FROM_SOURCE, ...files] }],
};

/** `install` builds the package twice more, and only a change to packaging bears on it. */
const USUAL_STAGES = Object.keys(STAGES).filter((stage) => stage !== 'install');

/** @param {string} file */
function stageOf(file) {
  return /^test\/(install|host|e2e)\//.exec(file)?.[1] ?? 'unit';
}

/** Whether an argument, which is a stage or the start of a path, asks for a file. @param {string} word @param {string} file */
function selects(word, file) {
  return word === stageOf(file) || file.startsWith(word.replace(/^\.\//, ''));
}

await main(async () => {
  const words = process.argv.length > 2 ? process.argv.slice(2) : USUAL_STAGES;
  const files = testFiles('test').filter((file) => words.some((word) => selects(word, file)));
  const stray = words.find((word) => !['lint', 'types'].includes(word) && !files.some((file) => selects(word, file)));
  if (stray)
    throw new Error(`"${stray}" names no tests. Give a test's path or a stage: ${Object.keys(STAGES).join(', ')}.`);
  ensureDependencies();
  const jobs = [];
  for (const [stage, prepare] of Object.entries(STAGES)) {
    const own = files.filter((file) => stageOf(file) === stage);
    if (words.includes(stage) || own.length > 0) jobs.push(...(await prepare(own)));
  }
  console.log(`Running ${jobs.map(({ name }) => name).join(', ')}.`);
  await runJobs(jobs);
});
for (const folder of [scratch, BUNDLED_TESTS]) rmSync(folder, { recursive: true, force: true });
