import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { UNWATCHED } from '../../src/data/task';
import { arrayDocumentOf } from '../../src/engine/arrays/array-file';
import { extensionFor, saveBlocks } from '../../src/engine/export';
import { OpenFile } from '../../src/engine/open-file';
import type { WriteOptions } from '../../src/formats/document';
import { DiskPath } from '../../src/platform/node/disk-path';
import { writeAtomically } from '../../src/platform/node/write-file';
import { cli } from '../cli/cli';
import { onFile, seedsFor } from '../diagnostics/effort';
import { contentsOfDraft, contentsOfFile, type Contents } from '../diagnostics/generator/contents';
import { Dice, times } from '../diagnostics/generator/dice';
import { isGrid, KINDS, STORAGES, type Draft, type Kind } from '../diagnostics/generator/draft';
import { rounded } from '../diagnostics/generator/meshes';
import { print } from '../diagnostics/generator/print';
import { randomDraft } from '../diagnostics/generator/random-draft';
import { pvd } from '../support/index-texts';
import { Scratch } from '../support/scratch';
import { arraysOn, cellByCell, cornersInGrid, csvColumns, sizesOf, stlCorners } from './written';

const ASCII: WriteOptions = { encoding: 'ascii' };
const BINARY = (['base64', 'raw'] as const).flatMap((encoding) => [{ encoding }, { encoding, compress: true }]);

/** Without an extension, that of the dataset's own XML format. */
const FORMS: readonly (readonly [extension: string | undefined, options: WriteOptions])[] = [
  ...[ASCII, ...BINARY].map((options) => [undefined, options] as const),
  ['.vtk', ASCII],
  ['.vtk', { encoding: 'raw' }],
  ['.vtm', {}],
];

/** A legacy file has a grid's sizes and not its extent, and a polyhedron's faces and not the order of its points. */
function keptByLegacy(contents: Contents, kind: Kind): Contents {
  const cells = contents.cells.map((ids, cell) => {
    if (kind !== 'UnstructuredGrid' && kind !== 'PolyData') return ids.map((end, i) => end - ids[i & ~1]);
    return contents.types?.[cell] === CellType.Polyhedron ? ids.toSorted((a, b) => a - b) : ids;
  });
  return { ...contents, cells };
}

const ENCODINGS = [['raw'], ['base64', '--compress'], ['ascii']].map((words) => ['--encoding', ...words]);
const EXTENSIONS = {
  UnstructuredGrid: 'vtu',
  PolyData: 'vtp',
  ImageData: 'vti',
  RectilinearGrid: 'vtr',
  StructuredGrid: 'vts',
};

/** A random file on a disk. */
class Source {
  readonly dice: Dice;
  readonly draft: Draft;
  readonly expected: Contents;
  readonly disk = new Scratch();
  /** The point ids of each cell. */
  readonly corners: number[][];

  constructor(kind: Kind, seed: number) {
    this.dice = new Dice(seed);
    this.draft = randomDraft(kind, STORAGES[0], this.dice);
    this.expected = contentsOfDraft(this.draft);
    this.corners = isGrid(this.draft) ? cornersInGrid(this.expected) : this.expected.cells;
    this.disk.write({ random: print(this.draft) });
  }

  /** Gives the bytes that a command writes. */
  async write(command: string, input: string, output: string, ...flags: string[]): Promise<Buffer> {
    const { status, err } = await cli(command, this.disk.path(input), '-o', this.disk.path(output), ...flags);
    assert.equal(status, 0, err);
    return readFileSync(this.disk.path(output));
  }

  async open(name: string): Promise<OpenFile> {
    const place = new DiskPath(this.disk.path(name));
    const file = new OpenFile(name, place.open(), place);
    const errors = (await file.problems('values', UNWATCHED)).filter(({ severity }) => severity === 'error');
    assert.deepEqual(errors, [], name);
    return file;
  }
}

function forRandomFiles(
  title: string,
  kinds: readonly Kind[],
  count: number,
  check: (source: Source) => Promise<void>,
): void {
  for (const kind of kinds) {
    test(`a random ${kind} ${title}`, async () => {
      for (const seed of seedsFor(`${title} ${kind}`, count)) {
        const source = new Source(kind, seed);
        await onFile(seed, print(source.draft), title, () => check(source));
      }
    });
  }
}

forRandomFiles('is read back from every form that holds it whole', KINDS, 4, async (source) => {
  const { draft, expected, disk } = source;
  const { blocks } = await OpenFile.fromBytes('random', print(draft)).content(UNWATCHED);
  for (const [extension = extensionFor(blocks[0].dataset), options] of FORMS) {
    const place = new DiskPath(disk.path(`written${extension}`));
    await saveBlocks(blocks, place, options, writeAtomically, UNWATCHED);
    const kept = extension === '.vtk' ? keptByLegacy : (contents: Contents): Contents => contents;
    const read = await contentsOfFile(await source.open(place.name));
    assert.deepEqual(kept(read, draft.kind), kept(expected, draft.kind), `${extension} ${JSON.stringify(options)}`);
  }
});

forRandomFiles('is read back from an index of its pieces', KINDS, 2, async (source) => {
  const { draft, expected, disk } = source;
  const extension = EXTENSIONS[draft.kind];
  for (const [number, piece] of draft.pieces.entries())
    disk.write({ [`pieces/${number}.${extension}`]: print({ ...draft, pieces: [piece] }) });
  await source.write('index', 'pieces', `whole.p${extension}`);
  assert.deepEqual(await contentsOfFile(await source.open(`whole.p${extension}`)), expected);
});

forRandomFiles('keeps every cell in a parallel file', KINDS, 2, async (source) => {
  const { draft, expected, corners, dice } = source;
  for (const name of draft.kind === 'PolyData' ? ['a.pvtu', 'a.pvtp'] : ['a.pvtu']) {
    await source.write('run', 'random', name, ...dice.pick(ENCODINGS));
    const read = await contentsOfFile(await source.open(name));
    assert.deepEqual(cellByCell(read, read.cells), cellByCell(expected, corners), name);
  }
});

forRandomFiles('is read back as a step of a .pvd', KINDS, 1, async (source) => {
  const { draft, dice, disk } = source;
  const steps = [draft, randomDraft(draft.kind, STORAGES[0], dice)].map((step) => ({ ...step, fields: [] }));
  const stepTimes = [-dice.fraction(), 1e9 * dice.fraction()];
  disk.write({
    'a.xml': print(steps[0]),
    'b.xml': print(steps[1]),
    'in.pvd': pvd([stepTimes[0], 'a.xml'], [stepTimes[1], 'b.xml']),
  });
  await source.write('run', 'in.pvd', 'out.pvd', ...dice.pick(ENCODINGS));
  const file = await source.open('out.pvd');
  assert.deepEqual((await file.content(UNWATCHED)).times, stepTimes);
  for (const [step, time] of stepTimes.entries())
    assert.deepEqual(await contentsOfFile(file, time), contentsOfDraft(steps[step]));
});

forRandomFiles('keeps every value in a .csv', KINDS, 2, async (source) => {
  const { expected, corners } = source;
  for (const place of ['point', 'cell'] as const) {
    const columns = csvColumns(String(await source.write('run', 'random', 'a.csv', '--rows', `${place}s`)));
    for (const { name, type, components, values } of arraysOn(expected, place)) {
      const own = times(components, (i) => columns.get(components > 1 ? `${name}:${i}` : name)!);
      const read = own[0].flatMap((_, row) => own.map((column) => column[row]));
      assert.deepEqual(rounded(read, type), values, name);
    }
    const rows = place === 'cell' ? corners : times(expected.points.length / 3, (id) => [id]);
    for (const [axis, name] of [...'xyz'].entries()) {
      const means = rows.map((ids) => ids.reduce((sum, id) => sum + expected.points[3 * id + axis], 0) / ids.length);
      assert.equal(columns.get(name)!.length, rows.length);
      assert.ok(
        columns.get(name)!.every((value, row) => Math.abs(value - means[row]) <= 1e-7 * Math.abs(value) + 1e-12),
        name,
      );
    }
  }
});

const GRIDS = ['ImageData', 'RectilinearGrid', 'StructuredGrid'] as const;

forRandomFiles('keeps its first array in a .npy', GRIDS, 3, async (source) => {
  const place = arraysOn(source.expected, 'point').length > 0 ? 'point' : 'cell';
  const [{ components, values }] = arraysOn(source.expected, place);
  const bytes = await source.write('run', 'random', 'a.npy');
  const [variable] = (await arrayDocumentOf(await source.open('a.npy'), UNWATCHED))!.variables;
  const { shape, payload } = variable.at(0);
  const sizes = [...sizesOf(source.expected.cells, place), components].filter((size) => size > 1);
  assert.deepEqual([variable.order, shape], ['F', sizes]);
  const planes = times(components, (component) => values.filter((_, i) => i % components === component));
  assert.deepEqual([...(await payload.read(0, Infinity, UNWATCHED))].map(Number), planes.flat());
  assert.deepEqual(await source.write('run', 'a.npy', 'b.npy'), bytes);
});

forRandomFiles('keeps its outer faces in an .stl', GRIDS, 2, async (source) => {
  const { points, cells } = source.expected;
  const corners = stlCorners(await source.write('run', 'random', 'a.stl'));
  assert.deepEqual(stlCorners(await source.write('run', 'random', 'b.stl', '--encoding', 'ascii')), corners);
  const [[nx, ny, nz], [cx, cy, cz]] = [sizesOf(cells, 'point'), sizesOf(cells, 'cell')];
  assert.equal(corners.length, 6 * (nz > 1 ? 2 * (cx * cy + cy * cz + cz * cx) : cx * cy));
  const isEnd = (index: number, size: number) =>
    Math.floor(index) % size === 0 || Math.floor(index) % size === size - 1;
  const outer = times(nx * ny * nz, (id) => id).filter(
    (id) => isEnd(id, nx) || isEnd(id / nx, ny) || isEnd(id / nx / ny, nz),
  );
  const positions = outer.map((id) => points.slice(3 * id, 3 * id + 3).map(Math.fround));
  assert.deepEqual(new Set(corners.map(String)), new Set(positions.map(String)));
});
