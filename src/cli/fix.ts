import { LensError } from '../data/errors';
import { UNWATCHED } from '../data/task';
import { plural, printable } from '../data/wording';
import { WRITTEN_EXTENSIONS } from '../engine/export';
import { relocated } from '../engine/runs/relocate';
import { extensionOf } from '../formats/registry';
import { DiskPath } from '../platform/node/disk-path';
import { writeAtomically } from '../platform/node/write-file';
import { onlyPath, UsageError, type Command } from './command';
import { withFile } from './input';

export const fix: Command = {
  name: 'fix',
  usage: 'FILE -o OUT',
  summary: 'Write a copy of a file with every repair made',
  help: `Only the bytes that must change do, and missing data is never made up. If errors remain, the exit
status is 1; if none could be repaired, nothing is written.

  -o, --output OUT    where to write; name FILE itself to repair it in place`,
  options: { output: { type: 'string', short: 'o' } },
  run(paths, options, output) {
    const [path, target] = [onlyPath(paths), options.output];
    if (typeof target !== 'string') throw new UsageError('Say where to write, with -o OUT.');
    return withFile(path, async (file) => {
      const problems = await file.problems('values', UNWATCHED);
      const repaired = problems.filter(({ repairTitle }) => repairTitle);
      const left = problems.filter(({ severity, repairTitle }) => severity === 'error' && !repairTitle);
      for (const { code, message } of left) output.err(`error [${code}]: ${message}`);
      if (left.length > 0 && !repaired.some(({ severity }) => severity === 'error'))
        throw new LensError('No repair can mend this, so nothing was written.');
      writeAtomically(target, relocated(file, await file.repaired(UNWATCHED), new DiskPath(target), UNWATCHED));
      if (extensionOf(target) !== extensionOf(path) && WRITTEN_EXTENSIONS.includes(extensionOf(target)))
        output.err('note: The copy has the format of the original, whatever its name. "vtk-lens run" converts.');
      for (const { code, repairTitle } of repaired) output.out(`repaired [${code}]: ${repairTitle}`);
      const outcome =
        repaired.length > 0 ? `with ${plural(repaired.length, 'repair')}` : 'unchanged: there was nothing to repair';
      output.out(
        `Wrote ${printable(target, 4096)} ${outcome}.${left.length > 0 ? ` ${plural(left.length, 'error remains', 'errors remain')}.` : ''}`,
      );
      return left.length > 0 ? 1 : 0;
    });
  },
};
