import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/lib/paths.mjs';
import { pipelineSchemaText } from '../../scripts/lib/pipeline-schema';
import type { Step } from '../../src/data/steps';
import { UNWATCHED } from '../../src/data/task';
import { parsePipelineText } from '../../src/filters/pipeline-file';
import { FILTERS } from '../../src/filters/registry';
import type { DrawRequest, ReplyTo } from '../../src/protocol';
import { piece, statesOf } from '../support/runs';
import { Scratch } from '../support/scratch';
import { attributes, draw, drawerOf, imageOf } from './drawing/scenes';

const RAMP = Array.from({ length: 27 }, (_, i) => i);
const volume = () => drawerOf(imageOf([3, 3, 3], { pointData: attributes({ p: RAMP }) }));

test('only a changed step, and those after it, are computed again', async ({ mock }) => {
  const spies = ['clip', 'contour', 'slice'].map((type) =>
    mock.method(
      FILTERS.find((each) => each.type === type)!,
      'apply',
    ),
  );
  const drawer = volume();
  const runsAfter = async (...chains: Step[][]) => {
    for (const steps of chains)
      for (const kind of ['result', 'geometry', 'edges'] as const) await draw(drawer, { kind, part: { steps } });
    return spies.map((spy) => spy.mock.callCount());
  };
  const clip = (z: number) => ({ type: 'clip', id: 'a', origin: [0, 0, z] });
  const contour = (value: number) => ({ type: 'contour', id: 'b', array: 'p', values: [value] });
  const slice = { type: 'slice', id: 'c' };
  assert.deepEqual(await runsAfter([clip(0.5), contour(13)], [slice]), [1, 1, 1]);
  assert.deepEqual(await runsAfter([clip(0.5), contour(14)], [{ ...slice, origin: [1, 1, 1] }]), [1, 2, 1]);
  assert.deepEqual(await runsAfter([clip(0.6), contour(14)], [slice]), [2, 3, 1]);
});

test("a step's array keeps the range that it had before the step", async () => {
  const steps = [{ type: 'calculator', expression: '2 * p', name: 'twice' }, { type: 'slice' }];
  const field = { on: 'point', name: 'twice', component: 0 } as const;
  const { values, range } = await draw(volume(), { kind: 'colours', part: { steps }, field });
  assert.deepEqual([Math.min(...values), Math.max(...values), range?.min, range?.max], [18, 34, 0, 52]);
});

test('a step runs at every time, and one that reads another file follows that file', async () => {
  const scratch = new Scratch({ 's0.vtu': piece(100), 's1.vtu': piece(130), 'other.vtu': piece(90) });
  const open = statesOf(scratch.path('s0.vtu'));
  const ask = <R extends DrawRequest>(request: R) => open().draw(request, UNWATCHED) as Promise<ReplyTo<R>>;
  const doubled = { steps: [{ type: 'calculator', expression: '2 * heat', name: 'twice' }] };
  const overTime = await ask({ kind: 'range', field: { on: 'point', name: 'twice', component: 0 }, ...doubled });
  assert.equal(overTime.range?.max, 260);

  const part = { time: 0, steps: [{ type: 'compare', file: 'other.vtu' }] };
  const difference = async () => {
    const { data, stamp } = await ask({ kind: 'result', part });
    const { values } = await ask({ kind: 'colours', part, field: data!.defaultField! });
    return [Math.max(...values.map(Math.abs)), stamp] as const;
  };
  const before = await difference();
  scratch.write({ 'other.vtu': `${piece(70)}\n` });
  const after = await difference();
  assert.deepEqual([before[0], after[0], before[1] === after[1]], [10, 30, false]);
});

test('a pipeline file of version 1 is read, however it was saved', () => {
  const text = readFileSync(join(ROOT, 'samples', 'orbital.pipeline.json'), 'utf8');
  const { saved, stages } = parsePipelineText(text);
  assert.deepEqual(
    stages.map(({ filter, input }) => `${input} ${filter.type}`),
    ['source slice', 'source contour'],
  );
  assert.deepEqual(parsePipelineText(`\ufeff// A comment\r\n${text.replaceAll('\n', '\r\n')}`).saved, saved);
});

for (const [text, message] of [
  ['[{"type": "slice"}\n {"type": "surface"}]', /not valid JSON: comma expected at line 2, column 2/],
  ['', /not valid JSON/],
  ['{"type": "slice"}', /^A pipeline is a list of steps/],
  ['{"version": 2, "steps": []}', /version 2, which needs a newer VTK Lens/],
  ['{"steps": []}', /needs "version"/],
  ['{"version": 1, "steps": [], "colors": {}}', /no property "colors"/],
  [
    '{"version": 1, "steps": [], "colours": {"ranges": {"a": {"mode": "x"}}}}',
    /colours\.ranges\.a\.mode must be one of/,
  ],
  ['[{"type": "slice", "show": {"opacity": 2}}]', /^Step 1: show\.opacity must be at most 1/],
] as const) {
  test(`the pipeline file ${JSON.stringify(text)} is refused`, () =>
    assert.throws(() => parsePipelineText(text), { message }));
}

test('the schema is that of the filters; scripts/pipeline-schema.ts writes it', () => {
  assert.equal(readFileSync(join(ROOT, 'schemas', 'pipeline.schema.json'), 'utf8'), pipelineSchemaText());
});
