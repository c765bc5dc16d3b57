import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { headerOf } from '../../src/extension/header/header-uri';
import { piece, pvtu } from '../support/index-texts';
import { eventually, test, workspaceFile, writeFile } from './harness';
import { codesOf, run, textOf } from './support';

test('an index has an outline, links and hovers, in its text and in its header view', async () => {
  const file = workspaceFile('membrane.pvd');
  for (const uri of [file, headerOf(file)]) {
    const document = await vscode.workspace.openTextDocument(uri);
    await vscode.window.showTextDocument(document);
    const [list] = await eventually(async () => {
      const symbols = await run<vscode.DocumentSymbol[]>('vscode.executeDocumentSymbolProvider', uri);
      assert.ok(symbols?.length);
      return symbols;
    });
    assert.deepEqual(
      [list.detail, list.children[1].name, list.children[1].detail],
      ['16 time steps', 'Time 0.025', 'membrane/membrane_0001.vts'],
    );
    const [, { range, target }] = await run<vscode.DocumentLink[]>('vscode.executeLinkProvider', uri);
    assert.deepEqual(
      [document.getText(range), target?.path],
      ['membrane/membrane_0001.vts', workspaceFile('membrane/membrane_0001.vts').path],
    );
    const [hover] = await run<vscode.Hover[]>('vscode.executeHoverProvider', uri, range.start);
    assert.match((hover.contents[0] as vscode.MarkdownString).value, /Size: .* kB.*481 points.*432 cells/s);
  }
});

test("a piece's problem is listed on the piece, and a missing one on the index until it arrives", async () => {
  const broken = await writeFile('ranks/1.vtu', piece().replace('Cells="2"', 'Cells="3"'));
  await writeFile('ranks/0.vtu', piece());
  const index = await writeFile('ranks/all.pvtu', pvtu('0.vtu', '1.vtu', '2.vtu'));
  await run('vscode.open', index);
  await eventually(() => assert.deepEqual([codesOf(index), codesOf(broken)], [['missing-file'], ['count']]));
  await writeFile('ranks/2.vtu', piece());
  await eventually(() => assert.deepEqual(codesOf(index), []));
});

test('a command writes the index of a folder, and another exports it', async () => {
  for (const rank of [0, 1]) await writeFile(`job/rank${rank}/part.vtu`, piece(41, rank));
  await run('vtkLens.writeIndex', workspaceFile('job'), undefined, '.pvtu');
  const index = workspaceFile('job/job.pvtu');
  assert.match(await textOf(index), /<Piece Source="rank0\/part.vtu"\/>\s+<Piece Source="rank1\/part.vtu"\/>/);
  await run('vtkLens.export', index, { target: workspaceFile('job/whole.vtu') });
  assert.match(await textOf(workspaceFile('job/whole.vtu')), /NumberOfPoints="8" NumberOfCells="4"/);
});
