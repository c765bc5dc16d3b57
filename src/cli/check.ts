import { LensError, messageOf } from '../data/errors';
import { plural, printable } from '../data/wording';
import { CODES } from '../diagnostics/problem';
import type { SeverityChoices } from '../diagnostics/severities';
import { checkFile, type Diagnostic } from './check-file';
import { didYouMean, toJson, UsageError, type Command, type Options, type Output } from './command';
import { FileQueue } from './file-queue';
import { RANK_HELP, RANK_OPTIONS, rankName, rankOf, type Rank } from './ranks/launcher';
import { outlastingOthers } from './ranks/linger';
import { LAYOUT_OPTION, readingChoices } from './reading-options';

function severityOption({ severity = [] }: Options): SeverityChoices {
  const choices = (severity as string[]).map((choice) => {
    const [code, level] = choice.split('=');
    if (!(CODES as readonly string[]).includes(code))
      throw new UsageError(`There is no code "${code}".${didYouMean(code, CODES)}`);
    if (!/^(error|warning|hint|off)$/.test(level))
      throw new UsageError(`--severity needs ${code}=error, warning, hint or off.`);
    return [code, level];
  });
  return Object.fromEntries(choices) as SeverityChoices;
}

function closingLine(diagnostics: readonly Diagnostic[], files: number, unreadable: number): string {
  if (files + unreadable === 0) return 'There are no data files to check.';
  const counts = (['error', 'warning', 'hint'] as const).flatMap((level) => {
    const count = diagnostics.filter(({ severity }) => severity === level).length;
    return count > 0 ? [plural(count, level)] : [];
  });
  const fixable = diagnostics.filter((diagnostic) => diagnostic.fixable).length;
  return [
    ...(files > 0 ? [`${counts.join(', ') || 'No problems'} in ${plural(files, 'file')}.`] : []),
    ...(unreadable > 0 ? [`${plural(unreadable, 'file')} cannot be read.`] : []),
    ...(fixable > 0 ? [`"vtk-lens fix FILE -o OUT" repairs ${fixable}.`] : []),
  ].join(' ');
}

async function checkAll(
  paths: readonly string[],
  options: Options,
  rank: Rank | undefined,
  output: Output,
): Promise<number> {
  const [choices, reading] = [severityOption(options), readingChoices(options)];
  const queue = new FileQueue(paths);
  if (rank) await queue.keepShareOf(rank);
  const diagnostics: Diagnostic[] = [];
  const unreadable: { file: string; message: string }[] = [];
  for (const file of queue.files) {
    try {
      for (const { diagnostic, text } of await checkFile(file, choices, reading, queue)) {
        diagnostics.push(diagnostic);
        if (!options.json) output.out(text);
      }
    } catch (error) {
      unreadable.push({ file, message: messageOf(error) });
      output.err(
        `vtk-lens: ${printable(error instanceof LensError ? error.message : `${file}: ${messageOf(error)}`, 4096)}`,
      );
    }
  }
  const found = { diagnostics, ...(unreadable.length > 0 && { unreadable }) };
  const closing = closingLine(diagnostics, queue.files.length - unreadable.length, unreadable.length);
  // A launcher mixes the lines of its ranks, so each keeps to one.
  if (rank)
    output.out(
      options.json ? JSON.stringify({ rank: rank.number, size: rank.size, ...found }) : `${rankName(rank)}: ${closing}`,
    );
  else output.out(options.json ? toJson(found) : closing);
  const fails = diagnostics.some(({ severity }) => severity === 'error' || (options.strict && severity === 'warning'));
  return fails || unreadable.length > 0 ? 1 : 0;
}

export const check: Command = {
  name: 'check',
  usage: 'PATH... [--json] [--strict] [--severity CODE=LEVEL]',
  summary: 'Name what is wrong with files, or with all data files in folders',
  help: `The files that an index lists are checked too. The exit status is 1 if there are errors.

  --json                 print one JSON object
  --strict               fail on warnings too
  --severity CODE=LEVEL  report a code as error, warning or hint, or turn it off; may be repeated
  --layout SOURCE        check Fortran files against a layout file, or the source that wrote them

${RANK_HELP}`,
  options: {
    json: { type: 'boolean' },
    strict: { type: 'boolean' },
    severity: { type: 'string', multiple: true },
    ...LAYOUT_OPTION,
    ...RANK_OPTIONS,
  },
  async run(paths, options, output) {
    if (paths.length === 0) throw new UsageError('Name a file or a folder.');
    const rank = rankOf(options);
    const work = (): Promise<number> => checkAll(paths, options, rank, output);
    return rank ? outlastingOthers(rank, paths, output, work) : work();
  },
};
