import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import type { Display } from '../../src/data/display';
import type { Step } from '../../src/data/steps';
import { isWebviewMessage } from '../../src/extension/viewer/message-checks';
import type { WebviewMessage } from '../../src/protocol';
import { explain } from '../../webview/panels/wording';
import { Connection } from '../../webview/state/connection';
import { Loader } from '../../webview/state/loader';
import { linked } from '../../webview/state/pipeline';
import { DEFAULT_VIEW, restoreView, type ViewState } from '../../webview/state/view-state';
import { attributes, draw, drawerOf, imageOf } from '../engine/drawing/scenes';

const cube = (value: number) => imageOf([2, 2, 2], { cellData: attributes({ a: [value], b: [2] }) });
const BY_B = { colour: { on: 'cell', name: 'b', component: 0 } } as const;
const shown = (source: Display, ...steps: Step[]): Partial<ViewState> => ({ pipeline: linked(source, steps) });
const sliceAt = (z: number): Step => ({ type: 'slice', origin: [0, 0, z] });
const slicedAt = (z: number, source: Display = {}) => shown(source, sliceAt(z));
const at = (z: number, ...kinds: string[]) => kinds.map((kind) => `${kind} at ${z}`);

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
      const step = 'part' in request ? request.part.steps?.at(-1) : undefined;
      const place = step?.origin ? ` at ${(step.origin as number[])[2]}` : step ? ` of ${step.id}` : '';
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
    [{ colourMap: 'Turbo', ranges: {}, ...shown({ opacity: 0.5 }) }, []],
    [shown(BY_B), ['colours']],
    [shown({ ...BY_B, style: 'edges' }), ['edges']],
    [shown({ ...BY_B, style: 'wireframe' }), []],
    [slicedAt(0.5, BY_B), at(0.5, 'result', 'geometry', 'colours')],
    [shown(BY_B, sliceAt(0.5), { ...sliceAt(0.7), input: 'source' }), at(0.7, 'result', 'geometry', 'colours')],
    [shown(BY_B, sliceAt(0.5), { ...sliceAt(0.8), input: 'source' }), at(0.8, 'result', 'geometry', 'colours')],
    [shown(BY_B, sliceAt(0.5), { ...sliceAt(0.9), input: 'source', show: { hidden: true } }), []],
    [shown(BY_B), []],
  ];
  for (const [changes, expected] of steps) {
    await rig.change(changes);
    assert.deepEqual(await rig.serve(), expected);
    assert.equal(rig.loader.loaded.isBusy, false);
  }
});

test('dragging finishes quick work and skips to the last value, and cancels slow work', async ({ mock }) => {
  mock.timers.enable({ apis: ['setTimeout'] });
  const rig = await opened();
  const picture = (z: number) => at(z, 'result', 'geometry', 'colours');
  for (const z of [0.25, 0.3, 0.4, 0.75]) await rig.change(slicedAt(z));
  assert.deepEqual(await rig.serve(), [...picture(0.25), ...picture(0.75)]);
  for (const z of [0.1, 0.2]) await rig.change(slicedAt(z));
  mock.timers.tick(1000);
  assert.deepEqual(await rig.serve(), ['cancelled result at 0.1', ...picture(0.2)]);
});

test('a step that cannot apply says why, and takes away only what depends on it', async () => {
  const rig = await opened();
  const broken = { type: 'contour', array: 'c', values: [1], input: 'source' };
  await rig.change(shown({}, sliceAt(0.5), broken, { type: 'surface' }));
  await rig.serve();
  const { results, drawing, failure } = rig.loader.loaded;
  assert.deepEqual(
    [results?.get('contour')?.fault?.parameter, results?.has('surface'), failure],
    ['array', false, undefined],
  );
  assert.deepEqual(
    drawing?.parts.map(({ id, style }) => `${id} ${style}`),
    ['source faint', 'slice surface'],
  );
});

test('work that is no longer wanted is cancelled, with no message', async () => {
  const rig = await opened();
  await rig.change(slicedAt(0.5));
  await rig.change(shown({}));
  assert.deepEqual(await rig.serve(), ['cancelled result at 0.5']);
  assert.equal(explain(rig.loader.loaded), undefined);
});

test('cancelling says so, and trying again carries on', async () => {
  const rig = await opened();
  await rig.change(slicedAt(0.5));
  rig.loader.cancel();
  assert.deepEqual(await rig.serve(), ['cancelled result at 0.5']);
  assert.match(explain(rig.loader.loaded)!.text, /^Cancelled/);
  rig.loader.resume();
  await rig.serve();
  assert.equal(rig.loader.loaded.drawing?.parts.length, 2);
  assert.equal(explain(rig.loader.loaded), undefined);
});

test('an array that fails leaves the mesh in view, with the reason', async () => {
  const rig = await opened();
  await rig.change(shown(BY_B));
  await rig.serve('colours');
  const { geometry, colours } = rig.loader.loaded.drawing!.parts[0];
  assert.deepEqual([geometry.triangles.cells.length, colours], [12, undefined]);
  assert.equal(explain(rig.loader.loaded)?.text, 'Bad block.');
});

test('a changed file is fetched afresh behind the old picture', async () => {
  const rig = await opened();
  rig.drawer = drawerOf(cube(7));
  rig.loader.reload();
  assert.equal(rig.loader.loaded.drawing?.parts[0].colours?.range?.max, 1);
  assert.deepEqual(await rig.serve(), ['summary', 'geometry', 'colours']);
  assert.equal(rig.loader.loaded.drawing?.parts[0].colours?.range?.max, 7);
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
  assert.deepEqual(restoreView({ version: 1, depth: 2 }), { ...DEFAULT_VIEW, depth: 2 });
  for (const saved of [undefined, null, 'text', { version: 0, depth: 2 }])
    assert.equal(restoreView(saved), DEFAULT_VIEW);
});

test('the host turns away messages that are not in the protocol', () => {
  const request = (body: unknown) => ({ type: 'request', id: 1, request: body });
  const messages = [
    null,
    { type: 'runCommand' },
    { type: 'revealProblem', byte: -1 },
    request({ kind: 'geometry' }),
    request({ kind: 'geometry', part: { steps: [{ origin: [0, 0, 0] }] } }),
    request({ kind: 'edges', part: { steps: 'slice' } }),
    request({ kind: 'colours', part: {}, field: { on: 'point', name: 'p', component: 0.5 } }),
  ];
  assert.deepEqual(messages.filter(isWebviewMessage), []);
});
