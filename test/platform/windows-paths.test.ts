// Windows' rules for paths, through node:path's win32. No file is touched.
import assert from 'node:assert/strict';
import { win32 } from 'node:path';
import { test } from 'node:test';
import { layoutPlaces } from '../../src/formats/fortran/layout/find-layout';
import { follow, referenceTo } from '../../src/formats/indexes/file-index';
import { pathForStep, portableStem } from '../../src/platform/address';
import { DiskPath } from '../../src/platform/node/disk-path';

const at = (path: string) => new DiskPath(path, undefined, win32);
const [ON_DRIVE, ON_SHARE] = [at('c:\\runs\\one\\all.pvd'), at('\\\\server\\share\\runs\\all.pvd')];

test('a reference leads to one path, however it is written', () => {
  for (const written of [
    'out/a.vtu',
    '.\\out\\a.vtu',
    '..\\one/out//a.vtu',
    'C:\\runs\\one\\out\\a.vtu',
    'c:/runs/one/out/a.vtu',
    '\\runs\\one\\out\\a.vtu',
  ])
    assert.equal(follow(ON_DRIVE, written).path, 'c:\\runs\\one\\out\\a.vtu', written);
  for (const written of ['a.vtu', '\\\\SERVER\\Share\\runs\\a.vtu', '/runs/a.vtu', '../../../runs/a.vtu'])
    assert.equal(follow(ON_SHARE, written).path, '\\\\server\\share\\runs\\a.vtu', written);
  assert.equal(follow(ON_DRIVE, 'D:\\out\\a.vtu').path, 'D:\\out\\a.vtu');
});

test('no reference reaches another share or a device', () => {
  const paths = [
    '\\\\other\\share\\a',
    '//server/share2/a',
    '\\\\.\\pipe\\a',
    '\\\\?\\UNC\\other\\share\\a',
    '/\\other\\a',
  ];
  for (const written of paths) {
    assert.ok(follow(ON_DRIVE, written).path.startsWith('c:\\'), written);
    assert.ok(follow(ON_SHARE, written).path.startsWith('\\\\server\\share\\'), written);
  }
});

test('an index lists a file by a relative path, or on another drive by the whole one', () => {
  assert.equal(referenceTo(ON_DRIVE, at('C:\\Runs\\two\\a.vtu')), '../two/a.vtu');
  assert.equal(referenceTo(ON_DRIVE, at('d:\\runs\\one\\a.vtu')), 'd:/runs/one/a.vtu');
  assert.equal(referenceTo(at('c:\\all.pvd'), at('c:\\a.vtu')), 'a.vtu');
  assert.equal(referenceTo(ON_SHARE, at('\\\\Server\\share\\a.vtu')), '../a.vtu');
  for (const index of [ON_DRIVE, ON_SHARE])
    assert.throws(() => referenceTo(index, at('\\\\server\\other\\a.vtu')), /on another network share/);
});

test('a step names another file so that it is found again', () => {
  const cases = [
    ['c:\\runs\\a.vtu', 'C:\\RUNS\\old\\b.vtu', 'old/b.vtu'],
    ['c:\\runs\\a.vtu', 'd:\\runs\\b.vtu', 'd:/runs/b.vtu'],
    ['\\\\one\\share\\x\\a.vtu', '\\\\one\\share\\b.vtu', '../b.vtu'],
  ];
  for (const [data, other, path] of cases) {
    assert.equal(pathForStep(data, other), path);
    assert.equal(at(data).join('..').join(path).path.toLowerCase(), other.toLowerCase());
  }
  assert.equal(pathForStep('/home/u/a\\b.vtu', '/home/U/b.vtu'), '../U/b.vtu');
  assert.equal(pathForStep('/home/u/a.vtu', '/scratch/b.vtu'), '/scratch/b.vtu');
  assert.equal(pathForStep('\\\\one\\share\\a.vtu', '\\\\two\\share\\b.vtu'), undefined);
  assert.equal(pathForStep('mem://h/x/a.vtu', 'mem://h/y/b.vtu'), '../y/b.vtu');
  assert.equal(pathForStep('mem://h/a.vtu', 'mem://other/b.vtu'), undefined);
});

test('the search for a layout file ends at the drive or the share', () => {
  const folders = (place: DiskPath) => [...layoutPlaces(place)].map(({ place: file }) => win32.dirname(file.path));
  assert.deepEqual(folders(ON_DRIVE), ['c:\\runs\\one', 'c:\\runs', 'c:\\']);
  assert.deepEqual(folders(ON_SHARE), ['\\\\server\\share\\runs', '\\\\server\\share\\']);
});

test('a name that is made up is allowed on Windows', () => {
  const stems = ['c:', 't=12:30 <a|b>?*"', 'a\\b\n', 'con', 'AUX.slice', 'console', 'größe 1.5'];
  assert.deepEqual(stems.map(portableStem), [
    'c_',
    't=12_30 _a_b____',
    'a_b_',
    'con_',
    'AUX_.slice',
    'console',
    'größe 1.5',
  ]);
});
