// The installed extension in real VS Code, whose server, browser and software WebGL share the machine's cores.
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Viewer } from '../../../test/e2e/harness';
import { Workbench } from '../../../test/e2e/harness/workbench';
import { fileNamed } from '../data/files';
import { runVtk } from '../processes';
import { median, ratioRow, repeated, timeText, type Bench, type Row, type Section } from '../section';

const LARGE = 'tets-zlib.vtu';
/** Long enough for a closed file's worker to end, so that the next click reads it again. */
const REST_MILLISECONDS = 4000;

/** Runs in every frame. A picture has been drawn two frames after its legend appears. */
const STOPWATCH = `
  addEventListener('mousedown', () => (window.clickedAt = Date.now()), true);
  const watch = setInterval(() => {
    if (document.querySelector('link[href$="/main.css"]')) window.startedAt ??= Date.now();
    if (!document.querySelector('main.viewer .legend')) return;
    clearInterval(watch);
    requestAnimationFrame(() => requestAnimationFrame(() => (window.drawnAt = Date.now())));
  }, 10);`;

function limitRow(what: string, seconds: number, most: number): Row {
  return { what, target: timeText(most), measured: `**${timeText(seconds)}**`, isMet: seconds <= most };
}

async function reopenWithProbe(workbench: Workbench): Promise<void> {
  const url = new URL(workbench.page.url());
  const probe = `vscode-remote://${url.host}${resolve('scripts/bench/children/stall-probe')}`;
  url.searchParams.set('payload', JSON.stringify([['extensionDevelopmentPath', probe]]));
  await workbench.page.goto(url.href);
  await workbench.ready();
}

/** As VS Code itself reports it: loading the code and calling `activate`. Nothing if it is not active. */
async function activationSeconds(workbench: Workbench): Promise<number | undefined> {
  await workbench.command('Developer: Show Running Extensions');
  const rows = workbench.page.locator('.runtime-extensions-editor .monaco-list-row');
  await rows.filter({ hasText: 'stall-probe' }).waitFor();
  const [text] = await rows.filter({ hasText: 'VTK Lens' }).allInnerTexts();
  await workbench.closeAll();
  return text === undefined ? undefined : Number(/Activation: (\d+)ms/.exec(text)![1]) / 1000;
}

interface Opening {
  /** Until VS Code has made a webview, and starts the viewer's page in it. */
  readonly toPage: number;
  readonly toPicture: number;
}

async function opening(workbench: Workbench, name: string): Promise<Opening> {
  const { page } = workbench;
  await page.waitForTimeout(REST_MILLISECONDS);
  const { frame } = await workbench.open(name);
  const drawnAt = await (await frame.waitForFunction('window.drawnAt')).jsonValue();
  const clickedAt = await page.evaluate<number>('window.clickedAt');
  const startedAt = await frame.evaluate<number>('window.startedAt');
  await workbench.closeAll();
  return { toPage: (startedAt - clickedAt) / 1000, toPicture: (Number(drawnAt) - clickedAt) / 1000 };
}

async function medianOpening(workbench: Workbench, { runs }: Bench, name: string): Promise<Opening> {
  const all: Opening[] = [];
  for (let run = 0; run < runs; run++) all.push(await opening(workbench, name));
  return { toPage: median(all.map(({ toPage }) => toPage)), toPicture: median(all.map(({ toPicture }) => toPicture)) };
}

async function recolouringRow(viewer: Viewer): Promise<Row> {
  await viewer.frame.evaluate(`window.heard = 0; addEventListener('message', () => window.heard++)`);
  await viewer.press('Colour map and range');
  await viewer.choose('Colour map', 'Blue to red');
  await viewer.choose('Range', 'Symmetric');
  const heard = await viewer.frame.evaluate<number>('window.heard');
  return {
    what: 'Messages for another colour map and range',
    target: '0',
    measured: `**${heard}**`,
    isMet: heard === 0,
  };
}

function longestStall(log: string, since: number): number {
  const stalls = readFileSync(log, 'utf8')
    .split('\n')
    .map((line) => line.split(',').map(Number));
  return Math.max(0, ...stalls.filter(([when]) => when >= since).map(([, late]) => late)) / 1000;
}

export const vscode: Section = {
  name: 'vscode',
  title: 'In VS Code',
  async *run(bench) {
    const [large, log] = [fileNamed(bench, LARGE), join(bench.folder, 'stalls.csv')];
    const reference = repeated(bench, () => runVtk(large, [[{ type: 'surface' }]], true)?.[0].seconds ?? []).flat();
    writeFileSync((process.env.VTK_LENS_STALLS = log), '');
    const workbench = await Workbench.start();
    try {
      symlinkSync(large, join(workbench.workspace, LARGE));
      await workbench.page.context().addInitScript(STOPWATCH);
      await reopenWithProbe(workbench);
      const isEager = (await activationSeconds(workbench)) !== undefined;
      yield {
        what: 'Active before a data file is opened',
        target: 'no',
        measured: isEager ? 'yes' : 'no',
        isMet: !isEager,
      };
      // Until the first click, the stalls are those of VS Code starting.
      const start = Date.now() + REST_MILLISECONDS;
      const first = await opening(workbench, 'bracket.vtu');
      yield limitRow('Activation', (await activationSeconds(workbench))!, 0.05);
      yield limitRow('Click to picture: a small file, first in a new window', first.toPicture, 1);
      const small = await medianOpening(workbench, bench, 'bracket.vtu');
      yield limitRow('Click to picture: a small file', small.toPicture, 1);
      yield { what: 'Of that, before VS Code starts the page', measured: timeText(small.toPage) };
      const seconds = (await medianOpening(workbench, bench, LARGE)).toPicture;
      yield ratioRow(`Click to picture: ${LARGE}`, seconds, reference.length > 0 ? median(reference) : undefined, 1);
      const viewer = await workbench.open(LARGE);
      yield await recolouringRow(viewer);
      for (const step of ['Slice', 'Contour']) await viewer.press(step);
      yield limitRow(
        'Longest stall of the extension host, through all this, a slice and a contour',
        longestStall(log, start),
        0.05,
      );
    } finally {
      await workbench.stop();
    }
  },
};
