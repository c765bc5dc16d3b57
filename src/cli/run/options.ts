import { messageOf } from '../../data/errors';
import { chainTo, SOURCE } from '../../data/steps';
import { listOf, quoted } from '../../data/wording';
import { requireWritable, WRITTEN_EXTENSIONS } from '../../engine/export';
import { PARALLEL_EXTENSIONS } from '../../engine/pieces/save-pieces';
import { parsePipelineText } from '../../filters/pipeline-file';
import type { Stage } from '../../filters/stages';
import { decodeText } from '../../formats/bytes/text';
import { transcodeUtf16 } from '../../formats/bytes/utf16';
import type { WriteOptions } from '../../formats/document';
import { COLLECTION } from '../../formats/indexes/kinds';
import { extensionOf } from '../../formats/registry';
import { readBytes } from '../../platform/byte-source';
import type { ReadingChoices } from '../../platform/file-path';
import { FileSource } from '../../platform/node/file-source';
import { onlyPath, timeOption, UsageError, type Options, type Output } from '../command';
import { readingChoices } from '../reading-options';

/** What `run` was asked to do. */
export interface Request {
  readonly path: string;
  readonly chain: readonly Stage[];
  readonly time?: number;
  readonly target?: string;
  readonly writing: WriteOptions;
  readonly reading: ReadingChoices;
  readonly isJson: boolean;
}

function asUsage<T>(attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

function readText(path: string): string {
  const source = new FileSource(path);
  try {
    return decodeText(readBytes(transcodeUtf16(source)?.source ?? source));
  } finally {
    source.close();
  }
}

/** A step is named by its id, or by its place in the list from 1. */
function stepNamed(stages: readonly Stage[], name: string): number {
  const names = stages.map(({ id }, index) => id ?? String(index + 1));
  const byId = stages.findIndex(({ id }) => id === name);
  if (byId >= 0 || name === SOURCE) return byId;
  if (/^\d+$/.test(name) && stages[Number(name) - 1]) return Number(name) - 1;
  throw new UsageError(`The pipeline has no step ${quoted(name)}. --step takes ${[SOURCE, ...names].join(', ')}.`);
}

function otherEndsNote(stages: readonly Stage[]): string | undefined {
  const inputs = stages.map((_, index) => chainTo(stages, index).at(-2));
  const ends = stages.flatMap((stage, index) =>
    index === stages.length - 1 || inputs.includes(stage)
      ? []
      : [`${stage.id ? quoted(stage.id) : index + 1} (${stage.filter.type})`],
  );
  if (ends.length === 0) return undefined;
  return `note: This is the result of the last step. The pipeline also ends in ${listOf(ends)}, which --step can choose.`;
}

function chainOption({ pipeline = '[]', step }: Options, output: Output): Stage[] {
  const given = String(pipeline);
  const { stages } = asUsage(() => parsePipelineText(/^\s*[[{]/.test(given) ? given : readText(given)));
  const note = step === undefined && otherEndsNote(stages);
  if (note) output.err(note);
  return chainTo(stages, step === undefined ? stages.length - 1 : stepNamed(stages, String(step)));
}

function writeOptions(options: Options, extension: string): WriteOptions {
  const { encoding = 'raw', compress, rows, 'ghost-layers': layers, 'rank-folders': folders } = options;
  if (encoding !== 'raw' && encoding !== 'base64' && encoding !== 'ascii')
    throw new UsageError('--encoding is raw, base64 or ascii.');
  if (compress && encoding === 'ascii') throw new UsageError('ASCII cannot be compressed.');
  if (rows !== undefined && rows !== 'points' && rows !== 'cells') throw new UsageError('--rows is points or cells.');
  if (rows && extension !== '.csv') throw new UsageError('--rows is for a .csv file.');
  if (layers !== undefined && !/^\d\d?$/.test(String(layers)))
    throw new UsageError('--ghost-layers needs a whole number from 0 to 99.');
  if ((layers || folders) && ![...PARALLEL_EXTENSIONS, COLLECTION.extension].includes(extension))
    throw new UsageError(`--${layers ? 'ghost-layers' : 'rank-folders'} is for a .pvtu, .pvtp or .pvd file.`);
  return {
    encoding,
    compress: compress === true,
    rows,
    ghostLayers: Number(layers ?? 0),
    rankFolders: folders === true,
  };
}

/** The encodings of the formats that are never compressed, and of no file at all. */
const PLAIN_ENCODINGS: Partial<Record<string, readonly unknown[]>> = {
  '': [],
  '.csv': ['ascii'],
  '.npy': ['raw'],
  '.stl': ['raw', 'ascii'],
};

function idleFlags({ encoding, compress }: Options, extension: string): string[] {
  const taken = PLAIN_ENCODINGS[extension];
  if (!taken) return [];
  return [
    ...(compress ? ['--compress'] : []),
    ...(encoding && !taken.includes(encoding) ? [`--encoding ${String(encoding)}`] : []),
  ];
}

export function isSeriesName(target: string | undefined): boolean {
  return extensionOf(target ?? '') === COLLECTION.extension;
}

export function requestOf(paths: readonly string[], options: Options, output: Output): Request {
  const target = options.output as string | undefined;
  const [path, chain, time] = [onlyPath(paths), chainOption(options, output), timeOption(options)];
  if (target !== undefined) asUsage(() => requireWritable(target, [...WRITTEN_EXTENSIONS, COLLECTION.extension]));
  const writing = writeOptions(options, extensionOf(target ?? ''));
  for (const flag of idleFlags(options, extensionOf(target ?? '')))
    output.err(
      `note: ${flag} has no effect ${target === undefined ? 'without -o' : `on a ${extensionOf(target)} file`}.`,
    );
  return { path, chain, time, target, writing, reading: readingChoices(options), isJson: options.json === true };
}
