import { after, before, test } from 'node:test';
import { Workbench, type WorkbenchOptions } from './workbench';

export { eventually } from './eventually';
export { isColourful, isNear, Picture, type Rgb } from './picture';
export type { Viewer } from './viewer';
export { Workbench };

export type WorkbenchTest = (name: string, body: (workbench: Workbench) => Promise<void>) => void;

/**
 * Starts one VS Code for the calling file, and gives the function that adds tests to it. All editors are closed after
 * each test, and one that fails leaves a screenshot in test-results/.
 */
export function workbenchTests(options?: WorkbenchOptions): WorkbenchTest {
  let starting: Promise<Workbench> | undefined;
  const started = () => (starting ??= Workbench.start(options));
  before(started);
  after(async () => (await started()).stop());
  return (name, body) =>
    void test(name, async () => {
      const workbench = await started();
      try {
        await body(workbench);
      } catch (error) {
        await workbench.screenshot(name);
        throw error;
      } finally {
        await workbench.closeAll();
      }
    });
}
