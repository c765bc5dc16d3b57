import type { Content } from '../data/dataset';
import { LensError, messageOf } from '../data/errors';
import { chainTo } from '../data/steps';
import { UNWATCHED } from '../data/task';
import { stepAt } from '../data/time';
import { printable, quoted } from '../data/wording';
import { arrayAsNpy, arrayDocumentOf } from '../engine/arrays/array-file';
import { requireWritable, saveBlocks } from '../engine/export';
import type { OpenFile } from '../engine/open-file';
import { sourceOf } from '../engine/pipeline/source';
import { Run, type Step } from '../engine/runs/run';
import { summarize } from '../engine/summary';
import type { Filter, Outcome } from '../filters/filter';
import { pipelineTimes, runChain } from '../filters/pipeline';
import { FILTERS } from '../filters/registry';
import { parsePipeline, type Stage } from '../filters/stages';
import { decodeText } from '../formats/bytes/text';
import { transcodeUtf16 } from '../formats/bytes/utf16';
import type { WriteOptions } from '../formats/document';
import { extensionOf } from '../formats/registry';
import { readBytes } from '../platform/byte-source';
import { DiskPath } from '../platform/node/disk-path';
import { FileSource } from '../platform/node/file-source';
import { isSameFile, writeAtomically } from '../platform/node/write-file';
import { onlyPath, timeOption, toJson, UsageError, type Command, type Options } from './command';
import { noteFaults, withFile } from './input';
import { READING_HELP, READING_OPTIONS, readingChoices } from './reading-options';
import { summaryText } from './summary-text';

function filterHelp({ type, description, parameters }: Filter): string {
  const lines = Object.entries(parameters).map(([name, parameter]) => {
    const fallback = parameter.default !== undefined ? ` Default: ${JSON.stringify(parameter.default)}.` : '';
    return `    ${name.padEnd(13)} ${parameter.description}${fallback}`;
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
  const stages = asUsage(() => parsePipeline(JSON.parse(/^\s*[[{]/.test(given) ? given : readText(given))));
  return chainTo(stages, stages.length - 1);
}

function writeOptions({ encoding = 'raw', compress }: Options): WriteOptions {
  if (encoding !== 'raw' && encoding !== 'base64' && encoding !== 'ascii')
    throw new UsageError('--encoding is raw, base64 or ascii.');
  if (compress && encoding === 'ascii') throw new UsageError('ASCII cannot be compressed.');
  return { encoding, compress: compress === true };
}

/** An index whose errors leave this step whole can still be run. */
function requireSound({ faults, isWhole, content, failure }: Step): Content {
  const fault = faults.find(({ problem }) => !problem.repairTitle);
  if (fault && !isWhole) throw new LensError(`${fault.problem.message} [${fault.problem.code}]`);
  if (!content) throw new LensError(failure);
  return content;
}

async function filtered(
  file: OpenFile,
  stages: readonly Stage[],
  time: number | undefined,
): Promise<Step & { content: Content; outcome: Outcome }> {
  const isRetimed = stages.some(({ filter }) => filter.mapTimes);
  // Numbered files are listed only if a time is to be found among them.
  const steps = new Run(file, isRetimed || time !== undefined ? file.place : undefined, false);
  const moments = isRetimed ? pipelineTimes(await steps.times(UNWATCHED), stages) : undefined;
  const times = moments?.map((moment) => moment.time);
  const step = await steps.step(times ? moments!.at(stepAt(times, time))?.source : time, UNWATCHED);
  const content = requireSound(step);
  const source = sourceOf(new Run(file, file.place, false), file, { time: step.time, folder: new DiskPath('.') });
  const outcome = await runChain(content.blocks, stages, source, UNWATCHED);
  return { ...step, outcome, content: { ...content, blocks: outcome.blocks, times: times ?? step.times } };
}

export const run: Command = {
  name: 'run',
  usage: 'FILE [--pipeline JSON_OR_FILE] [--time T] [-o OUT] [--json]',
  summary: 'Filter a file, convert it, or both',
  help: `  --pipeline JSON_OR_FILE   a list of steps, such as '[{"type": "slice", "normal": [1, 0, 0]}]'
  --time T                  read the step at time T, not the first
  -o, --output OUT          write the format that OUT's extension names; anything fits .vtu, and .vtm keeps blocks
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
    if (target !== undefined) asUsage(() => requireWritable(target));
    const job = async (file: OpenFile): Promise<number> => {
      if (target !== undefined && isSameFile(path, target))
        throw new UsageError('The result would replace its own input. Choose another name.');
      const summary = await file.throughRepairs(UNWATCHED, async () => {
        const { content, outcome, faults, time: shownTime } = await filtered(file, stages, time);
        const isCopy = stages.length === 0 && target !== undefined && extensionOf(target) === '.npy';
        const arrays = isCopy ? await arrayDocumentOf(file, UNWATCHED) : undefined;
        if (arrays)
          writeAtomically(
            target!,
            await arrayAsNpy(arrays, { array: file.choices?.array, time: shownTime }, UNWATCHED),
          );
        const { blocks, dropped } =
          target === undefined || arrays
            ? { blocks: content.blocks, dropped: [] }
            : await saveBlocks(content.blocks, new DiskPath(target), writing, writeAtomically, UNWATCHED);
        const result = await summarize(
          { ...content, blocks, format: target ? extensionOf(target).slice(1) : content.format },
          UNWATCHED,
        );
        noteFaults(faults, output);
        for (const note of outcome.notes ?? []) output.err(`note: ${note}`);
        if (dropped.length > 0)
          output.err(
            `note: Not all blocks have ${dropped.map(quoted).join(', ')}, so the result lacks ${dropped.length > 1 ? 'them' : 'it'}. A .vtm keeps every array.`,
          );
        return result;
      });
      output.out(
        options.json ? toJson(summary) : summaryText(summary) + (target ? `\n\nWrote ${printable(target, 4096)}.` : ''),
      );
      return 0;
    };
    return withFile(path, job, readingChoices(options));
  },
};
