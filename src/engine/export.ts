import { blockPaths } from '../data/block-paths';
import type { Block, Dataset } from '../data/dataset';
import { LensError } from '../data/errors';
import { tableOf } from '../data/table';
import { stageOf, type Task } from '../data/task';
import type { Outcome } from '../filters/filter';
import { extractSurface } from '../filters/surface/surface';
import { encodeText } from '../formats/bytes/text';
import { blocksAsCsv, tableAsCsv } from '../formats/csv/write';
import type { WriteOptions } from '../formats/document';
import { stemOf } from '../formats/indexes/file-index';
import { MULTI_BLOCK } from '../formats/indexes/kinds';
import { multiBlockText, type ListedBlock } from '../formats/indexes/write';
import { requireFiniteText } from '../formats/legacy/finite-text';
import { extensionOf, FORMATS } from '../formats/registry';
import { writeStl, type Triangles } from '../formats/stl/write';
import { isWritten, XML_KINDS } from '../formats/xml/kinds';
import { memorySource, type ByteSource } from '../platform/byte-source';
import type { FilePath } from '../platform/file-path';
import { primitivesOf } from './drawing/primitives';
import { mergeBlocks } from './merge-blocks';
import { inNewFolder } from './new-folder';
import { PARALLEL_EXTENSIONS, savePieces } from './pieces/save-pieces';

export interface Save {
  /** With `makesFolder`, the file's folder may not exist yet. */
  (path: string, content: ByteSource, task: Task, makesFolder?: boolean): void;
  /** Removes the files of a failed export, and the folders below `base` that this leaves empty. */
  readonly discard?: (files: readonly string[], base: string) => void;
}

export interface Exported {
  /** What the file holds. */
  readonly blocks: readonly Block[];
  /** The arrays that were left out when blocks were joined. */
  readonly dropped: readonly string[];
}

type BlockWriter = (blocks: readonly Block[], options: WriteOptions, task: Task) => Promise<ByteSource>;

async function blocksAsStl(blocks: readonly Block[], options: WriteOptions, task: Task): Promise<ByteSource> {
  const surfaces: Triangles[] = [];
  for (const [number, { dataset }] of blocks.entries()) {
    const stage = stageOf(task, 'Making triangles', number, blocks.length);
    const surface = await extractSurface(dataset, 1, stage);
    const { triangles } = primitivesOf(surface, new Float32Array(surface.points), stage);
    surfaces.push({ points: surface.points, corners: triangles.points });
  }
  return writeStl(surfaces, options, task);
}

/** Formats that are never read, and take any number of blocks as they are. */
const BLOCK_WRITERS: Readonly<Record<string, BlockWriter | undefined>> = { '.csv': blocksAsCsv, '.stl': blocksAsStl };
const WRITERS = FORMATS.filter((format) => format.write);
const UNWRITTEN = XML_KINDS.filter((kind) => !isWritten(kind)).map(({ extension }) => extension);
export const WRITTEN_EXTENSIONS = [
  ...WRITERS.flatMap(({ extensions }) => extensions),
  MULTI_BLOCK.extension,
  ...PARALLEL_EXTENSIONS,
  ...Object.keys(BLOCK_WRITERS),
].filter((extension) => !UNWRITTEN.includes(extension));

export function requireWritable(name: string, extensions: readonly string[] = WRITTEN_EXTENSIONS): void {
  if (!extensions.includes(extensionOf(name)))
    throw new LensError(`The name ${name} does not say which format to write. End it in ${extensions.join(', ')}.`);
}

/** The bytes of a file of this name that holds the dataset. */
export function exportDataset(dataset: Dataset, name: string, options: WriteOptions, task: Task): Promise<ByteSource> {
  const extension = extensionOf(name);
  const format = WRITERS.find(({ extensions }) => extensions.includes(extension));
  if (!format) throw new LensError(`One dataset cannot be written as ${name}.`);
  return format.write!(dataset, extension, options, task);
}

/** That of the XML format which holds a dataset as it is. */
export function extensionFor(dataset: Dataset | undefined): string {
  return XML_KINDS.filter(isWritten).find(({ kind }) => kind === dataset?.kind)?.extension ?? '.vtu';
}

async function saveMultiBlock(
  blocks: readonly Block[],
  target: FilePath,
  options: WriteOptions,
  save: Save,
  task: Task,
): Promise<void> {
  const stem = stemOf(target.name);
  return inNewFolder(target, save, async (folder, save) => {
    const listed: ListedBlock[] = [];
    for (const [number, place] of blockPaths(blocks).entries()) {
      const { dataset } = blocks[number];
      const path = `${folder}/${stem}_${number}${extensionFor(dataset)}`;
      const stage = stageOf(task, 'Writing blocks', number, blocks.length);
      save(target.join(`../${path}`).path, await exportDataset(dataset, path, options, stage), stage, true);
      listed.push({ path, place });
    }
    save(target.path, memorySource(encodeText(multiBlockText(listed))), task);
  });
}

/** Writes blocks in the format that the target's name says. Any VTK format but .vtm takes them as one mesh. */
export async function saveBlocks(
  blocks: readonly Block[],
  target: FilePath,
  options: WriteOptions,
  save: Save,
  task: Task,
): Promise<Exported> {
  requireWritable(target.name);
  if (blocks.length === 0) throw new LensError('There is no dataset to write.');
  if (extensionOf(target.name) === MULTI_BLOCK.extension) {
    await saveMultiBlock(blocks, target, options, save, task);
    return { blocks, dropped: [] };
  }
  if (PARALLEL_EXTENSIONS.includes(extensionOf(target.name))) return savePieces(blocks, target, options, save, task);
  const write = BLOCK_WRITERS[extensionOf(target.name)];
  if (write) {
    save(target.path, await write(blocks, options, task), task);
    return { blocks, dropped: [] };
  }
  const merged = blocks.length > 1 ? await mergeBlocks(blocks, task) : undefined;
  const dataset = merged?.mesh ?? blocks[0].dataset;
  if (extensionOf(target.name) === '.vtk' && options.encoding === 'ascii') await requireFiniteText(dataset, task);
  save(target.path, await exportDataset(dataset, target.name, options, task), task);
  return { blocks: merged ? [{ name: '', dataset }] : blocks, dropped: merged?.dropped ?? [] };
}

/** Writes a step's result. A .csv file takes its first table, unless `rows` asks for its points or cells. */
export async function saveOutcome(
  { blocks, tables = [] }: Outcome,
  target: FilePath,
  options: WriteOptions,
  save: Save,
  task: Task,
): Promise<Exported> {
  if (tables.length > 0 && extensionOf(target.name) === '.csv' && (!options.rows || blocks.length === 0)) {
    save(target.path, await tableAsCsv(tables[0].columns, task), task);
    return { blocks, dropped: [] };
  }
  const asBlocks = (): Block[] =>
    tables
      .slice(0, 1)
      .map(({ name, columns }) => ({ name, dataset: tableOf(columns.at(0)?.tuples ?? 0, columns, []) }));
  return saveBlocks(blocks.length > 0 ? blocks : asBlocks(), target, options, save, task);
}
