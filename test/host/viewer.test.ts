import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, test, workspaceFile, writeFile } from './harness';

function viewersOf(uri: vscode.Uri): vscode.Tab[] {
  return vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(
      ({ input }) =>
        input instanceof vscode.TabInputCustom && input.viewType === 'vtkLens.viewer' && input.uri.path === uri.path,
    );
}

for (const name of ['bracket.vtu', 'knot.vtp', 'orbital.vti', 'cylinder-flow.vtr', 'pipe-bend.vts']) {
  test(`the viewer is the default editor of ${name}`, async () => {
    const uri = workspaceFile(name);
    await vscode.commands.executeCommand('vscode.open', uri);
    await eventually(() => assert.equal(viewersOf(uri).length, 1));
    await eventually(() => assert.ok(vscode.extensions.getExtension('vtk-lens.vtk-lens')?.isActive));
  });
}

test('one file can be open in two viewers', async () => {
  const uri = workspaceFile('knot.vtp');
  await vscode.commands.executeCommand('vscode.open', uri);
  await vscode.commands.executeCommand('workbench.action.splitEditorRight');
  await eventually(() => assert.equal(viewersOf(uri).length, 2));
});

test('opening a broken file in the viewer reports its error', async () => {
  const uri = await writeFile('viewer-not-vtk.vtu', 'Segmentation fault\n');
  await vscode.commands.executeCommand('vscode.open', uri);
  await eventually(() => {
    const severities = vscode.languages
      .getDiagnostics()
      .flatMap(([file, found]) =>
        file.path.includes('viewer-not-vtk.vtu') ? found.map(({ severity }) => severity) : [],
      );
    assert.deepEqual(severities, [vscode.DiagnosticSeverity.Error]);
  });
  assert.equal(viewersOf(uri).length, 1);
});

test('each step of the walkthrough opens a copy of its sample, with the files that it lists', async () => {
  const { packageJSON, extensionUri } = vscode.extensions.getExtension('vtk-lens.vtk-lens')!;
  for (const { description, media, completionEvents } of packageJSON.contributes.walkthroughs[0].steps) {
    const [, command, argument] = /\(command:([^?]+)\?(.*)\)$/.exec(description)!;
    const name = JSON.parse(decodeURIComponent(argument));
    assert.deepEqual(completionEvents, [`onContext:vtkLens.sample == '${name}'`]);
    await vscode.workspace.fs.stat(vscode.Uri.joinPath(extensionUri, media.image));
    await vscode.commands.executeCommand(command, name);
    const { uri } = await eventually(() => {
      const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
      assert.ok(input instanceof vscode.TabInputCustom && input.uri.path.endsWith(`/${name}`));
      return input;
    });
    assert.ok(!uri.path.startsWith(extensionUri.path));
    assert.equal((await vscode.workspace.fs.readDirectory(vscode.Uri.joinPath(uri, '../membrane'))).length, 16);
  }
});
