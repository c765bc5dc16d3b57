import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { UNWATCHED } from '../../src/data/task';
import { TRIANGLES } from '../support/hand-written';
import { assertOnly, open } from './examine';

const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'5e'.repeat(32)}\nsize 48200113\n`;

const STRANGERS: [name: string, file: string, message: RegExp][] = [
  ['an empty file', '', /^The file is empty/],
  ['white space', ' \r\n\n', /nothing but white space/],
  ['reserved space', '\0'.repeat(9000), /nothing but zero bytes/],
  ['a Git LFS pointer', POINTER, /Git LFS pointer, not the data \(48\.2 MB\)\. Run "git lfs pull"/],
  ['a web page', '<!DOCTYPE html>\n<html><body>Sign in</body></html>', /a web page/],
  ['a packed file', gzipSync(TRIANGLES).toString('latin1'), /compressed with gzip/],
  ['a table', 'x,y,z\n0,0,0\n', /not a VTK file: it starts with "x,y,z"/],
  ['other XML', '<?xml version="1.0"?>\n<Xdmf Version="3.0"/>\n', /not a VTK file/],
];

for (const [name, file, message] of STRANGERS) {
  test(`${name} is named as that, also when it is opened`, async () => {
    const problem = await assertOnly(file, 'error signature', message);
    assert.equal(problem.repairTitle, undefined);
    await assert.rejects(open(file).content(UNWATCHED), { message });
  });
}

test('a file that ends after its declaration is cut short', async () => {
  await assertOnly('<?xml version="1.0"?>\n', 'error truncated', /ends after its first line/);
});
