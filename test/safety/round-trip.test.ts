import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { UNWATCHED } from '../../src/data/task';
import { extensionFor, saveBlocks } from '../../src/engine/export';
import { OpenFile } from '../../src/engine/open-file';
import type { WriteOptions } from '../../src/formats/document';
import { DiskPath } from '../../src/platform/node/disk-path';
import { writeAtomically } from '../../src/platform/node/write-file';
import { onFile, seedsFor } from '../diagnostics/effort';
import { contentsOfDraft, contentsOfFile, type Contents } from '../diagnostics/generator/contents';
import { Dice } from '../diagnostics/generator/dice';
import { KINDS, STORAGES, type Kind } from '../diagnostics/generator/draft';
import { print } from '../diagnostics/generator/print';
import { randomDraft } from '../diagnostics/generator/random-draft';
import { Scratch } from '../support/scratch';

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

for (const kind of KINDS) {
  test(`a random ${kind} is read back from every form that holds it whole`, async () => {
    const disk = new Scratch();
    for (const seed of seedsFor(`round trip ${kind}`, 4)) {
      const dice = new Dice(seed);
      const draft = randomDraft(kind, STORAGES[0], dice);
      const [bytes, expected] = [print(draft), contentsOfDraft(draft)];
      const { blocks } = await OpenFile.fromBytes('random', bytes).content(UNWATCHED);
      for (const [extension = extensionFor(blocks[0].dataset), options] of FORMS) {
        await onFile(seed, bytes, `${extension} ${JSON.stringify(options)}`, async () => {
          const place = new DiskPath(disk.path(`written${extension}`));
          await saveBlocks(blocks, place, options, writeAtomically, UNWATCHED);
          const file = new OpenFile(place.name, place.open(), place);
          const errors = (await file.problems('values', UNWATCHED)).filter(({ severity }) => severity === 'error');
          assert.deepEqual(errors, []);
          const kept = extension === '.vtk' ? keptByLegacy : (contents: Contents): Contents => contents;
          assert.deepEqual(kept(await contentsOfFile(file), kind), kept(expected, kind));
        });
      }
    }
  });
}
