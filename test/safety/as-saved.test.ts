import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LAYOUT_FILE_NAME } from '../../src/formats/fortran/layout/layout';
import { cli, summaryFrom } from '../cli/cli';
import { fixtureBytes } from '../support/fixtures';
import { LEGACY_TRIANGLES, TRIANGLES } from '../support/hand-written';
import { pvd } from '../support/index-texts';
import { Scratch } from '../support/scratch';
import { words } from './hostile/case';

const utf16 = (text: string): Buffer => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

const WAYS: Readonly<Record<string, (text: string) => string | Buffer>> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'UTF-16': utf16,
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
};

const MESH = 'mon résultat.VTU';
const BESIDE = { [MESH]: TRIANGLES.replaceAll('heat', 'température'), 'é.UNF': words(16, 1, 2, 3, 4, 16) };
const json = (value: object): string => `${JSON.stringify(value, null, 1)}\n`;
const fixture = (name: string): string => Buffer.from(fixtureBytes(name)).toString();
const LAYOUTS = [{ files: 'é.*', records: [{ name: 'grid', type: 'UInt8', shape: [4, 4] }] }];

/** A file's name and text, and the arguments that use it, where `@` starts a name in its folder. */
const TEXTS: readonly (readonly [name: string, text: string, ...args: string[]])[] = [
  ['A.VTU', BESIDE[MESH]],
  ['A.VTK', LEGACY_TRIANGLES.replace('heat', 'température')],
  ['A.HTG', fixture('trees/xy-masked-v2-ascii.htg')],
  ['A.TXT', fixture('vtk-array/dense.txt').replace('counts', 'numéros')],
  ['A.PVD', pvd([0.5, MESH])],
  ['A.VTU.SERIES', json({ 'file-series-version': '1.0', files: [{ name: MESH, time: 0.5 }] })],
  [
    'a.pipeline.json',
    json([{ type: 'threshold', where: 'température < 35' }]),
    'run',
    `@${MESH}`,
    '--pipeline',
    '@a.pipeline.json',
  ],
  [LAYOUT_FILE_NAME, json({ version: 1, layouts: LAYOUTS }), 'info', '@é.UNF'],
  ['a.f90', '! é\ninteger(1) :: grid(4, 4)\nwrite(10) grid\n', 'info', '@é.UNF', '--layout', '@a.f90'],
];

for (const [name, text, ...args] of TEXTS) {
  test(`${name} gives the same data however it is saved`, async () => {
    const resultOf = async (content: string | Buffer): Promise<unknown> => {
      const files = Object.entries({ ...BESIDE, [name]: content }).map(([key, value]) => [`à b/${key}`, value]);
      const disk = new Scratch(Object.fromEntries(files));
      const given = (args.length > 0 ? args : ['info', `@${name}`]).map((arg) => arg.replace('@', disk.path('à b/')));
      const { status, out, err } = await cli(...given, '--json');
      assert.equal(status, 0, err);
      return JSON.parse(out.replaceAll(disk.folder, ''));
    };
    const clean = await resultOf(text);
    assert.match(JSON.stringify(clean), /"arrays":\[\{/);
    for (const [way, save] of Object.entries(WAYS)) assert.deepEqual(await resultOf(save(text)), clean, way);
  });
}

test('a step finds an array whose accent is stored apart from its letter', async () => {
  const [path, name] = [new Scratch(BESIDE).path(MESH), 'température'.normalize('NFD')];
  const steps = [
    { type: 'threshold', where: `${name} < 35` },
    { type: 'contour', array: name, values: [15] },
  ];
  assert.equal((await summaryFrom('run', path, '--pipeline', JSON.stringify(steps))).blocks[0].cells, 1);
});
