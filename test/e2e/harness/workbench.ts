import assert from 'node:assert/strict';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { signIn } from '../../../scripts/lib/browser.mjs';
import { startCodeServer, type CodeServer } from '../../../scripts/lib/code-server.mjs';
import { ROOT, scratchFolder } from '../../../scripts/lib/paths.mjs';
import { packageExtension } from '../../../scripts/lib/vsix.mjs';
import { eventually } from './eventually';
import { Viewer } from './viewer';

export interface WorkbenchOptions {
  /** Files for the workspace, beside a copy of samples/. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly settings?: Readonly<Record<string, unknown>>;
  readonly browser?: BrowserContextOptions;
}

const THEMES = {
  light: { name: 'Default Light Modern', className: 'vs' },
  dark: { name: 'Default Dark Modern', className: 'vs-dark' },
  highContrast: { name: 'Default High Contrast', className: 'hc-black' },
};

const SETTINGS = {
  'workbench.colorTheme': THEMES.dark.name,
  'files.autoSave': 'off',
  'workbench.editor.enablePreview': false,
  'workbench.reduceMotion': 'on',
  // Tooltips would cover what is clicked next. The text editor's hovers have a setting of their own.
  'workbench.hover.delay': 3_600_000,
};

/** Real VS Code in a browser, with the built VSIX installed and a scratch workspace open. */
export class Workbench {
  private constructor(
    readonly page: Page,
    readonly workspace: string,
    private readonly home: string,
    private readonly browser: Browser,
    private readonly server: CodeServer,
  ) {}

  static async start({ files = {}, settings, browser: browserOptions }: WorkbenchOptions = {}): Promise<Workbench> {
    const home = scratchFolder('e2e');
    const workspace = join(home, 'samples');
    cpSync(join(ROOT, 'samples'), workspace, { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(join(workspace, name), content);
    const vsix = process.env.VTK_LENS_VSIX ?? (await packageExtension(home));
    const server = await startCodeServer({ home, vsix, settings: { ...SETTINGS, ...settings } });
    let workbench: Workbench | undefined;
    try {
      const { browser, page } = await signIn(server, browserOptions);
      workbench = new Workbench(page, workspace, home, browser, server);
      await page.goto(`${server.url}/?folder=${encodeURIComponent(workspace)}`);
      await workbench.ready();
      return workbench;
    } catch (error) {
      await (workbench ?? server).stop();
      throw error;
    }
  }

  async stop(): Promise<void> {
    await this.browser.close();
    await this.server.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** A file that is clicked before extensions are registered opens as text. */
  async ready(): Promise<void> {
    await this.page.locator('.monaco-workbench .part.editor').waitFor();
    await this.page.waitForFunction(() => performance.getEntriesByName('code/didLoadExtensions').length > 0);
    // The service that knows custom editors is made when the page is next idle, and idle callbacks run in order.
    await this.page.evaluate(() => new Promise((done) => requestIdleCallback(() => requestIdleCallback(done))));
  }

  writeFile(name: string, content: string | Uint8Array): void {
    writeFileSync(join(this.workspace, name), content);
  }

  explorerRow(name: string): Locator {
    return this.page
      .locator('.explorer-folders-view .monaco-list-row')
      .filter({ has: this.page.getByText(name, { exact: true }) });
  }

  tab(name: string): Locator {
    return this.page.locator('.tabs-container .tab').filter({ has: this.page.getByText(name, { exact: true }) });
  }

  /** Clicks a file in the Explorer. Its row must be on screen, so keep a workspace to about 25 files. */
  async click(name: string): Promise<void> {
    // The Explorer reuses its rows when a new file shows up, and a click at that moment lands on another name.
    const opened = this.page.locator('.editor-group-container.active .tab.active').getByText(name, { exact: true });
    await eventually(async () => {
      await this.explorerRow(name).click();
      await opened.waitFor({ timeout: 10_000 });
    });
  }

  /** Clicks a file and waits until its viewer has finished drawing. */
  async open(name: string): Promise<Viewer> {
    const earlier = this.page.frames();
    await this.click(name);
    return (await Viewer.find(this.page, earlier)).settled();
  }

  /** The viewer that is showing, once it has finished drawing. */
  async viewer(): Promise<Viewer> {
    return (await Viewer.find(this.page)).settled();
  }

  /** Runs a command by its whole title in the Command Palette, such as "View: Close All Editors". */
  async command(title: string): Promise<void> {
    const input = this.page.locator('.quick-input-box input');
    const row = this.page
      .locator('.quick-input-list .monaco-list-row')
      .filter({ has: this.page.getByText(title, { exact: true }) });
    // The palette closes if an editor that is still opening takes the focus.
    await eventually(async () => {
      if (!(await input.isVisible())) await this.page.locator('.command-center-center').click();
      await input.fill(`>${title}`, { timeout: 2000 });
      await row.first().waitFor({ timeout: 2000 });
      // A closed palette keeps its rows, and ignores a click on them. So the look and the click are one step.
      const clickIfShown = (element: HTMLElement) => element.checkVisibility() && (element.click(), true);
      assert.ok(await row.first().evaluate(clickIfShown, undefined, { timeout: 2000 }));
    });
  }

  /** Answers a dialog that saves a file, with the name that it offers. */
  async acceptDialog(): Promise<void> {
    const input = this.page.locator('.quick-input-box input');
    await eventually(async () => assert.ok((await input.inputValue({ timeout: 2000 })).startsWith(this.workspace)));
    // The dialog drops what is typed or pressed while it still lists its folder.
    await eventually(async () => {
      if (!(await input.isVisible())) return;
      await input.press('Enter', { timeout: 2000 });
      await input.waitFor({ state: 'hidden', timeout: 2000 });
    });
  }

  /** Answers a dialog that opens a file, with one in the folder that it shows. */
  async chooseInDialog(name: string): Promise<void> {
    const row = this.page.locator('.quick-input-list').getByText(name, { exact: true });
    await row.waitFor();
    await eventually(async () => {
      if (await row.isVisible()) await row.click({ timeout: 2000 });
      await this.page.locator('.quick-input-box input').waitFor({ state: 'hidden', timeout: 2000 });
    });
  }

  /** Clicks a button beside the tabs of the active editor. */
  async pressTitleButton(label: string): Promise<void> {
    const buttons = this.page.locator('.editor-group-container.active .editor-actions');
    await buttons.getByRole('button', { name: new RegExp(`^${label}( \\(|$)`) }).click();
  }

  /** Puts the cursor on the first visible line of a text editor that holds `text`. */
  async clickText(text: string): Promise<void> {
    // The light bulb may lie over the start of the line.
    await this.page
      .locator('.view-line', { hasText: text })
      .first()
      .click({ position: { x: 60, y: 5 } });
  }

  /** The line of the active text editor where the selection starts. */
  selectedLine(): Promise<string> {
    return this.page.locator('.editor-group-container.active .monaco-editor').evaluate((editor) => {
      const { top } = editor.querySelector('.selected-text')!.getBoundingClientRect();
      const lines = Array.from(editor.querySelectorAll('.view-line'));
      const line = lines.find((element) => Math.abs(element.getBoundingClientRect().top - top) < 3);
      return line!.textContent.replaceAll('\u00a0', ' ');
    });
  }

  async closeAll(): Promise<void> {
    const dialog = this.page.locator('.quick-input-box input');
    if (await dialog.isVisible()) await dialog.press('Escape', { timeout: 2000 }).catch(() => undefined);
    await this.command('View: Close All Editor Groups');
    await eventually(async () => assert.equal(await this.page.locator('.tabs-container .tab').count(), 0));
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
    await this.ready();
  }

  async setTheme(theme: keyof typeof THEMES): Promise<void> {
    const { name, className } = THEMES[theme];
    await this.command('Preferences: Color Theme');
    await this.page.getByPlaceholder(/Select Color Theme/).fill(name);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: name }).first().click();
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  /** The rows of the Problems panel, which this opens. Read or click them. */
  async problems(): Promise<Locator> {
    if (!(await this.page.locator('.markers-panel').isVisible()))
      await this.command('Problems: Focus on Problems View');
    return this.page.locator('.markers-panel .monaco-list-row', { has: this.page.locator('.marker-message') });
  }

  /** The rows of the Outline view, which this opens. */
  async outline(): Promise<Locator> {
    await this.command('Explorer: Focus on Outline View');
    return this.page.locator('.outline-tree .monaco-list-row');
  }

  /** The text of the hover over the first visible place where the active text editor shows `text`, once it matches. */
  async hover(text: string, expected: RegExp): Promise<string> {
    const line = this.page.locator('.editor-group-container.active .view-line', { hasText: text }).first();
    const hover = this.page.locator('.monaco-editor .monaco-hover:visible').first();
    return eventually(async () => {
      const { x, y } = await line.evaluate((element, wanted) => {
        let at = (element.textContent ?? '').replaceAll('\u00a0', ' ').indexOf(wanted) + (wanted.length >> 1);
        const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
        while (walker.nextNode() && at >= (walker.currentNode as Text).length)
          at -= (walker.currentNode as Text).length;
        const range = document.createRange();
        range.setStart(walker.currentNode, at);
        range.setEnd(walker.currentNode, at + 1);
        const box = range.getBoundingClientRect();
        return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
      }, text);
      await this.page.mouse.move(0, 0);
      await hover.waitFor({ state: 'hidden', timeout: 3000 });
      await this.page.mouse.move(x, y, { steps: 2 });
      // A problem's message shows before the extension's part of the hover does.
      await hover
        .filter({ hasText: expected })
        .waitFor({ timeout: 5000 })
        .catch(() => undefined);
      const shown = await hover.innerText({ timeout: 3000 });
      assert.match(shown, expected);
      return shown;
    });
  }

  /** Saves a picture of the window in test-results/. */
  async screenshot(name: string): Promise<void> {
    mkdirSync(join(ROOT, 'test-results'), { recursive: true });
    await this.page.screenshot({ path: join(ROOT, 'test-results', `${basename(name.replace(/[^\w.-]+/g, '-'))}.png`) });
  }
}
