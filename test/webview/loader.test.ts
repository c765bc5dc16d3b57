import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { isWebviewMessage } from '../../src/extension/viewer/message-checks';
import type { WebviewMessage } from '../../src/protocol';
import { explain } from '../../webview/panels/wording';
import { Connection } from '../../webview/state/connection';
import { Loader } from '../../webview/state/loader';
import { DEFAULT_VIEW, restoreView, type ViewState } from '../../webview/state/view-state';
import { attributes, draw, drawerOf, imageOf } from '../engine/drawing/scenes';

const cube = (value: number) => imageOf([2, 2, 2], { cellData: attributes({ a: [value], b: [2] }) });
const slicedAt = (fraction: number): Partial<ViewState> => ({ isSliced: true, slice: { normal: [0, 0, 1], fraction } });
const BY_B: Partial<ViewState> = { field: { on: 'cell', name: 'b', component: 0 } };

/** A loader whose host answers only when the test says so. */
class Rig {
  drawer = drawerOf(cube(1));
  private view = DEFAULT_VIEW;
  private open?: Extract<WebviewMessage, { type: 'request' }>;
  private isCancelled = false;
  private readonly connection = new Connection((message) => {
    assert.ok(isWebviewMessage(JSON.parse(JSON.stringify(message))));
    if (message.type === 'cancel') this.isCancelled = true;
    if (message.type !== 'request') return;
    assert.equal(this.open, undefined, 'Only one request is open at a time.');
    [this.open, this.isCancelled] = [message, false];
  });
  readonly loader = new Loader(this.connection);

  async change(changes: Partial<ViewState>): Promise<void> {
    this.loader.show((this.view = { ...this.view, ...changes }));
    await setImmediate();
  }

  /** Answers until nothing more is asked, and lists what was. Requests of the kind `failing` fail. */
  async serve(failing?: string): Promise<string[]> {
    const served: string[] = [];
    for (await setImmediate(); this.open; await setImmediate()) {
      const { id, request } = this.open;
      const place = 'part' in request && request.part.plane ? ` at ${request.part.plane.origin[2]}` : '';
      served.push(`${this.isCancelled ? 'cancelled ' : ''}${request.kind}${place}`);
      const reply = await draw(this.drawer, request);
      this.open = undefined;
      if (this.isCancelled) this.connection.receive({ type: 'cancelled', id });
      else if (request.kind === failing) this.connection.receive({ type: 'failure', id, message: 'Bad block.' });
      else this.connection.receive({ type: 'reply', id, reply });
    }
    return served;
  }
}

async function opened(): Promise<Rig> {
  const rig = new Rig();
  await rig.change({});
  assert.deepEqual(await rig.serve(), ['summary', 'geometry', 'colours']);
  return rig;
}

test('each change asks only for what it lacks', async () => {
  const rig = await opened();
  const steps: [Partial<ViewState>, string[]][] = [
    [{ colourMap: 'Turbo', opacity: 0.5, ranges: {} }, []],
    [BY_B, ['colours']],
    [{ style: 'edges' }, ['edges']],
    [{ style: 'wireframe' }, []],
    [slicedAt(0.5), ['geometry at 0.5', 'edges at 0.5', 'colours at 0.5']],
    [{ isSliced: false }, []],
  ];
  for (const [changes, expected] of steps) {
    await rig.change(changes);
    assert.deepEqual(await rig.serve(), expected);
    assert.equal(rig.loader.loaded.isBusy, false);
  }
});

test('dragging the slice finishes the one under way and skips to the last', async () => {
  const rig = await opened();
  for (const fraction of [0.25, 0.3, 0.4, 0.75]) await rig.change(slicedAt(fraction));
  assert.deepEqual(await rig.serve(), ['geometry at 0.25', 'colours at 0.25', 'geometry at 0.75', 'colours at 0.75']);
});

test('work that is no longer wanted is cancelled, with no message', async () => {
  const rig = await opened();
  await rig.change(slicedAt(0.5));
  await rig.change({ isSliced: false });
  assert.deepEqual(await rig.serve(), ['cancelled geometry at 0.5']);
  assert.equal(explain(rig.loader.loaded), undefined);
});

test('cancelling says so, and trying again carries on', async () => {
  const rig = await opened();
  await rig.change(slicedAt(0.5));
  rig.loader.cancel();
  assert.deepEqual(await rig.serve(), ['cancelled geometry at 0.5']);
  assert.match(explain(rig.loader.loaded)!.text, /^Cancelled/);
  rig.loader.resume();
  await rig.serve();
  assert.ok(rig.loader.loaded.drawing?.context);
  assert.equal(explain(rig.loader.loaded), undefined);
});

test('an array that fails leaves the mesh in view, with the reason', async () => {
  const rig = await opened();
  await rig.change(BY_B);
  await rig.serve('colours');
  const { drawing } = rig.loader.loaded;
  assert.deepEqual([drawing?.geometry.triangles.cells.length, drawing?.colours], [12, undefined]);
  assert.equal(explain(rig.loader.loaded)?.text, 'Bad block.');
});

test('a changed file is fetched afresh behind the old picture', async () => {
  const rig = await opened();
  rig.drawer = drawerOf(cube(7));
  rig.loader.reload();
  assert.equal(rig.loader.loaded.drawing?.colours?.range?.max, 1);
  assert.deepEqual(await rig.serve(), ['summary', 'geometry', 'colours']);
  assert.equal(rig.loader.loaded.drawing?.colours?.range?.max, 7);
});

test('a slice that misses and an empty dataset are explained', async () => {
  const rig = await opened();
  await rig.change(slicedAt(2));
  await rig.serve();
  assert.match(explain(rig.loader.loaded)!.text, /misses/);
  rig.drawer = drawerOf(imageOf([0, 0, 0]));
  rig.loader.reload();
  await rig.serve();
  assert.match(explain(rig.loader.loaded)!.text, /empty/);
});

test('a saved view comes back only from the same version', () => {
  assert.deepEqual(restoreView({ version: 1, opacity: 0.5 }), { ...DEFAULT_VIEW, opacity: 0.5 });
  for (const saved of [undefined, null, 'text', { version: 0, opacity: 0.5 }])
    assert.equal(restoreView(saved), DEFAULT_VIEW);
});

test('the host turns away messages that are not in the protocol', () => {
  const request = (body: unknown) => ({ type: 'request', id: 1, request: body });
  const messages = [
    null,
    { type: 'runCommand' },
    { type: 'revealProblem', byte: -1 },
    request({ kind: 'geometry' }),
    request({ kind: 'geometry', part: { plane: { origin: [0, 0, null], normal: [0, 0, 1] } } }),
    request({ kind: 'edges', part: { plane: { origin: [0, 0, 0], normal: [0, 0, 0] } } }),
    request({ kind: 'colours', part: {}, field: { on: 'point', name: 'p', component: 0.5 } }),
  ];
  assert.deepEqual(messages.filter(isWebviewMessage), []);
});
