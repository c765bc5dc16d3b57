import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { LEGACY_TRIANGLES, rawImage, TRIANGLES } from '../support/hand-written';
import { eventually, test, workspaceFile, writeFile } from './harness';

const { executeCommand } = vscode.commands;

/** Every listed problem whose file has `name` in its path. */
function listed(name: string): vscode.Diagnostic[] {
  return vscode.languages.getDiagnostics().flatMap(([uri, found]) => (uri.path.includes(name) ? found : []));
}

function expectCodes(name: string, ...codes: string[]) {
  return eventually(() =>
    assert.deepEqual(
      listed(name).map(({ code }) => (code as { value: string }).value),
      codes,
    ),
  );
}

async function openText(name: string, content: string): Promise<vscode.TextDocument> {
  await executeCommand('vtkLens.showText', await writeFile(name, content));
  return eventually(() => {
    assert.ok(vscode.window.activeTextEditor?.document.uri.path.endsWith(name));
    return vscode.window.activeTextEditor!.document;
  });
}

function positionOf(document: vscode.TextDocument, text: string): vscode.Position {
  return document.positionAt(document.getText().indexOf(text));
}

async function retype(document: vscode.TextDocument, before: string, after: string): Promise<void> {
  const [edit, start] = [new vscode.WorkspaceEdit(), positionOf(document, before)];
  edit.replace(document.uri, new vscode.Range(start, start.translate(0, before.length)), after);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

for (const [name, content] of [
  ['typed.vtu', TRIANGLES],
  ['typed.vtk', LEGACY_TRIANGLES],
]) {
  test(`${name} is checked as it is typed, and fix-all repairs it`, async () => {
    const document = await openText(name, content);
    await retype(document, '30.5', '3.05D+01');
    await expectCodes(name, 'number-spelling');
    // The command does nothing until the editor has the focus, which it may not while VS Code starts.
    await eventually(async () => {
      await vscode.window.showTextDocument(document);
      await executeCommand('editor.action.fixAll');
      assert.equal(document.getText(), content.replace('30.5', '3.05E+01'));
    });
    await expectCodes(name);
    assert.ok(document.isDirty);
  });

  test(`${name} has folds, counts, completions and hovers`, async () => {
    const document = await openText(`more-${name}`, content);
    const { uri } = document;
    const values = positionOf(document, '30.5');
    const folds = await executeCommand<vscode.FoldingRange[]>('vscode.executeFoldingRangeProvider', uri);
    assert.ok(folds.some(({ start, end }) => start >= values.line - 3 && end === values.line));
    const all = new vscode.Range(0, 0, document.lineCount, 0);
    const hints = await executeCommand<vscode.InlayHint[]>('vscode.executeInlayHintProvider', uri, all);
    assert.ok(hints.some(({ label }) => label === '12 values'));
    const type = positionOf(document, name.endsWith('k') ? 'float' : 'Float32');
    const { items } = await executeCommand<vscode.CompletionList>('vscode.executeCompletionItemProvider', uri, type);
    assert.ok(items.some(({ label }) => label === 'double' || label === 'Float64'));
    const [hover] = await executeCommand<vscode.Hover[]>('vscode.executeHoverProvider', uri, values);
    assert.match((hover.contents[0] as vscode.MarkdownString).value, /Point 2/);
  });
}

test('a name in a hover stays text', async () => {
  const document = await openText('name.vtu', TRIANGLES.replace('"flow"', '"[a](command:b) ![c](d) `e`"'));
  const [hover] = await executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    positionOf(document, '[a]'),
  );
  assert.ok(
    (hover.contents[0] as vscode.MarkdownString).value.includes('\\[a\\]\\(command\\:b\\) \\!\\[c\\]\\(d\\) \\`e\\`'),
  );
});

test('an untitled text has its problems on itself', async () => {
  const document = await vscode.workspace.openTextDocument({
    language: 'vtk-xml',
    content: TRIANGLES.replace('>5 5<', '>5<'),
  });
  await vscode.window.showTextDocument(document);
  await eventually(() => assert.equal(vscode.languages.getDiagnostics(document.uri).length, 1));
});

test('a header view follows its file, whatever the name', async () => {
  const name = 'Strömung #1 [a]%20?.VTI';
  const uri = await writeFile(name, rawImage('Float32'));
  await executeCommand('vtkLens.showHeader', uri);
  await expectCodes(name, 'value-type');
  const document = () => vscode.window.activeTextEditor!.document;
  assert.equal(document().getText(listed(name)[0].range).includes('Float32'), true);
  await eventually(async () => {
    await writeFile(name, rawImage());
    await new Promise((done) => setTimeout(done, 700));
    assert.match(document().getText(), /type="Float64"/);
  });
  await expectCodes(name);
});

test("the setting changes a code's severity, or turns it off", async () => {
  const choose = (value?: object) => vscode.workspace.getConfiguration().update('vtkLens.severity', value, true);
  await executeCommand('vtkLens.showHeader', workspaceFile('broken.vti'));
  await expectCodes('broken.vti', 'wrong-section');
  await choose({ 'wrong-section': 'warning' });
  await eventually(() => assert.equal(listed('broken.vti')[0].severity, vscode.DiagnosticSeverity.Warning));
  await choose({ 'wrong-section': 'off' });
  await expectCodes('broken.vti');
  await choose(undefined);
});

test('a folder is checked without opening its files, and a changed or deleted file leaves the list', async () => {
  await writeFile('run/good.vtu', TRIANGLES);
  await writeFile('run/notes.txt', 'not data');
  await writeFile('run/deep/ids.vtu', TRIANGLES.replace('0 1 2 0 2 3', '1 2 3 1 3 4'));
  const raw = await writeFile('run/raw.vti', rawImage('Float32'));
  await executeCommand('vtkLens.check', workspaceFile('run'));
  await expectCodes('/run/', 'one-based', 'value-type');
  await writeFile('run/late.vtu', TRIANGLES.replace('Points="4"', 'Points="5"'));
  await executeCommand('vtkLens.check', workspaceFile('run/late.vtu'));
  await expectCodes('late.vtu', 'count');
  await writeFile('run/late.vtu', `${TRIANGLES}\n`);
  await vscode.workspace.fs.delete(raw);
  await expectCodes('/run/', 'one-based');
  await executeCommand('vtkLens.clearProblems');
  await expectCodes('/run/');
});

test('a repaired copy never takes the place of another file', async () => {
  const uri = await writeFile('copy.vti', rawImage('Float32'));
  const taken = await writeFile('copy.repaired.vti', 'mine');
  await executeCommand('vtkLens.repair', uri);
  assert.equal(Buffer.from(await vscode.workspace.fs.readFile(taken)).toString(), 'mine');
  assert.deepEqual(Buffer.from(await vscode.workspace.fs.readFile(workspaceFile('copy.repaired-2.vti'))), rawImage());
});
