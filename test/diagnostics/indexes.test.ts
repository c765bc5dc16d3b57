import assert from 'node:assert/strict';
import { readFileSync, symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { cellCount } from '../../src/data/dataset';
import { UNWATCHED } from '../../src/data/task';
import { readBytes } from '../../src/platform/byte-source';
import { openPath, piece, pvd, pvtu, vtm, xmlIndex } from '../support/runs';
import { Scratch, type Files } from '../support/scratch';

const PIECES = { 'a.vtu': piece(), 'b.vtu': piece(50, 1), 'data/Step_0007.vtu': piece() };
const BOTH = pvtu('a.vtu', 'b.vtu');
const STEPS = pvd([0, 'a.vtu'], [0.5, 'b.vtu']);
const SERIES =
  '{\n"file-series-version": "1.0",\n"files": [\n{"name": "a.vtu", "time": 0},\n{"name": "b.vtu", "time": 0.5}\n]}\n';

function image(extent: string, points: number): string {
  const values = `<PointData><DataArray type="Int8" Name="p" format="ascii">${'1 '.repeat(points)}</DataArray></PointData>`;
  return xmlIndex('ImageData', [`<Piece Extent="${extent}">${values}</Piece>`], ` WholeExtent="${extent}"`);
}

function pvti(whole: string, ...extents: string[]): string {
  const pieces = extents.map((extent, number) => `<Piece Extent="${extent}" Source="${number}.vti"/>`);
  return xmlIndex(
    'PImageData',
    ['<PPointData><PDataArray type="Int8" Name="p"/></PPointData>', ...pieces],
    ` WholeExtent="${whole}"`,
  );
}

const HALVES = { '0.vti': image('0 2 0 1 0 0', 6), '1.vti': image('2 4 0 1 0 0', 6) };
const GRID = pvti('0 4 0 1 0 0', '0 2 0 1 0 0', '2 4 0 1 0 0');

interface Case {
  name: string;
  text: string;
  files?: Files;
  problem: string;
  /** The text that the problem marks. */
  at: string;
  message: RegExp;
  repaired?: string;
}

const inPvtu = (text: string) => ({ name: 'all.pvtu', text });
const inPvd = (text: string) => ({ name: 'run.pvd', text });
const inSeries = (text: string) => ({ name: 'run.vtu.series', text });
const inPvti = (text: string, files: Files = HALVES) => ({ name: 'all.pvti', text, files });

function wrongPath(written: string, message: RegExp, severity = 'error'): Case {
  return {
    ...inPvtu(pvtu('a.vtu', written)),
    problem: `${severity} missing-file`,
    at: written,
    message,
    repaired: pvtu('a.vtu', 'data/Step_0007.vtu'),
  };
}

// prettier-ignore
const CASES: Record<string, Case> = {
  'a path from the working folder': wrongPath('run/data/Step_0007.vtu', /not from where the program ran/),
  'a path of another machine': wrongPath('/scratch/job/data/Step_0007.vtu', /absolute/),
  'a Windows drive': wrongPath('C:\\job\\data\\Step_0007.vtu', /absolute/),
  'a folder left out': wrongPath('Step_0007.vtu', /index's folder/),
  'another case': wrongPath('data/step_0007.VTU', /differ in case/),
  'blanks from Fortran': wrongPath('data/Step_   7.vtu  ', /trim\(\)/),
  'other punctuation': wrongPath('data/Step-0007.vtu', /differ slightly/),
  'other letters': { ...inPvd(pvd([3, 'flow_x_3.vtu'])), files: { 'flow_y_3.vtu': piece() }, problem: 'error missing-file', at: 'flow_x_3.vtu', message: /If "flow_y_3.vtu" is meant/ },
  'other decimals': { ...inPvd(pvd([0.05, 'sol_0.05.vtu'])), files: { 'sol_0.5.vtu': piece() }, problem: 'error missing-file', at: 'sol_0.05.vtu', message: /never written/ },
  'a body that appears late': { ...inPvd(pvd([0, 'b1_0.vtu'], [1, 'b1_1.vtu'], [1, 'b2_1.vtu'])), files: { 'b1_0.vtu': piece(), 'b1_1.vtu': piece(), 'b2_1.vtu': piece() }, problem: 'warning duplicate-time', at: 'timestep="1"', message: /If they are blocks/ },
  'Windows separators': wrongPath('data\\Step_0007.vtu', /Windows only/, 'warning'),
  'another number': { ...inPvtu(pvtu('data/Step_0008.vtu')), problem: 'error missing-file', at: 'data/Step_0008.vtu', message: /never written/ },
  'a file that another entry has': { ...inPvtu(pvtu('a.vtu', 'rank1/a.vtu', 'rank2/a.vtu')), problem: 'error missing-file', at: 'rank1/a.vtu', message: /One more file is missing/ },
  'a folder as a piece': { ...inPvtu(pvtu('a.vtu', 'data')), problem: 'error missing-file', at: 'data', message: /not a regular file/ },
  'another type': { ...inPvtu(BOTH.replace('Float32" Name', 'Float64" Name')), problem: 'error piece-mismatch', at: 'type="Float64"', message: /as Float64, but each of the 2 pieces holds it as Float32/, repaired: BOTH },
  'points of another type': { ...inPvtu(BOTH.replace('Float32" Number', 'Float64" Number')), problem: 'error piece-mismatch', at: 'type="Float64"', message: /"Points" is declared as Float64/, repaired: BOTH },
  'components left out': { ...inPvtu(BOTH.replace('"flow" NumberOfComponents="3"', '"flow"')), problem: 'error piece-mismatch', at: '<PDataArray type="Float64" Name="flow"/>', message: /1 component, .* with 3/, repaired: BOTH },
  'another name': { ...inPvtu(BOTH.replace('"heat"', '"Heat"')), problem: 'error piece-mismatch', at: 'Name="Heat"', message: /named "heat" there/, repaired: BOTH },
  'one piece without an array': { ...inPvtu(BOTH), files: { 'b.vtu': piece().replaceAll('heat', 'other') }, problem: 'error piece-mismatch', at: 'Name="heat"', message: /"b.vtu" lacks/ },
  'one piece with another type': { ...inPvtu(BOTH), files: { 'b.vtu': piece().replace('Float32" Name', 'Float64" Name') }, problem: 'error piece-mismatch', at: 'type="Float32"', message: /alike on every rank/ },
  'a piece of another kind': { ...inPvtu(pvtu('a.vtu', '0.vti')), files: HALVES, problem: 'error piece-mismatch', at: '0.vti', message: /holds ImageData/ },
  'a type from another language': { ...inPvtu(BOTH.replace('Float64', 'double')), problem: 'error type-name', at: 'type="double"', message: /Write type="Float64"/, repaired: BOTH },
  'a misspelt attribute': { ...inPvtu(BOTH.replace('Source="b', 'source="b')), problem: 'error xml-syntax', at: 'source="b.vtu"', message: /Write Source/, repaired: BOTH },
  'the type of a serial file': { ...inPvtu(BOTH.replace('type="PUn', 'type="Un')), problem: 'error type-name', at: 'type="UnstructuredGrid"', message: /holds <PUnstructuredGrid>/, repaired: BOTH },
  'neighbours that share no points': { ...inPvti(pvti('0 5 0 1 0 0', '0 2 0 1 0 0', '3 5 0 1 0 0'), { ...HALVES, '1.vti': image('3 5 0 1 0 0', 6) }), problem: 'error extent-gap', at: 'Extent="3 5 0 1 0 0"', message: /starts at 3 and its neighbour ends at 2, so 1 cell/ },
  'a piece that is not listed': { ...inPvti(pvti('0 4 0 1 0 0', '0 2 0 1 0 0')), problem: 'error extent-gap', at: 'WholeExtent="0 4 0 1 0 0"', message: /2 cells lie in no piece, .* 2 4 0 1 0 0/ },
  'a piece that counts from zero': { ...inPvti(GRID, { ...HALVES, '1.vti': HALVES['0.vti'] }), problem: 'error piece-mismatch', at: 'Extent="2 4 0 1 0 0"', message: /its place in the whole grid/ },
  'an extent that its piece lacks': { ...inPvti(GRID.replace('"2 4 0 1', '"1 4 0 1')), problem: 'error piece-mismatch', at: 'Extent="1 4 0 1 0 0"', message: /that file has 2 4 0 1 0 0/, repaired: GRID },
  'a restart': { ...inPvd(pvd([0, 'a.vtu'], [0.5, 'b.vtu'], [0, 'a.vtu'], [0.5, 'b.vtu'])), problem: 'error duplicate-time', at: 'timestep="0"', message: /time 0 is listed twice.*1 more time/, repaired: STEPS },
  'times with too few digits': { ...inPvd(pvd([0, '1.vtu'], [1, '2.vtu'], [1, '3.vtu'])), files: { '1.vtu': piece(), '2.vtu': piece(), '3.vtu': piece() }, problem: 'error duplicate-time', at: 'timestep="1"', message: /"2.vtu" and for "3.vtu"/, repaired: pvd([0, '1.vtu'], [1, '3.vtu']) },
  'one time for all': { ...inPvd(pvd([0, '1.vtu'], [0, '2.vtu'])), files: { '1.vtu': piece(), '2.vtu': piece() }, problem: 'warning duplicate-time', at: 'timestep="0"', message: /All 2 entries/ },
  'a time with a D': { ...inPvd(STEPS.replace('0.5', '0.5D+00')), problem: 'error number-spelling', at: 'timestep="0.5D+00"', message: /as 0.5/, repaired: STEPS },
  'a list that is never closed': { ...inPvd(STEPS.replace(/\n<\/Collection>[^]*/, '\n')), problem: 'error truncated', at: '<DataSet timestep="0.5" part="0" file="b.vtu"/>', message: /without <\/Collection><\/VTKFile>/, repaired: STEPS },
  'an index that lists itself': { name: 'all.vtm', text: vtm('a.vtu', 'all.vtm'), problem: 'error cycle', at: 'all.vtm', message: /all.vtm → all.vtm/ },
  'two that list each other': { name: 'all.vtm', text: vtm('a.vtu', 'run.pvd'), files: { 'run.pvd': pvd([0, 'all.vtm']) }, problem: 'error cycle', at: 'run.pvd', message: /all.vtm → run.pvd → all.vtm/ },
  'a comma after the last step': { ...inSeries(SERIES.replace('0.5}', '0.5},')), problem: 'error json-syntax', at: ',', message: /no comma after/, repaired: SERIES },
  'no comma between steps': { ...inSeries(SERIES.replace('0},', '0}')), problem: 'error json-syntax', at: '{', message: /comma is missing/, repaired: SERIES },
  'a number from Fortran': { ...inSeries(SERIES.replace('0.5', '.500')), problem: 'error number-spelling', at: '.500', message: /Write 0.5/, repaired: SERIES },
  'a series that is cut off': { ...inSeries(SERIES.replace('\n]}\n', ',\n{"name": "c')), problem: 'error truncated', at: 'c', message: /before its list is closed/, repaired: SERIES },
  'a time twice in a series': { ...inSeries(SERIES.replace('[\n', '[\n{"name": "b.vtu", "time": 0},\n')), problem: 'error duplicate-time', at: '0', message: /only one of them/, repaired: SERIES },
};

async function examined(name: string, text: string, files: Files = {}) {
  const scratch = new Scratch({ ...PIECES, ...files, [name]: text });
  const file = openPath(scratch.path(name));
  const problems = await file.problems('values', UNWATCHED);
  const repaired = Buffer.from(readBytes(await file.repaired(UNWATCHED))).toString();
  return { scratch, file, problems, repaired, codes: problems.map(({ severity, code }) => `${severity} ${code}`) };
}

for (const [cause, { name, text, files, problem, at, message, repaired }] of Object.entries(CASES)) {
  test(`${cause} is one ${problem}`, async () => {
    const found = await examined(name, text, files);
    assert.deepEqual(found.codes, [problem]);
    const [{ span, message: said }] = found.problems;
    assert.equal(readFileSync(found.scratch.path(name)).subarray(span.start, span.end).toString(), at);
    assert.match(said, message);
    assert.equal(found.repaired, repaired ?? text);
    await found.file.reading(UNWATCHED);
  });
}

test('what the index does not declare, or declares in the wrong section, is added', async () => {
  const [heat, points] = [/<PPointData>.*\n/, /<PPoints>.*\n/];
  const cases: [string, string[]][] = [
    [BOTH.replace(heat, ''), ['warning piece-mismatch']],
    [BOTH.replace(heat, '<PPointData/>\n'), ['warning piece-mismatch']],
    [BOTH.replace(points, ''), ['error missing-line']],
    [
      BOTH.replace(heat, '').replace('<PCellData>', '<PCellData><PDataArray type="Float32" Name="heat"/>'),
      ['error piece-mismatch'],
    ],
  ];
  for (const [text, codes] of cases) {
    const found = await examined('all.pvtu', text);
    assert.deepEqual(found.codes, codes);
    assert.deepEqual((await examined('all.pvtu', found.repaired)).codes, []);
  }
});

test("a piece's own fault gives its index no error", async () => {
  const swapped = piece()
    .replaceAll('PointData', 'X')
    .replaceAll('CellData', 'PointData')
    .replaceAll('<X', '<CellData')
    .replace('</X', '</CellData');
  for (const broken of [swapped, piece().slice(0, 300), '', piece().replace('Float32" Name', 'float" Name')])
    assert.deepEqual((await examined('all.pvtu', BOTH, { 'b.vtu': broken })).codes, []);
});

test('ranks that share every time, and parts with their own steps, are no duplicates', async () => {
  const files = Object.fromEntries(['0_0', '0_1', '1_0', '1_1', '1_2'].map((name) => [`${name}.vtu`, piece()]));
  const lists = [
    pvd([0, '0_0.vtu'], [0, '0_1.vtu'], [1, '1_0.vtu'], [1, '1_1.vtu'], [1, '1_2.vtu']),
    pvd([0, '0_0.vtu'], [1, '1_0.vtu'], [0, '0_1.vtu'], [1, '1_1.vtu']),
    pvd([0, '0_0.vtu'], [0, 'a.vtu'], [1, '1_0.vtu'], [2, '1_1.vtu']),
    pvd([0, 'a.vtu', 0], [0, 'a.vtu', 1], [1, 'a.vtu', 0]),
  ];
  for (const text of lists) assert.deepEqual((await examined('run.pvd', text, files)).codes, [], text);
});

test('a cycle through a link ends, and the other blocks are shown', async () => {
  const scratch = new Scratch({ ...PIECES, 'all.vtm': vtm('a.vtu', 'here/all.vtm') });
  symlinkSync('.', scratch.path('here'));
  const file = openPath(scratch.path('all.vtm'));
  assert.deepEqual(
    (await file.problems('values', UNWATCHED)).map(({ code }) => code),
    ['cycle'],
  );
  assert.equal(cellCount((await file.content(UNWATCHED)).blocks[0].dataset), 2);
});

test('an index that is cut, flipped or spliced anywhere gives data or a failure', async () => {
  const scratch = new Scratch({ ...PIECES, ...HALVES });
  for (const [name, text] of Object.entries({
    'x.pvtu': BOTH,
    'x.pvti': GRID,
    'x.pvd': STEPS,
    'x.vtm': vtm('a.vtu', 'b.vtu'),
    'x.series': SERIES,
  })) {
    for (let at = 0; at < text.length; at += 2) {
      for (const damaged of [
        text.slice(0, at),
        text.slice(0, at) + '"<x'[at % 3] + text.slice(at + 1),
        text.slice(0, at) + text.slice(at + 9),
      ]) {
        scratch.write({ [name]: damaged });
        const file = openPath(scratch.path(name));
        const { content, failure } = await file.reading(UNWATCHED);
        const problems = await file.problems('values', UNWATCHED);
        assert.ok(content?.blocks.length || (problems.length > 0 && (content ?? failure)), damaged);
        await file.repaired(UNWATCHED);
      }
    }
  }
});
