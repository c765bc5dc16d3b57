import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as vscode from 'vscode';
import { addressOf, uriOf } from '../../src/extension/files/addresses';
import { freeName } from '../../src/extension/files/free-name';
import { piece, pvd, pvtu } from '../support/index-texts';
import { eventually, test, workspaceFile, writeFile } from './harness';
import { MemoryFileSystem } from './memory-file-system';
import { codesOf, run, textOf } from './support';

const memory = new MemoryFileSystem();
vscode.workspace.registerFileSystemProvider('memory', memory, { isCaseSensitive: true });

function inMemory(path: string, content?: string): vscode.Uri {
  const uri = vscode.Uri.from({ scheme: 'memory', authority: 'box', path: `/${path}` });
  if (content !== undefined) memory.writeFile(uri, content);
  return uri;
}

test('in another scheme, pieces are checked, linked and watched', async () => {
  const broken = inMemory('ranks #1/1.vtu', piece().replace('Cells="2"', 'Cells="3"'));
  const index = inMemory('ranks #1/all.pvtu', pvtu('1.vtu', '2.vtu'));
  await run('vscode.open', index);
  await eventually(() => assert.deepEqual([codesOf(index), codesOf(broken)], [['missing-file'], ['count']]));
  await vscode.workspace.openTextDocument(index);
  const [{ target }] = await run<vscode.DocumentLink[]>('vscode.executeLinkProvider', index);
  assert.equal(String(target), String(broken));
  inMemory('ranks #1/2.vtu', piece());
  await eventually(() => assert.deepEqual(codesOf(index), []));
});

test('in another scheme, an index, an export and a repaired copy are written', async () => {
  for (const rank of [0, 1]) inMemory(`job/rank${rank}/part.vtu`, piece(41, rank));
  await run('vtkLens.writeIndex', inMemory('job'), undefined, '.pvtu');
  for (const target of [inMemory('job/whole.vtu'), workspaceFile('from-memory.vtu')]) {
    await run('vtkLens.export', inMemory('job/job.pvtu'), { target });
    assert.match(await textOf(target), /NumberOfPoints="8" NumberOfCells="4"/);
  }
  await run('vtkLens.repairCopy', inMemory('job/bad.vtu', piece().replace('Cells="2"', 'Cells="3"')));
  assert.equal(await textOf(inMemory('job/bad.repaired.vtu')), piece());
});

test("a revision from VS Code's git has the steps of that revision, and a file on disk is compared with it", async () => {
  const file = await writeFile('repository/run.pvd', pvd([0, 'out/a.vtu']));
  await writeFile('repository/out/a.vtu', piece(41));
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false'].flatMap((s) => ['-c', s]);
  const { fsPath: root } = workspaceFile('repository');
  for (const args of [['init'], ['add', '.'], ['commit', '--no-verify', '-m', 'Results']])
    execFileSync('git', ['-C', root, ...settings, ...args], { stdio: 'ignore' });
  await writeFile('repository/out/a.vtu', piece(47));

  const [atHead, compared] = [workspaceFile('at-head.csv'), workspaceFile('compared.csv')];
  await run('vtkLens.export', file, { target: compared, part: { steps: [{ type: 'compare', revision: 'HEAD' }] } });
  assert.match(await textOf(compared), /heat.*,6,/);

  const configuration = vscode.workspace.getConfiguration('git');
  await configuration.update('enabled', true, true);
  try {
    const revision = file.with({ scheme: 'git', query: JSON.stringify({ path: file.fsPath, ref: 'HEAD' }) });
    await eventually(() => run('git.openRepository', root));
    await eventually(() => textOf(revision));
    await run('vtkLens.export', revision, { target: atHead });
    assert.match(await textOf(atHead), /\b41\b/);
    assert.equal(String(uriOf(addressOf(revision)!)), String(revision));
  } finally {
    await configuration.update('enabled', undefined, true);
  }
});

test('a page of the web, and a file that its query names, lead to no other file', () => {
  const addresses = ['https://127.0.0.1/a.pvd', 'untitled:Untitled-1', 'review:/a.pvd?{"file":"/a.pvd"}'];
  for (const text of addresses) assert.equal(addressOf(vscode.Uri.parse(text)), undefined);
});

test('a name that is made from a drive has no colon', async () => {
  assert.equal((await freeName(inMemory('c:'), 'c:', '.pvd')).path, '/c:/c_.pvd');
});
