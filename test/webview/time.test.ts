import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { UNWATCHED } from '../../src/data/task';
import type { DrawRequest } from '../../src/protocol';
import { blockTree, withVisibility } from '../../webview/state/block-tree';
import { Loader } from '../../webview/state/loader';
import { Replies } from '../../webview/state/replies';
import { DEFAULT_VIEW, type ViewState } from '../../webview/state/view-state';
import { count } from '../support/datasets';
import { piece, statesOf } from '../support/runs';
import { Scratch } from '../support/scratch';

/** A loader on twelve numbered files, which get hotter and move along x. */
function rigOf(replies?: Replies) {
  const scratch = new Scratch(
    Object.fromEntries(count(12).map((step) => [`s${step}.vtu`, piece(100 + step, step / 100)])),
  );
  const open = statesOf(scratch.path('s0.vtu'));
  let [service, view, pending] = [open(), DEFAULT_VIEW, 0];
  const asked: DrawRequest[] = [];
  const request = (each: DrawRequest) => (
    asked.push(each),
    pending++,
    service.draw(each, UNWATCHED).finally(() => pending--)
  );
  const loader = new Loader({ request } as never, replies);
  /** The times whose geometry was asked for, once nothing more is. */
  const settled = async () => {
    do await setImmediate();
    while (pending > 0 || loader.loaded.isBusy);
    return asked.splice(0).flatMap((each) => (each.kind === 'geometry' ? [each.part.time] : []));
  };
  const change = (changes: Partial<ViewState>) => (loader.show((view = { ...view, ...changes })), settled());
  const reload = () => ((service = open()), loader.reload(), settled());
  return { scratch, loader, change, reload };
}

test('steps are read ahead in the direction of travel, and only once the user steps', async () => {
  const { change } = rigOf();
  assert.deepEqual(await change({}), [0]);
  assert.deepEqual(await change({ time: 1 }), [1, 2, 3, 4, 5, 6, 7, 8, 9]);
  assert.deepEqual(await change({ time: 2 }), [10]);
  assert.deepEqual(await change({ time: 1 }), [11]);
});

test('reading ahead stays within its budget', async () => {
  const { change } = rigOf(new Replies(1));
  await change({});
  assert.deepEqual([await change({ time: 1 }), await change({ time: 0 })], [[1], [0]]);
});

test('a new step sends no old one again, and is shown once it is whole if the latest is followed', async () => {
  const { scratch, loader, change, reload } = rigOf();
  const shown = () => loader.loaded.drawing?.parts[0].colours?.range?.max;
  assert.deepEqual([await change({ followsLatest: true }), shown()], [[11], 111]);
  scratch.write({ 's12.vtu': piece(112).slice(0, 500) }, true);
  assert.deepEqual(
    [await reload(), shown(), loader.loaded.newest?.times.length, loader.loaded.summary?.errors],
    [[], 111, 13, undefined],
  );
  await change({ followsLatest: false, time: 12 });
  assert.deepEqual([shown(), loader.loaded.newest?.awaited], [111, 's12.vtu']);
  scratch.write({ 's12.vtu': piece(112) });
  await reload();
  assert.deepEqual([shown(), loader.loaded.newest?.awaited], [112, undefined]);
});

test('the range of all steps comes with each of them', async () => {
  const { loader, change } = rigOf();
  await change({ ranges: { 'point/magnitude/heat': { mode: 'time', isLog: false } } });
  const { colours, rangeOverTime } = loader.loaded.drawing!.parts[0];
  assert.deepEqual([colours?.range?.max, rangeOverTime?.max], [100, 111]);
});

test('hidden blocks are named by their outermost groups', () => {
  const root = blockTree([['a', 'x'], ['a', 'y'], ['b']].map((path) => ({ path, kind: 'image', points: 1, cells: 1 })));
  const [a] = root.children;
  assert.deepEqual(withVisibility(root, [['a', 'x']], a.children[1], false), [['a']]);
  assert.deepEqual(withVisibility(root, [['a']], a.children[0], true), [['a', 'y']]);
  assert.deepEqual(
    [withVisibility(root, [], root, false), withVisibility(root, [['b']], root, true)],
    [[['a'], ['b']], []],
  );
});
