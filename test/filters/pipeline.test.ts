import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadedArray } from '../../src/data/data-array';
import { LensError } from '../../src/data/errors';
import type { Step } from '../../src/data/steps';
import { summarize } from '../../src/engine/summary';
import { parsePipeline } from '../../src/filters/stages';
import { argumentsFor } from '../../src/filters/suggest';
import { UNWATCHED } from '../../src/data/task';
import { count, imageOf } from '../support/datasets';
import { filtered, lengthOf } from '../support/measure';
import { outcomeOf } from '../support/pipelines';

test('what is left out is the default, or suits all blocks together', async () => {
  const blocks = [imageOf([0, 2, 0, 2, 0, 2]), imageOf([2, 6, 0, 2, 0, 2])].map((dataset) => ({ name: '', dataset }));
  const [stage] = parsePipeline([{ type: 'slice', thickness: 2 }]);
  const expected = { origin: [3, 1, 1], normal: [0, 0, 1], thickness: 2, refine: 1 };
  assert.deepEqual(await argumentsFor(stage, blocks, UNWATCHED), expected);
});

test('steps run in order, and no steps change nothing', async () => {
  const box = imageOf([0, 2, 0, 3, 0, 1]);
  assert.equal(await lengthOf(box, { type: 'surface' }, { type: 'slice' }), 10);
  assert.equal(await lengthOf(box, { type: 'slice' }, { type: 'slice', normal: [1, 0, 0] }), 3);
  assert.equal(await filtered(box), box);
});

test('a name gives the same result however its accents are typed', async () => {
  const [flow, share] = ['débit', 'fumée'].map((name) => name.normalize('NFD'));
  const image = {
    ...imageOf([0, 2, 0, 1, 0, 1]),
    pointData: { arrays: [loadedArray(flow, 'Float32', 3, Float32Array.from(count(36)))], active: {} },
    cellData: { arrays: [loadedArray(share, 'Float32', 1, Float32Array.of(0, 1))], active: {} },
  };
  const steps = [
    ...['glyph', 'warp', 'contour', 'threshold'].map((type) => ({ type, array: flow })),
    { type: 'pointToCell', arrays: [flow] },
    { type: 'fragments', fraction: share },
  ];
  const summaryOf = async (step: Step) =>
    summarize({ format: '', times: [], notes: [], blocks: (await outcomeOf([image], [step])).blocks }, UNWATCHED);
  for (const step of steps)
    assert.deepEqual(await summaryOf(JSON.parse(JSON.stringify(step).normalize('NFC'))), await summaryOf(step));
});

const MISTAKES: [unknown, RegExp][] = [
  [{ type: 'surface' }, /^A pipeline is a list of steps/],
  [[null], /^Step 1 must be an object with a "type"\. The types are .*surface/],
  [['surface'], /^Step 1 must be an object with a "type"/],
  [[{ type: 'surface' }, { type: 'slcie' }], /^Step 2 has the unknown type "slcie"\. The types are slice/],
  [[{ type: 'slice', point: [0, 0, 0] }], /^Step 1 \(slice\) has no parameter "point"\. It takes origin, normal/],
  [[{ type: 'slices' }], /Did you mean "slice"\?$/],
  [
    [
      { type: 'slice', input: 'later' },
      { type: 'surface', id: 'later' },
    ],
    /^Step 1: "input" must name an earlier step/,
  ],
  [
    [
      { type: 'slice', id: 'a' },
      { type: 'surface', id: 'a' },
    ],
    /^Step 2: "id" must be text that names no other step/,
  ],
  [[{ type: 'slice', '': 1 }], /has no parameter ""/],
  [[{ type: 'slice', origin: [0, 0] }], /"origin" must be a list of three numbers, not \[0,0\]\.$/],
  [[{ type: 'slice', origin: [0, 0, '1'] }], /"origin" must be a list of three numbers/],
  [[{ type: 'slice', origin: null }], /"origin" must be a list of three numbers, not null\.$/],
  [[{ type: 'slice', normal: [0, 0, 0] }], /"normal" must be a list of three numbers, not all zero/],
  [[{ type: 'slice', thickness: -1 }], /"thickness" must be a number of 0 or more, not -1\.$/],
  [[{ type: 'surface', refine: 1.5 }], /"refine" must be a whole number from 1 to 16, not 1\.5\.$/],
  [[{ type: 'surface', refine: 17 }], /"refine" must be a whole number from 1 to 16/],
];

for (const [pipeline, message] of MISTAKES) {
  test(`${JSON.stringify(pipeline)} is refused`, () => {
    assert.throws(() => parsePipeline(pipeline), LensError);
    assert.throws(() => parsePipeline(pipeline), { message });
  });
}
