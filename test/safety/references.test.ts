import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { win32 } from 'node:path';
import { test } from 'node:test';
import { LensError } from '../../src/data/errors';
import { UNWATCHED } from '../../src/data/task';
import { OpenFile } from '../../src/engine/open-file';
import { openOther } from '../../src/engine/pipeline/other-files';
import { memorySource } from '../../src/platform/byte-source';
import type { FilePath } from '../../src/platform/file-path';
import { cli } from '../cli/cli';
import { TRIANGLES } from '../support/hand-written';
import { vtm } from '../support/index-texts';
import { Scratch } from '../support/scratch';
import { hostileHdf } from './hostile/fixtures';

const ADDRESSES = [
  'https://host.invalid/a.vtu',
  'file://host.invalid/share/a.vtu',
  '\\\\host.invalid\\share\\a.vtu',
  '//host.invalid/share/a.vtu',
  '/\\host.invalid\\share\\a.vtu',
  '\\\\?\\UNC\\host.invalid\\share\\a.vtu',
  '\\\\.\\pipe\\a.vtu',
];

/** A place on an empty Windows disk that is only a list of what was asked for. */
function onWindows(path: string, asked: string[]): FilePath {
  return {
    path,
    name: win32.basename(path),
    join: (other) => onWindows(win32.resolve(path, other), asked),
    stat: () => void asked.push(path),
    list: () => (asked.push(path), []),
    open(): never {
      asked.push(path);
      throw new LensError('There is no such file.');
    },
  };
}

test('no address in an index, an HDF5 link or a step resolves to a share', async () => {
  const asked: string[] = [];
  const open = (name: string, bytes: Buffer): OpenFile =>
    new OpenFile(name, memorySource(bytes), onWindows(`C:\\run\\${name}`, asked));
  const files = [
    ...ADDRESSES.map((address) => open('a.vtm', Buffer.from(vtm(address)))),
    ...['link-share', 'link-url'].map((name) => open('a.vtkhdf', hostileHdf(name))),
  ];
  for (const file of files) assert.equal((await file.reading(UNWATCHED)).faults[0].problem.code, 'missing-file');
  for (const path of ADDRESSES)
    await assert.rejects(openOther(open('a.vtu', Buffer.from(TRIANGLES)), { path }, UNWATCHED), LensError);
  assert.ok(asked.length > 2 * ADDRESSES.length);
  assert.deepEqual(
    asked.filter((path) => !path.startsWith('C:\\')),
    [],
  );
});

test('a pipe is never opened', { skip: process.platform === 'win32' }, async () => {
  const disk = new Scratch({ 'a.vtu': TRIANGLES, 'a.vtm': vtm('pipe'), 'a.vtkhdf': hostileHdf('link-pipe') });
  const [pipe, mesh] = [disk.path('pipe'), disk.path('a.vtu')];
  execFileSync('mkfifo', [pipe]);
  for (const [args, message] of [
    [['info', pipe], /a device or a pipe/],
    [['info', disk.path('a.vtm')], /not a regular file/],
    [['info', disk.path('a.vtkhdf')], /keeps its data in the file "pipe"/],
    [['run', mesh, '--pipeline', JSON.stringify([{ type: 'compare', file: pipe }])], /There is no file/],
    [['fix', mesh, '-o', pipe], /not a regular file/],
  ] as const) {
    assert.match((await cli(...args)).err, message);
  }
});

for (const device of ['stdin', 'urandom']) {
  test(`HDF5 cannot take values from its own /dev/${device}`, async () => {
    const path = new Scratch({ 'a.vtkhdf': hostileHdf(`stored-in-${device}`) }).path('a.vtkhdf');
    assert.match((await cli('check', path)).out, /unable to open external raw data file/);
  });
}

test('there is no telemetry, and nothing is fetched but the scripts of the browser build', () => {
  const ways =
    /['"]node:(https?|http2|net|tls|dns|dgram)['"]|(?<![.\w]|async )fetch\(|XMLHttpRequest|WebSocket|sendBeacon|Telemetry/;
  const sources = ['src', 'webview'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  );
  assert.deepEqual(
    sources.filter((path) => /\.tsx?$/.test(path) && ways.test(readFileSync(path, 'utf8'))),
    ['src/platform/browser/host.ts'],
  );
});
