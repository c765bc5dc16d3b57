import assert from 'node:assert/strict';
import type { Frame, Locator, Page } from 'playwright-core';
import { eventually } from './eventually';
import { Picture } from './picture';

const ROLES = [
  'application',
  'button',
  'checkbox',
  'combobox',
  'group',
  'separator',
  'slider',
  'tab',
  'textbox',
  'treeitem',
] as const;

/** The webview of one viewer, used as a person would. */
export class Viewer {
  private constructor(readonly frame: Frame) {}

  static find(page: Page, except: readonly Frame[] = []): Promise<Viewer> {
    return eventually(async () => {
      for (const frame of page.frames().filter((candidate) => !except.includes(candidate))) {
        if (await frame.locator('main.viewer').isVisible()) return new Viewer(frame);
      }
      assert.fail('No viewer is showing.');
    });
  }

  get banner(): Locator {
    return this.frame.locator('.banner');
  }

  /** What stands in the view when there is nothing to draw. */
  get message(): Locator {
    return this.frame.locator('.message');
  }

  get legend(): Locator {
    return this.frame.locator('.legend');
  }

  get status(): Locator {
    return this.frame.locator('.status');
  }

  get canvas(): Locator {
    return this.frame.locator('.viewport > canvas');
  }

  /** Waits until no request is open and the last one is drawn. */
  async settled(): Promise<this> {
    const nextFrame = () =>
      this.frame.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await nextFrame();
    await this.frame.locator('main.viewer[aria-busy="false"]').waitFor();
    await nextFrame();
    return this;
  }

  control(label: string): Locator {
    return this.frame.locator(`[aria-label="${label}"]`).first();
  }

  /** Waits until the first element that a selector finds has a text. */
  shows(selector: string, pattern: RegExp): Promise<void> {
    const element = this.frame.locator(selector).first();
    return eventually(async () => assert.match(await element.innerText({ timeout: 2000 }), pattern));
  }

  /** The markup of the controls on show that can take the focus and have no accessible name. */
  async unnamedControls(): Promise<string[]> {
    const named = ROLES.map((role) => this.frame.getByRole(role, { name: /\S/ })).reduce((all, one) => all.or(one));
    const marks = await this.frame.evaluateHandle(() => new Set<Element>());
    await named.evaluateAll((elements, set) => elements.forEach((element) => set.add(element)), marks);
    return this.frame.locator(':is(a, button, input, textarea, [tabindex]):visible').evaluateAll(
      (elements, set) =>
        elements
          // The toolkit's buttons and fields pass the focus on to an inner control, which is listed too.
          .filter((element) => !set.has(element) && !element.shadowRoot?.delegatesFocus)
          .map(({ outerHTML }) => outerHTML.slice(0, 200)),
      marks,
    );
  }

  /** The label of the control that has the focus. */
  focused(): Promise<string | null | undefined> {
    return this.frame.evaluate(() => document.activeElement?.getAttribute('aria-label'));
  }

  /** Clicks a button or a checkbox. */
  async press(label: string): Promise<void> {
    await this.control(label).click();
    await this.settled();
  }

  /** Presses keys on whatever has the focus. */
  async type(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.frame.page().keyboard.press(key);
      await this.settled();
    }
  }

  async choose(label: string, option: string): Promise<void> {
    await this.control(label).click();
    await this.control(label).getByText(option, { exact: true }).last().click();
    await this.settled();
  }

  private input(label: string): Locator {
    const control = this.control(label);
    return control.locator('input').or(control.and(this.frame.locator('input')));
  }

  valueOf(label: string): Promise<string> {
    return this.input(label).inputValue();
  }

  /** Sets a field or a slider. */
  async enter(label: string, value: number | string): Promise<void> {
    const input = this.input(label);
    await input.fill(String(value));
    await input.press('Enter');
    await this.settled();
  }

  async drag(right: number, down: number, button: 'left' | 'right' = 'left', from?: Locator): Promise<void> {
    const { mouse } = this.frame.page();
    const box = (await (from ?? this.canvas).boundingBox())!;
    // The middle of the picture may have a handle on it.
    const [x, y] = [box.x + box.width / 2, box.y + box.height * (from ? 0.5 : 0.25)];
    await mouse.move(x, y);
    await mouse.down({ button });
    await mouse.move(x + right, y + down, { steps: 3 });
    await mouse.up({ button });
    await this.settled();
  }

  /** The pixels that the 3D view puts on screen, without the legend and buttons that lie over it. */
  async picture(): Promise<Picture> {
    const showOverlays = (visibility: string) =>
      this.frame.locator('.overlays').evaluate((element, value) => (element.style.opacity = value), visibility);
    await showOverlays('0');
    await this.settled();
    const { x, y, width, height } = (await this.canvas.boundingBox())!;
    // The margin leaves out the focus ring.
    const png = await this.frame
      .page()
      .screenshot({ clip: { x: x + 3, y: y + 3, width: width - 6, height: height - 6 } });
    await showOverlays('');
    return new Picture(png);
  }
}
