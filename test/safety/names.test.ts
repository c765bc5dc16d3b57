import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { isWebviewMessage } from '../../src/extension/viewer/message-checks';
import { viewerPage } from '../../src/extension/viewer/viewer-page';
import { LAYOUT_FILE_NAME } from '../../src/formats/fortran/layout/layout';
import { cli, summaryFrom } from '../cli/cli';
import { fixtureBytes } from '../support/fixtures';
import { LEGACY_TRIANGLES, TRIANGLES } from '../support/hand-written';
import { vtm } from '../support/index-texts';
import { Scratch } from '../support/scratch';

/** Clears the screen, by a sequence of each width, and turns the text round. */
const NAME = 'a\x1b[2J\x9b2J\u202eb';
const CONTROLS = /[^\P{Cc}\n]|\u202e/u;
const NAMED = LEGACY_TRIANGLES.replace('heat', encodeURIComponent(NAME));

test(
  'no command sends the control characters of a name to the terminal',
  { skip: process.platform === 'win32' },
  async () => {
    const disk = new Scratch({
      [`${NAME}.vtk`]: NAMED,
      'other.vtk': NAMED.replace('40.5', '41.5'),
      'broken.vtk': NAMED.replace('40.5', '4.05D1'),
      'text.vtk': NAMED.replace('40.5', NAME),
      'blocks.vtm': vtm(`${NAME}.vtk`, `${NAME}.vtu`).replaceAll('\x1b', '&#27;'),
    });
    const file = disk.path(`${NAME}.vtk`);
    const steps = (step: object): string[] => ['run', file, '--pipeline', JSON.stringify([step])];
    for (const args of [
      ['info', file],
      ['info', disk.path('blocks.vtm')],
      ['check', disk.folder],
      ['diff', file, disk.path('other.vtk')],
      steps({ type: 'contour', array: 'none', values: [1] }),
      steps({ type: 'fragments', fraction: NAME, threshold: 20 }),
      steps({ type: 'probe', points: [[0.5, 0.2, 0]] }),
    ]) {
      for (const more of [[], ['--json']]) {
        const { out, err } = await cli(...args, ...more);
        assert.doesNotMatch(out + err, CONTROLS, [args[0], ...more].join(' '));
      }
    }
    const { out, err } = await cli('fix', disk.path('broken.vtk'), '-o', disk.path(`${NAME}-2.vtk`));
    assert.doesNotMatch(out + err, CONTROLS);
    assert.equal((await summaryFrom('info', file)).blocks[0].arrays[0].name, NAME);
  },
);

test('a word that every JavaScript object knows is no keyword', async () => {
  for (const word of ['__proto__', 'constructor']) {
    const disk = new Scratch({ 'a.vtk': LEGACY_TRIANGLES.replace('CELL_TYPES', word) });
    const { status, out } = await cli('check', disk.path('a.vtk'));
    assert.equal(status, 1);
    assert.doesNotMatch(out, /\[object|native code/);
  }
});

test('a name that is a formula stays text in CSV', async () => {
  const disk = new Scratch({ 'a.vtu': TRIANGLES.replaceAll('heat', '=1+1;@SUM(A1)') });
  await cli('run', disk.path('a.vtu'), '-o', disk.path('a.csv'));
  assert.match(readFileSync(disk.path('a.csv'), 'utf8'), /^x,y,z,"'=1\+1;'@SUM\(A1\)"\n/);
});

test('a layout cannot put code into a generated reader', async () => {
  const CODE = 'x\nimport os';
  for (const item of [{ name: CODE }, { shape: [CODE] }, { type: CODE }]) {
    const layouts = [{ files: '*', comment: CODE, records: [{ type: 'Int32', ...item }] }];
    const disk = new Scratch({
      'a.unf': fixtureBytes('fortran/restart.unf'),
      [LAYOUT_FILE_NAME]: JSON.stringify({ version: 1, layouts }),
    });
    const { out, err } = await cli('layout', disk.path('a.unf'), '--code', 'python');
    assert.match(out + err, /numpy|cannot be used/);
    assert.doesNotMatch(out, /^\s*import os/m);
  }
});

test('the page may load nothing but its own script, style and font', () => {
  const policy = /Content-Security-Policy" content="([^"]*)"/.exec(viewerPage('own:', 'own:/assets'))![1];
  assert.match(policy, /^default-src 'none'; /);
  assert.doesNotMatch(policy, /unsafe|\*|https?:|connect-src|frame-src/);
});

test('a message from the webview must have a known shape', () => {
  const request = (value: object): object => ({ type: 'request', id: 1, request: value });
  assert.ok(isWebviewMessage(request({ kind: 'geometry', part: {} })));
  const malformed = [
    ...[null, 'ready', { type: 'constructor' }, { type: 'revealProblem', byte: -1 }, { type: 'repair', path: {} }],
    ...[{ kind: 'constructor' }, { kind: 'geometry' }, { kind: 'geometry', part: { steps: [1] } }].map(request),
  ];
  assert.deepEqual(malformed.filter(isWebviewMessage), []);
});
