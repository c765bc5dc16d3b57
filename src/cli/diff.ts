import { messageOf } from '../data/errors';
import { UNWATCHED } from '../data/task';
import { printable, quoted } from '../data/wording';
import { diffFiles } from '../engine/diff';
import { requireWritable, saveBlocks } from '../engine/export';
import type { OpenFile } from '../engine/open-file';
import { labelOf, openBeside } from '../engine/pipeline/other-files';
import { DiskPath } from '../platform/node/disk-path';
import { isSameFile, writeAtomically } from '../platform/node/write-file';
import { timeOption, toJson, UsageError, type Command } from './command';
import { diffJson, diffText, isSame } from './diff-report';
import { rulesOf } from './diff-rules';
import { noteFaults } from './notes';
import { withFile } from './input';
import { READING_HELP, READING_OPTIONS, readingChoices } from './reading-options';

function checkTarget(target: string, paths: readonly string[]): void {
  if (paths.some((path) => isSameFile(path, target)))
    throw new UsageError('The result would replace one of the files. Choose another name.');
  try {
    requireWritable(target);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

export const diff: Command = {
  name: 'diff',
  usage: 'A (B | --git REV) [--atol X] [--rtol X] [--ignore NAME] [--time T] [-o OUT] [--json]',
  summary: 'Compare the values of two files on the same mesh',
  help: `Two values agree if |a - b| <= atol + rtol * |b|. Exit status: 0 the same; 1 different, or not compared.

  --git REV         read B, or else A once more, as this commit, branch or tag has it
  --atol [NAME=]X   the absolute tolerance, of all arrays or of one; by default 0
  --rtol [NAME=]X   the relative tolerance, likewise
  --ignore NAME     leave an array out
  --time T          compare only the steps at time T, not all
  -o, --output OUT  write A with each array's difference, at the first step that differs
  --json            print every array's figures, at every step

--atol, --rtol and --ignore can be repeated. In a NAME, * stands for any text. The points are "coordinates", and the
times of the steps are "time".

${READING_HELP}`,
  options: {
    git: { type: 'string' },
    atol: { type: 'string', multiple: true },
    rtol: { type: 'string', multiple: true },
    ignore: { type: 'string', multiple: true },
    time: { type: 'string' },
    output: { type: 'string', short: 'o' },
    json: { type: 'boolean' },
    ...READING_OPTIONS,
  },
  run(paths, options, output) {
    const [revision, target] = [options.git, options.output] as (string | undefined)[];
    if (paths.length > 2 || paths.length < (revision === undefined ? 2 : 1))
      throw new UsageError('Name two files, or one file and --git REV.');
    const [rules, time] = [rulesOf(options), timeOption(options)];
    if (target !== undefined) checkTarget(target, paths);
    const labels = [labelOf(paths[0]), labelOf(paths.at(-1)!, revision)];
    const job = async (file: OpenFile): Promise<number> => {
      const other = openBeside(file, new DiskPath(paths.at(-1)!), revision, UNWATCHED);
      const sides = [file, other].map((each, i) => ({ file: each, label: labels[i] }));
      const result = await file.throughRepairs(UNWATCHED, () =>
        other.throughRepairs(UNWATCHED, () => diffFiles(sides, time, rules, UNWATCHED)),
      );
      noteFaults(result.faults, output);
      if (result.blocks) for (const name of rules.unusedNames()) output.err(`note: No array is named ${quoted(name)}.`);
      const isWritten = target !== undefined && result.blocks !== undefined;
      if (isWritten) await saveBlocks(result.blocks, new DiskPath(target), {}, writeAtomically, UNWATCHED);
      else if (target !== undefined) output.err('note: No step could be compared, so nothing was written.');
      const wrote = isWritten ? `\n\nWrote ${printable(target, 4096)}.` : '';
      output.out(options.json ? toJson(diffJson(result)) : diffText(result, labels) + wrote);
      return isSame(result) ? 0 : 1;
    };
    return withFile(paths[0], job, readingChoices(options));
  },
};
