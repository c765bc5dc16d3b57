import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Step } from '../../src/data/steps';
import { describeFilters } from '../../src/engine/pipeline/result';
import { parsePipelineText } from '../../src/filters/pipeline-file';
import { PipelineEditor } from '../../webview/pipeline/editor';
import { planeInBox } from '../../webview/pipeline/handles/lines';
import { parseNumbers, withoutResidue } from '../../webview/pipeline/typed-numbers';
import { fromSaved, toSaved } from '../../webview/pipeline/saving';
import { viewFrom } from '../../webview/scene/pose';
import { Projection } from '../../webview/scene/projection';
import { fieldKey } from '../../webview/state/fields';
import { Loader } from '../../webview/state/loader';
import { linked, moveStep, removeStep, type Pipeline } from '../../webview/state/pipeline';
import { DEFAULT_VIEW, type ChangeView } from '../../webview/state/view-state';
import { attributes, draw, drawerOf, imageOf } from '../engine/drawing/scenes';
import { assertAllClose } from '../support/close';

const links = (pipeline?: Pipeline) => pipeline?.steps.map(({ id, input }) => `${input}>${id}`).join(' ');
const stepsOf = (...written: [id: string, input?: string][]) =>
  linked(
    {},
    written.map(([id, input]): Step => ({ type: 'surface', id, input })),
  );

/** An editor and a loader on a small volume, joined as the page joins them. */
function editing() {
  const ramp = Array.from({ length: 27 }, (_, i) => i);
  const drawer = drawerOf(imageOf([3, 3, 3], { pointData: attributes({ p: ramp, q: ramp.map((i) => -i) }) }));
  const asked: string[] = [];
  const loader = new Loader({ request: (request) => (asked.push(request.kind), draw(drawer, request)) });
  const state = { view: DEFAULT_VIEW };
  const change: ChangeView = (changes) => {
    state.view = { ...state.view, ...(typeof changes === 'function' ? changes(state.view) : changes) };
    loader.show(state.view);
  };
  const editor = new PipelineEditor(
    change,
    () => loader.loaded,
    () => true,
  );
  loader.onSuggested = (step, values) => editor.adopt(step, values);
  /** Each drawn part, once nothing more is asked. */
  const drawn = async () => {
    while (loader.loaded.isBusy) await new Promise(setImmediate);
    return loader.loaded.drawing!.parts.map(({ id, style, field }) => `${id} ${style}${field ? ` ${field.name}` : ''}`);
  };
  change({});
  return { state, editor, drawn, asked };
}

test('a step moves past its neighbour, or changes places with its input', () => {
  const pipeline = stepsOf(['a'], ['b'], ['c'], ['d', 'source']);
  assert.equal(links(moveStep(pipeline, 'd', -1)), 'source>d source>a a>b b>c');
  assert.equal(links(moveStep(pipeline, 'b', -1)), 'source>b b>a a>c source>d');
  assert.equal(links(moveStep(pipeline, 'b', 1)), 'source>a a>c c>b source>d');
  assert.deepEqual([moveStep(pipeline, 'a', -1), moveStep(pipeline, 'c', 1)], [undefined, undefined]);
  assert.equal(links(removeStep(pipeline, 'b')), 'source>a a>c source>d');
});

test('a slice stays in view behind its arrows', async () => {
  const { editor, drawn } = editing();
  for (const step of [{ type: 'gradient', array: 'p' }, { type: 'slice' }, { type: 'glyph' }]) {
    await drawn();
    editor.add(step);
  }
  const parts = (await drawn()).map((part) => part.split(' ').slice(0, 2).join(' '));
  assert.deepEqual(parts, ['gradient faint', 'slice faint', 'glyph surface']);
});

test('a slice and a contour show inside a faint surface, in the colours and style that it had', async () => {
  const { state, editor, drawn } = editing();
  await drawn();
  editor.show('source', { colour: { on: 'point', name: 'q', component: 'magnitude' }, style: 'edges' });
  editor.addQuickly('slice');
  await drawn();
  editor.addQuickly('contour');
  assert.deepEqual(await drawn(), ['source faint', 'slice edges q', 'contour surface q']);
  assert.deepEqual(state.view.pipeline.steps[0].origin, [1, 1, 1]);
  editor.remove('contour');
  editor.remove('slice');
  assert.deepEqual(await drawn(), ['source edges q']);
});

test('a new array takes the place of its input, and a part of a part hides the first', async () => {
  const { editor, drawn } = editing();
  editor.add({ type: 'calculator', expression: 'p * q', name: 'product' });
  assert.deepEqual(await drawn(), ['calculator surface product']);
  editor.addQuickly('clip');
  await drawn();
  editor.addQuickly('threshold');
  assert.deepEqual(await drawn(), ['calculator faint', 'threshold surface product']);
});

test('a volume keeps a slice inside it, asks nothing for its curve, and gives way where it has no meaning', async () => {
  const { state, editor, drawn, asked } = editing();
  editor.show('source', { style: 'volume' });
  editor.addQuickly('slice');
  assert.deepEqual(await drawn(), ['source volume p', 'slice surface p']);
  const before = asked.length;
  const curve = [0, 1].map((place) => [place, 0.5] as const);
  editor.show('source', { curve });
  editor.show('slice', { style: 'volume' });
  assert.deepEqual(await drawn(), ['source volume p', 'slice surface p']);
  assert.equal(asked.length, before);
  const { saved } = parsePipelineText(JSON.stringify(toSaved(state.view, describeFilters().filters)));
  assert.deepEqual(saved.source, { style: 'volume', curve });
  editor.remove('slice');
  editor.add({ type: 'partition' });
  assert.deepEqual(await drawn(), ['partition volume region']);
  editor.show('partition', { colour: 'solid' });
  assert.deepEqual(await drawn(), ['partition surface']);
});

test('a drag is undone in one, and suggested values are not undone at all', async () => {
  const { state, editor, drawn } = editing();
  await drawn();
  editor.addQuickly('slice');
  await drawn();
  editor.hold(true);
  for (const z of [0.2, 0.3, 0.4]) editor.edit('slice', { origin: [1, 1, z] });
  editor.hold(false);
  const origins = (['undo', 'undo', 'redo', 'redo'] as const).map((action) => {
    editor[action]();
    return state.view.pipeline.steps.at(0)?.origin;
  });
  assert.deepEqual(origins, [[1, 1, 1], undefined, [1, 1, 1], [1, 1, 0.4]]);
  await drawn();
});

test('a saved pipeline comes back whole, without the values of choices that were left', () => {
  const colour = { on: 'cell', name: 'p', component: 1 } as const;
  const sphere = { type: 'clip', shape: 'sphere', center: [0, 0, 0], radius: 2, show: { colour, opacity: 0.5 } };
  const contour = { type: 'contour', input: 'source', array: 'p', values: [1, 2], show: { hidden: true } };
  const view = {
    ...DEFAULT_VIEW,
    ...({
      colourMap: 'Turbo',
      ranges: { [fieldKey(colour)]: { mode: 'manual', isLog: true, manual: [1, 9] } },
    } as const),
    pipeline: linked({ style: 'wireframe' }, [{ ...sphere, normal: [0, 0, 1] }, contour]),
  };
  const { saved } = parsePipelineText(JSON.stringify(toSaved(view, describeFilters().filters)));
  const pipeline = linked({ style: 'wireframe' }, [sphere, contour]);
  assert.deepEqual({ ...DEFAULT_VIEW, ...fromSaved(saved, DEFAULT_VIEW) }, { ...view, pipeline, selected: 'contour' });
});

test('a list of numbers may hold even steps', () => {
  assert.deepEqual(parseNumbers('-1, 0:0.3:4  2e3'), [-1, 0, 0.1, 0.2, 0.3, 2000]);
  assert.deepEqual(['1, x', '0:1', '0:1:1', ':1:3'].map(parseNumbers), Array(4).fill(undefined));
});

test('the residue of a sum shows as zero, and a small coordinate of small data does not', () => {
  assert.deepEqual([withoutResidue(-3.3e-16, 9), withoutResidue(-3.3e-16, 9e-15)], [0, -3.3e-16]);
});

test('a place lies on the ray through its pixel, and a plane across a cube is a hexagon', () => {
  const pose = { target: [1, 2, 3], rotation: viewFrom([1, -2, 0.5]), reach: 4 } as const;
  for (const isOrthographic of [false, true]) {
    const projection = new Projection(
      { ...pose, target: [...pose.target] },
      { centre: [0, 0, 0], scale: 1 },
      800,
      600,
      isOrthographic,
    );
    const { start, direction } = projection.rayThrough(projection.pixelOf([2, 0, 4])!);
    const times = (2 - start[0]) / direction[0];
    assertAllClose(
      start.map((part, axis) => part + times * direction[axis]),
      [2, 0, 4],
      1e-12,
    );
  }
  const corners = planeInBox([0, 0, 0], [1, 1, 1], [-1, 1, -1, 1, -1, 1]);
  const sides = corners.map((corner, i) => Math.hypot(...corner.map((part, axis) => part - corners.at(i - 1)![axis])));
  assertAllClose(sides, Array(6).fill(Math.SQRT2), 1e-12);
});
