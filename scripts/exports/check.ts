// Writes the result of every type of step in every format that holds it, and has VTK read each file.
// Usage: npx tsx scripts/exports/check.ts
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { allArrays, cellCount, isMesh, pointCount, type Block, type Dataset } from '../../src/data/dataset';
import { LensError } from '../../src/data/errors';
import { hiddenPoints } from '../../src/data/ghosts';
import { UNWATCHED } from '../../src/data/task';
import { withPoints } from '../../src/data/trees/leaf-mesh';
import { primitivesOf } from '../../src/engine/drawing/primitives';
import { saveOutcome, type Exported } from '../../src/engine/export';
import { OpenFile } from '../../src/engine/open-file';
import { sourceOf } from '../../src/engine/pipeline/source';
import { Run } from '../../src/engine/runs/run';
import type { Outcome } from '../../src/filters/filter';
import { runChain } from '../../src/filters/pipeline';
import { FILTERS } from '../../src/filters/registry';
import { parsePipeline } from '../../src/filters/stages';
import { extractSurface } from '../../src/filters/surface/surface';
import type { WriteOptions } from '../../src/formats/document';
import { DiskPath } from '../../src/platform/node/disk-path';
import { writeAtomically } from '../../src/platform/node/write-file';

const ROOT = new DiskPath(fileURLToPath(import.meta.url)).join('../../..');
const INPUTS = [
  ...[
    'ascii.vti',
    'ascii.vtr',
    'ascii.vts',
    'ascii.vtp',
    'ascii.vtu',
    'polyhedra.vtu',
    'lagrange.vtu',
    'steps.vtu',
  ].map((name) => `xml/${name}`),
  ...['runs/blocks.vtm', 'runs/overlapping.vthb', 'runs/ghosted.pvtu', 'trees/solid-v2-raw-zlib.htg'],
].map((path) => ROOT.join(`test/fixtures/${path}`));
/** These hold any result. The others hold only some kinds. */
const UNIVERSAL = ['.vtu', '.vtk', '.vtm', '.csv'];
const EXTENSIONS = [...UNIVERSAL, '.vtp', '.vti', '.vtr', '.vts', '.stl'];
const OPTIONS: WriteOptions[] = [{}, { encoding: 'ascii' }, { encoding: 'base64' }, { compress: true }];

async function unlessRefused<T>(job: Promise<T>): Promise<T | undefined> {
  return job.catch((error: unknown) => (error instanceof LensError ? undefined : Promise.reject(error)));
}

async function resultOf(type: string, place: DiskPath): Promise<Outcome> {
  const file = new OpenFile(place.name, place.open(), place);
  const run = new Run(file, undefined, false);
  const { content, time } = await run.step(undefined, UNWATCHED);
  const stages = parsePipeline([{ type, ...(type === 'compare' && { file: place.path }) }]);
  return runChain(content!.blocks, stages, sourceOf(run, file, { time }), UNWATCHED);
}

async function sumOver(blocks: readonly Block[], countOf: (dataset: Dataset) => Promise<number>): Promise<number> {
  return (await Promise.all(blocks.map(({ dataset }) => countOf(dataset)))).reduce((a, b) => a + b, 0);
}

async function triangleCount(dataset: Dataset): Promise<number> {
  const surface = await extractSurface(dataset, 1, UNWATCHED);
  return primitivesOf(surface, new Float32Array(surface.points), UNWATCHED).triangles.cells.length;
}

async function rowCount(dataset: Dataset): Promise<number> {
  if (isMesh(dataset) && dataset.table) return dataset.table.rows;
  return pointCount(withPoints(dataset)) - ((await hiddenPoints(dataset, UNWATCHED))?.filter(Boolean).length ?? 0);
}

/** What VTK should find. It keeps no arrays on points or cells that are not there. */
async function countsOf(extension: string, { tables }: Outcome, blocks: readonly Block[]): Promise<unknown> {
  if (extension === '.stl') return sumOver(blocks, triangleCount);
  if (extension === '.csv') return tables?.length ? tables[0].columns[0].tuples : sumOver(blocks, rowCount);
  return blocks.map(({ dataset }) => ({
    points: pointCount(withPoints(dataset)),
    cells: cellCount(dataset),
    arrays: allArrays(dataset)
      .filter(({ array }) => array.tuples > 0)
      .map(({ on, array }) => [on, array.name, array.components, array.tuples]),
  }));
}

async function exportAll(folder: string): Promise<{ path: string; counts: unknown }[]> {
  const exports = [];
  for (const [number, { type }] of FILTERS.entries()) {
    const before = exports.length;
    for (const [turn, input] of INPUTS.entries()) {
      const outcome = await unlessRefused(resultOf(type, input));
      for (const extension of outcome ? EXTENSIONS : []) {
        const path = join(folder, `${type}-${input.name}${extension}`);
        const rows = outcome!.tables?.length ? undefined : 'points';
        const save = (options: WriteOptions): Promise<Exported> =>
          saveOutcome(outcome!, new DiskPath(path), { ...options, rows }, writeAtomically, UNWATCHED);
        const options = OPTIONS[(number + turn) % (['.vtk', '.stl'].includes(extension) ? 2 : 4)];
        // Legacy text holds no NaN.
        const saved = (await unlessRefused(save(options))) ?? (UNIVERSAL.includes(extension) && (await save({})));
        if (saved) exports.push({ path, counts: await countsOf(extension, outcome!, saved.blocks) });
      }
    }
    if (exports.length === before) throw new Error(`The step "${type}" runs on none of the inputs.`);
  }
  return exports;
}

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'vtk-lens-exports-'));
  try {
    const list = join(folder, 'exports.json');
    writeFileSync(list, JSON.stringify(await exportAll(folder)));
    console.log(`Wrote the results of ${FILTERS.length} types of step on ${INPUTS.length} inputs.`);
    const reader = ROOT.join('scripts/exports/read.py').path;
    process.exitCode = spawnSync('/usr/bin/python3', [reader, list], { stdio: 'inherit' }).status ?? 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

void main();
