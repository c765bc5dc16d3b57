import type { Block, Content } from '../data/dataset';
import { LensError, messageOf } from '../data/errors';
import { UNWATCHED } from '../data/task';
import { printable } from '../data/wording';
import { arrayAsNpy, arrayDocumentOf } from '../engine/arrays/array-file';
import { exportDataset, formatForName } from '../engine/export';
import type { OpenFile } from '../engine/open-file';
import { summarize } from '../engine/summary';
import type { Filter } from '../filters/filter';
import { FILTERS, parsePipeline, runPipeline, type Stage } from '../filters/pipeline';
import { decodeText } from '../formats/bytes/text';
import { transcodeUtf16 } from '../formats/bytes/utf16';
import type { WriteOptions } from '../formats/document';
import { extensionOf } from '../formats/registry';
import { readBytes } from '../platform/byte-source';
import { FileSource } from '../platform/node/file-source';
import { isSameFile, writeAtomically } from '../platform/node/write-file';
import { onlyPath, timeOption, toJson, UsageError, type Command, type Options } from './command';
import { errorsOf, noteRepairs, withFile } from './input';
import { READING_HELP, READING_OPTIONS, readingChoices } from './reading-options';
import { summaryText } from './summary-text';

function filterHelp({ type, description, parameters }: Filter): string {
  const lines = Object.entries(parameters).map(([name, parameter]) => {
    const fallback = 'default' in parameter ? ` Default: ${JSON.stringify(parameter.default)}.` : '';
    return `    ${name.padEnd(10)} ${parameter.description}${fallback}`;
  });
  return [`  ${type}: ${description}`, ...lines].join('\n');
}

function asUsage<T>(attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    throw new UsageError(
      error instanceof SyntaxError ? `The pipeline is not valid JSON: ${error.message}.` : messageOf(error),
    );
  }
}

function readText(path: string): string {
  const source = new FileSource(path);
  try {
    return decodeText(readBytes(transcodeUtf16(source)?.source ?? source)).replace(/^\ufeff/, '');
  } finally {
    source.close();
  }
}

function pipelineOption({ pipeline = '[]' }: Options): Stage[] {
  const given = String(pipeline);
  return asUsage(() => parsePipeline(JSON.parse(/^\s*[[{]/.test(given) ? given : readText(given))));
}

function writeOptions({ encoding = 'raw', compress }: Options): WriteOptions {
  if (encoding !== 'raw' && encoding !== 'base64' && encoding !== 'ascii')
    throw new UsageError('--encoding is raw, base64 or ascii.');
  if (compress && encoding === 'ascii') throw new UsageError('ASCII cannot be compressed.');
  return { encoding, compress: compress === true };
}

async function filtered(file: OpenFile, stages: readonly Stage[], time: number | undefined): Promise<Content> {
  const [error] = await errorsOf(file, false);
  if (error) throw new LensError(`${error.message} [${error.code}]`);
  const content = await file.content(UNWATCHED, time);
  const blocks: Block[] = [];
  for (const { name, dataset } of content.blocks)
    blocks.push({ name, dataset: await runPipeline(dataset, stages, UNWATCHED) });
  return { ...content, blocks };
}

export const run: Command = {
  name: 'run',
  usage: 'FILE [--pipeline JSON_OR_FILE] [--time T] [-o OUT] [--json]',
  summary: 'Filter a file, convert it, or both',
  help: `  --pipeline JSON_OR_FILE   a list of steps, such as '[{"type": "slice", "normal": [1, 0, 0]}]'
  --time T                  read the step at time T, not the first
  -o, --output OUT          write the format that OUT's extension names; anything fits .vtu
  --encoding ENCODING       raw (the default), base64 or ascii
  --compress                compress the arrays with zlib
  --json                    print the result as "info --json" does

${READING_HELP}

Steps:
${FILTERS.map(filterHelp).join('\n')}`,
  options: {
    pipeline: { type: 'string' },
    time: { type: 'string' },
    output: { type: 'string', short: 'o' },
    encoding: { type: 'string' },
    compress: { type: 'boolean' },
    json: { type: 'boolean' },
    ...READING_OPTIONS,
  },
  run(paths, options, output) {
    const [path, stages, time, writing] = [
      onlyPath(paths),
      pipelineOption(options),
      timeOption(options),
      writeOptions(options),
    ];
    const target = options.output as string | undefined;
    if (target !== undefined) asUsage(() => formatForName(target));
    const job = async (file: OpenFile): Promise<number> => {
      if (target !== undefined && isSameFile(path, target))
        throw new UsageError('The result would replace its own input. Choose another name.');
      const summary = await file.throughRepairs(UNWATCHED, async () => {
        const result = await filtered(file, stages, time);
        if (target === undefined) return summarize(result, UNWATCHED);
        if (result.blocks.length !== 1) throw new LensError('The file holds no dataset to write.');
        const isCopy = stages.length === 0 && extensionOf(target) === '.npy';
        const arrays = isCopy ? await arrayDocumentOf(file, UNWATCHED) : undefined;
        const bytes = arrays
          ? arrayAsNpy(arrays, { array: file.choices?.array, time }, UNWATCHED)
          : exportDataset(result.blocks[0].dataset, target, writing, UNWATCHED);
        writeAtomically(target, await bytes);
        return summarize({ ...result, format: extensionOf(target).slice(1) }, UNWATCHED);
      });
      await noteRepairs(file, output);
      output.out(
        options.json ? toJson(summary) : summaryText(summary) + (target ? `\n\nWrote ${printable(target, 4096)}.` : ''),
      );
      return 0;
    };
    return withFile(path, job, readingChoices(options));
  },
};
