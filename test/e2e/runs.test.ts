import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { piece, pvd, pvtu } from '../support/index-texts';
import { eventually, isColourful, workbenchTests, type Viewer } from './harness';

const test = workbenchTests({
  files: {
    'a.vtu': piece(41),
    'b.vtu': piece(42, 2).replaceAll('flow', 'wind'),
    'all.pvtu': pvtu('a.vtu', 'gone.vtu', 'c.vtu'),
    'c.vtu': piece(43, 2),
    'c.vtu.series':
      '{"file-series-version": "1.0", "files": [{"name": "a.vtu", "time": 2.5}, {"name": "c.vtu", "time": 4}]}',
    's_08.vtu': piece(108),
    's_09.vtu': piece(109),
  },
});

const stepOf = (viewer: Viewer) => viewer.frame.locator('.step-count').innerText();

test('a series plays, steps by key, and keeps its camera and range', async (workbench) => {
  const viewer = await workbench.open('membrane.pvd');
  const first = await viewer.picture();
  assert.equal(await stepOf(viewer), '1/16');
  await viewer.canvas.press('.');
  await viewer.settled();
  assert.equal(await stepOf(viewer), '2/16');
  assert.ok((await viewer.picture()).differenceFrom(first) > 0.005);
  await viewer.press('Colour map and range');
  await viewer.choose('Range', 'All steps');
  await viewer.press('Colour map and range');
  const legend = await viewer.legend.innerText();
  await viewer.control('Play').click();
  const seen = new Set<string>();
  await eventually(async () => assert.ok(seen.add(await stepOf(viewer)).size > 5));
  await viewer.press('Pause');
  assert.equal(await viewer.legend.innerText(), legend);
  await viewer.canvas.press('Home');
  assert.deepEqual((await (await viewer.settled()).picture()).drawnBox(), first.drawnBox());
  await viewer.press('Time options');
  await viewer.press('Shift, scale or repeat the times');
  await viewer.enter('Post-shift', 100);
  await viewer.enter('Time', 100.1);
  assert.equal(await stepOf(viewer), '5/16');
});

test('a running solver is followed, and its half-written step raises no error', async (workbench) => {
  mkdirSync(join(workbench.workspace, 'out'));
  const list = (steps: number) =>
    pvd(...Array.from({ length: steps }, (_, step): [number, string] => [step, `out/${step}.vtu`]));
  for (const step of [0, 1]) workbench.writeFile(`out/${step}.vtu`, piece(100 + step));
  workbench.writeFile('live.pvd', list(2));
  const viewer = await workbench.open('live.pvd');
  await viewer.press('Follow latest');
  assert.match(await viewer.legend.innerText(), /101/);

  const next = piece(102);
  let written = 300;
  const solver = setInterval(() => workbench.writeFile('out/2.vtu', next.slice(0, Math.min(++written, 700))), 200);
  try {
    workbench.writeFile('live.pvd', list(3));
    await eventually(async () => assert.equal(await stepOf(viewer), '2/3'));
    await viewer.control('Next step').click();
    await eventually(async () => assert.match(await viewer.status.innerText(), /2\.vtu is still being written/));
    assert.match(await viewer.legend.innerText(), /101/);
    assert.deepEqual([await viewer.banner.count(), await (await workbench.problems()).count()], [0, 0]);
    await viewer.control('Follow latest').click();
  } finally {
    clearInterval(solver);
  }
  await eventually(async () => assert.match(await viewer.banner.innerText(), /2\.vtu: The file ends/));
  workbench.writeFile('out/2.vtu', next);
  await eventually(async () => assert.match(await viewer.legend.innerText(), /102/));
  assert.deepEqual([await stepOf(viewer), await viewer.banner.count()], ['3/3', 0]);
});

test('a numbered file opens among its fellows, which a new one joins, and a .series gives its times', async (workbench) => {
  const viewer = await workbench.open('s_09.vtu');
  assert.equal(await stepOf(viewer), '2/2');
  await viewer.press('Follow latest');
  workbench.writeFile('s_10.vtu', piece(110));
  await eventually(async () => assert.match(await viewer.status.innerText(), /^s_10\.vtu/));
  await eventually(async () => assert.match(await viewer.legend.innerText(), /110/));
  const series = await workbench.open('c.vtu.series');
  await series.press('Next step');
  assert.equal(await series.control('Time step').getAttribute('aria-valuetext'), '4');
});

test('a missing piece leaves the others in view, each in its own colour', async (workbench) => {
  const viewer = await workbench.open('all.pvtu');
  await eventually(async () => assert.match(await viewer.banner.innerText(), /no file "gone.vtu"/));
  await viewer.choose('Colour by', 'Piece');
  const picture = await viewer.picture();
  assert.ok(picture.shareOf([66, 105, 208]) > 0.02 && picture.shareOf([255, 114, 92]) > 0.02);
});

test('levels of AMR can be hidden, and stay so when the tab comes back', async (workbench) => {
  for (const name of ['flat.vthb', 'flat'])
    cpSync(fileURLToPath(new URL(`../fixtures/runs/${name}`, import.meta.url)), join(workbench.workspace, name), {
      recursive: true,
    });
  const viewer = await workbench.open('flat.vthb');
  const whole = (await viewer.picture()).drawnShare();
  await viewer.press('Level 0');
  assert.ok(Math.abs((await viewer.picture()).drawnShare() / whole - 1 / 3) < 0.02);
  await workbench.open('a.vtu');
  await workbench.tab('flat.vthb').click();
  await eventually(async () =>
    assert.equal(
      await (await workbench.viewer()).control('Level 0').getAttribute('aria-checked', { timeout: 2000 }),
      'false',
    ),
  );
});

test('files that are selected together open as one scene, and export as one mesh', async (workbench) => {
  const { page } = workbench;
  await workbench.open('a.vtu');
  await workbench.explorerRow('b.vtu').click({ modifiers: ['Control'] });
  await workbench.explorerRow('b.vtu').click({ button: 'right' });
  await eventually(async () => {
    await page.getByRole('menuitem', { name: 'Open as One Scene' }).click({ timeout: 2000, delay: 150 });
    await workbench.tab('a.vtu and 1 more.vtm').waitFor({ timeout: 5000 });
  });
  const viewer = await eventually(async () => {
    const showing = await workbench.viewer();
    assert.match(await showing.status.innerText({ timeout: 2000 }), /2 blocks/);
    return showing;
  });
  assert.ok((await viewer.picture()).share(isColourful) > 0.05);
  await viewer.choose('Colour by', 'wind (cells, partial)');
  await viewer.control('Export').click();
  await page.locator('.quick-input-list .monaco-list-row', { hasText: 'One mesh' }).click();
  await eventually(async () => assert.match(await page.locator('.quick-input-box input').inputValue(), /scene\.vtu$/));
  await workbench.acceptDialog();
  await page.locator('.notification-list-item', { hasText: /lacks 2 arrays .* "flow" and "wind"/ }).waitFor();
  assert.ok(existsSync(join(workbench.workspace, 'scene.vtu')));
});
