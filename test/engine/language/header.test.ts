import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import type { OutlineItem } from '../../../src/engine/language/results';
import { LEGACY_TRIANGLES, rawImage, TRIANGLES } from '../../support/hand-written';
import { serviceFor, textIn } from './service';

const report = (content: string | Uint8Array) => serviceFor(content).report('values', UNWATCHED);
const flatten = (items: readonly OutlineItem[]): OutlineItem[] =>
  items.flatMap((item) => [item, ...flatten(item.children)]);

test('text values fold to one line, and short ones stay', async () => {
  const { header, isText } = await report(TRIANGLES);
  assert.match(header, /Name="heat" format="ascii">\n +⋯ 29 bytes of text ⋯\n +<\/DataArray>/);
  assert.match(header, />0 1 2 0 2 3</);
  assert.equal(isText, true);
});

test('raw data is one named line, and the file is no text', async () => {
  const { header, isText } = await report(rawImage());
  assert.ok(header.endsWith('_\n⋯ "density", 100 bytes raw ⋯\n  </AppendedData>\n</VTKFile>\n'), header);
  assert.equal(isText, false);
});

test('a legacy file keeps its keywords', async () => {
  const { header } = await report(LEGACY_TRIANGLES);
  assert.match(header, /POINTS 4 float\n⋯ [^\n]* ⋯\nCELLS 2 8\n/);
});

const SAVED_AS: Record<string, (text: string) => string | Uint8Array> = {
  'UTF-8': (text) => text,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
};

for (const [form, save] of Object.entries(SAVED_AS)) {
  test(`a problem within a fold is shown and marked in both views, in ${form}`, async () => {
    const text = TRIANGLES.replace('30.5', '3.05D+01')
      .replaceAll('heat', 'Wärme🔥')
      .replace(/>\s+10.5 20.5\s+/, '>10.5 20.5 ');
    const { header, problems } = await report(save(text));
    const problem = problems.find(({ code }) => code === 'number-spelling')!;
    assert.equal(textIn(header, problem.header.range), '3.05D+01');
    assert.equal(textIn(text, problem.text!.range), '3.05D+01');
  });
}

test('an excerpt from a long line has whole values only', async () => {
  const values = Array.from({ length: 40 }, (_, i) => (i === 20 ? '1.5D+01' : `${1000 + i}.25`)).join(' ');
  const field = `<FieldData><DataArray type="Float32" Name="f" NumberOfTuples="40" format="ascii">${values}</DataArray></FieldData>`;
  const { header, problems } = await report(TRIANGLES.replace('<Piece', `${field}<Piece`));
  assert.match(header, /of text ⋯ (10\d\d\.25 )+1\.5D\+01( 10\d\d\.25)+ ⋯<\/DataArray>/);
  assert.equal(textIn(header, problems[0].header.range), '1.5D+01');
});

test('the outline gives each array its type and shape, at its tag in either view', async () => {
  const service = serviceFor(TRIANGLES);
  const { header } = await service.report('layout', UNWATCHED);
  for (const [view, text] of [
    ['text', TRIANGLES],
    ['header', header],
  ] as const) {
    const items = flatten(await service.outline(view, UNWATCHED));
    assert.deepEqual(
      items.slice(0, 6).map(({ name, detail }) => `${name} ${detail}`.trim()),
      [
        ...['UnstructuredGrid', 'Piece 4 points, 2 cells', 'PointData', 'heat Float32 [4]'],
        ...['CellData', 'flow Float64 [2 × 3]'],
      ],
    );
    assert.match(textIn(text, items[5].heading), /^<DataArray type="Float64" Name="flow"[^>]*>$/);
    assert.match(textIn(text, items[5].range), /^<DataArray[^]*<\/DataArray>$/);
  }
});

test('every sample has a short header with no control characters, and an outline that points at its arrays', async () => {
  for (const name of readdirSync('samples').filter((file) => /\.vt[uiprs]$/.test(file))) {
    const service = serviceFor(readFileSync(`samples/${name}`));
    const { header } = await service.report('values', UNWATCHED);
    assert.ok(header.length < 5000 && !/[^\P{Cc}\n\t]/u.test(header), name);
    const arrays = flatten(await service.outline('header', UNWATCHED)).filter(({ kind }) => kind === 'array');
    assert.ok(arrays.length > 0);
    for (const { heading } of arrays) assert.match(textIn(header, heading), /^<DataArray[^<]*>$/);
  }
});

test('an empty file, and one that is not VTK, have a header and a problem in it', async () => {
  for (const content of ['', 'hello\n', Uint8Array.from({ length: 5000 }, (_, i) => (i * 37 + 128) % 256)]) {
    const { header, problems } = await report(content);
    assert.ok(header.length < 100);
    assert.deepEqual(
      problems.map(({ code, header: { range } }) => [code, range.start]),
      [['signature', { line: 0, character: 0 }]],
    );
  }
});
