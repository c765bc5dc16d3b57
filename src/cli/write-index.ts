import { existsSync } from 'node:fs';
import { LensError } from '../data/errors';
import { UNWATCHED } from '../data/task';
import { plural, printable } from '../data/wording';
import { indexText, WRITTEN_INDEXES } from '../engine/runs/write-index';
import { encodeText } from '../formats/bytes/text';
import { isIndex } from '../formats/indexes/file-index';
import { extensionOf } from '../formats/registry';
import { memorySource } from '../platform/byte-source';
import { DiskPath } from '../platform/node/disk-path';
import { writeAtomically } from '../platform/node/write-file';
import { UsageError, type Command } from './command';
import { withFile } from './input';

export const writeIndex: Command = {
  name: 'index',
  usage: 'PATH... -o OUT [--force]',
  summary: 'Write the file that lists some pieces, time steps or blocks',
  help: `A PATH is a file, or a folder. If a folder has no files that suit, the folders within it are searched.

  -o, --output OUT    .pvtu, .pvtp, .pvti, .pvtr or .pvts for the pieces of one dataset; .pvd for numbered
                      steps, with each file's TimeValue or else its number as the time; .vtm for blocks
  --force             replace OUT if it exists`,
  options: { output: { type: 'string', short: 'o' }, force: { type: 'boolean' } },
  async run(paths, options, output) {
    const target = options.output;
    if (paths.length === 0) throw new UsageError('Name a folder, or some files.');
    if (typeof target !== 'string' || !WRITTEN_INDEXES.includes(extensionOf(target)))
      throw new UsageError(`Say where to write, with -o and a name that ends in ${WRITTEN_INDEXES.join(', ')}.`);
    // The times in a solver's own list may be nowhere else.
    if (existsSync(target) && !options.force) throw new LensError(`${target} exists. Add --force to replace it.`);
    const inputs = paths.map((path) => new DiskPath(path));
    writeAtomically(target, memorySource(encodeText(await indexText(inputs, new DiskPath(target), UNWATCHED))));
    return withFile(target, async (file) => {
      const problems = await file.problems('cells', UNWATCHED);
      for (const { severity, code, message } of problems) output.err(`${severity} [${code}]: ${message}`);
      const { written } = file.diagnosis(UNWATCHED);
      output.out(
        `Wrote ${printable(target, 4096)}, which lists ${plural(isIndex(written) ? written.references.length : 0, 'file')}.`,
      );
      return problems.some(({ severity }) => severity === 'error') ? 1 : 0;
    });
  },
};
