import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { deflateSync } from 'node:zlib';
import { Scratch } from '../support/scratch';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const NO_ROOM_FOR_WEBASSEMBLY = '--wasm-max-mem-pages=1';
const [BLOCKS, IN_A_BLOCK] = [600, 8192];

/** An image that is large enough for helper threads. Each block holds its own number. */
function largeImage(damagedBlock?: number): string {
  const blocks = Array.from({ length: BLOCKS }, (_, i) =>
    deflateSync(new Float32Array(IN_A_BLOCK).fill(i), { level: 0 }),
  );
  if (damagedBlock !== undefined) blocks[damagedBlock][100] ^= 1;
  const header = Uint32Array.of(BLOCKS, 4 * IN_A_BLOCK, 0, ...blocks.map(({ length }) => length));
  const extent = `0 127 0 63 0 ${BLOCKS - 1}`;
  const markup = `<VTKFile type="ImageData" byte_order="LittleEndian" compressor="vtkZLibDataCompressor">
<ImageData WholeExtent="${extent}" Origin="0 0 0" Spacing="1 1 1"><Piece Extent="${extent}"><PointData>
<DataArray type="Float32" Name="p" format="appended" offset="0"/>
</PointData></Piece></ImageData><AppendedData encoding="raw">_`;
  const ending = Buffer.from('</AppendedData></VTKFile>');
  const bytes = Buffer.concat([Buffer.from(markup), Buffer.from(header.buffer), ...blocks, ending]);
  return new Scratch({ 'large.vti': bytes }).path('large.vti');
}

function cli(words: string[], ...flags: string[]): { stdout: string; stderr: string } {
  return spawnSync(process.execPath, [...flags, CLI, ...words, '--json'], { encoding: 'utf8' });
}

const sound = largeImage();

test('the built command reads a large array, with or without WebAssembly', () => {
  const { stdout } = cli(['info', sound]);
  const { min, max, mean } = JSON.parse(stdout).blocks[0].arrays[0];
  assert.deepEqual([min, max, mean], [0, BLOCKS - 1, (BLOCKS - 1) / 2]);
  assert.equal(cli(['info', sound], NO_ROOM_FOR_WEBASSEMBLY).stdout, stdout);
});

test('a damaged block of a large array is named, whichever thread meets it', () => {
  assert.match(cli(['info', largeImage(555)]).stderr, /zlib block 556 of 600 is damaged \(incorrect data check\)/);
});

test('the built command contours a large image and cuts solids, with or without WebAssembly', () => {
  const contour = { type: 'contour', array: 'p', values: [300.25] };
  const solids = { type: 'threshold', where: 'p > 299.5 && p < 301.5' };
  const slice = { type: 'slice', origin: [60, 30, 300.5], normal: [1, 2, 300] };
  for (const steps of [[contour], [solids, slice]]) {
    const words = ['run', sound, '--pipeline', JSON.stringify(steps)];
    const { stdout } = cli(words);
    assert.ok(JSON.parse(stdout).blocks[0].cells > 7000);
    assert.equal(cli(words, NO_ROOM_FOR_WEBASSEMBLY).stdout, stdout);
  }
});
