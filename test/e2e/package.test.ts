import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { test } from 'node:test';
import { packageExtension } from '../../scripts/lib/vsix.mjs';
import { Scratch } from '../support/scratch';

test('the VSIX that the other tests install is under 5 MB', async () => {
  const { size } = statSync(process.env.VTK_LENS_VSIX ?? (await packageExtension(new Scratch({}).path(''))));
  assert.ok(size < 5e6, `It has ${size} bytes.`);
});
