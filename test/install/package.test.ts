// The command line and the library, installed outside the checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT, scratchFolder } from '../../scripts/lib/paths.mjs';

const home = scratchFolder('install');
after(() => rmSync(home, { recursive: true, force: true }));

const PROGRAM = `
import { check, read, type Data } from 'vtk-lens';
const data: Data = await read('bracket.vtu', { pipeline: [{ type: 'surface' }] });
const [hdf] = (await read('grid.vtkhdf')).blocks;
// @ts-expect-error: the types are not \`any\`.
void data.blocks[0].nothing;
console.log(data.blocks[0].mesh().types.length, hdf.kind, (await check('broken.vti'))[0].code);
`;

const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe', shell: process.platform === 'win32' });

function assertWorks(name: string, source: string): void {
  const project = join(home, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  writeFileSync(join(project, 'use.mts'), PROGRAM);
  for (const sample of ['bracket.vtu', 'broken.vti']) cpSync(join(ROOT, 'samples', sample), join(project, sample));
  cpSync(join(ROOT, 'test/fixtures/vtkhdf/image.vtkhdf'), join(project, 'grid.vtkhdf'));
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  const installed = readdirSync(join(project, 'node_modules')).filter((each) => !each.startsWith('.'));
  assert.deepEqual(installed, ['vtk-lens']);

  const command = join(project, 'node_modules/.bin/vtk-lens');
  run(project, command, 'run', 'bracket.vtu', '-o', 'skin.vtp', '--pipeline', join(home, 'surface.json'));
  const [{ cells }] = JSON.parse(run(project, command, 'info', 'skin.vtp', '--json')).blocks;
  assert.ok(cells > 1000);
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  run(project, process.execPath, compiler, '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.mts');
  assert.equal(run(project, process.execPath, 'use.mjs'), `${cells} image wrong-section\n`);
}

writeFileSync(join(home, 'surface.json'), '[{"type": "surface"}]');

/** Packing builds, which must not touch the checkout while other tests run from it. */
function copyOfSources(name: string): string {
  const isSource = (path: string) => !/^(\.git|node_modules|dist|test|test-results)$/.test(relative(ROOT, path));
  cpSync(ROOT, join(home, name), { recursive: true, filter: isSource });
  return join(home, name);
}

test('the tarball of npm pack gives the command and the typed library', () => {
  const sources = copyOfSources('sources');
  symlinkSync(join(ROOT, 'node_modules'), join(sources, 'node_modules'), 'junction');
  run(sources, 'npm', 'pack', '--pack-destination', home);
  const tarball = readdirSync(home).find((name) => name.endsWith('.tgz'))!;
  assertWorks('from-tarball', join(home, tarball));
});

test('so does a git URL', () => {
  const repository = copyOfSources('repository');
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Sources');
  assertWorks('from-git', `git+${pathToFileURL(repository).href}`);
});
