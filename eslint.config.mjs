import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of src/ imports only from itself and from later rows. */
const LAYERS = [
  ['library'],
  ['cli', 'extension'],
  ['engine'],
  ['filters', 'diagnostics'],
  ['formats'],
  ['platform'],
  ['data'],
];

const GUARDED = {
  vscode: { regex: '^vscode$', message: 'Only src/extension talks to VS Code.' },
  node: {
    regex: `^(node:.*|${builtinModules.join('|')})$`,
    message: 'Node is for src/platform/node, the command line and the threads; the rest also runs in a browser.',
  },
  toolkit: { regex: '^@vscode/webview-ui-toolkit', message: 'Only webview/controls imports the toolkit.' },
};

/** Forbids the folders and each guarded import that is not allowed. */
function imports(files, folders, allowed = []) {
  const patterns = Object.entries(GUARDED).flatMap(([name, pattern]) => (allowed.includes(name) ? [] : [pattern]));
  patterns.push({
    regex: `^(\\.\\./)+(src/)?(${folders.join('|')})(/|$)`,
    message: 'Imports point one way: fronts, engine, filters and diagnostics, formats, platform, data.',
  });
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function layer(folder, allowed, files = `src/${folder}/**`) {
  const row = LAYERS.findIndex((folders) => folders.includes(folder));
  const above = LAYERS.slice(0, row + 1).flat();
  return imports([files], [...above.filter((other) => other !== folder), 'webview'], allowed);
}

const BEYOND_THE_WEBVIEW = LAYERS.flat().filter((folder) => folder !== 'data');

export default defineConfig(
  { ignores: ['dist/', 'test-results/', '.vscode-test/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'webview/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      // These catch the `any` that nobody wrote, such as the result of JSON.parse.
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-call': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  LAYERS.flat().map((folder) => layer(folder)),
  layer('cli', ['node']),
  layer('extension', ['vscode']),
  layer('engine', ['node'], 'src/engine/worker*.ts'),
  layer('platform', ['node'], 'src/platform/node/**'),
  imports(['webview/**'], BEYOND_THE_WEBVIEW),
  imports(['webview/controls/**'], BEYOND_THE_WEBVIEW, ['toolkit']),
);
