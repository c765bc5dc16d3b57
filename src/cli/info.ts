import { isOfReduction } from '../data/budget';
import { LensError } from '../data/errors';
import { UNWATCHED } from '../data/task';
import { printable } from '../data/wording';
import { summarizeFortran } from '../engine/arrays/fortran-summary';
import type { OpenFile } from '../engine/open-file';
import { Run } from '../engine/runs/run';
import { summarize } from '../engine/summary';
import { FortranDocument } from '../formats/fortran/fortran-document';
import { onlyPath, timeOption, toJson, type Command } from './command';
import { noteFaults, printNotes } from './notes';
import { fortranText } from './fortran-text';
import { withFile } from './input';
import { MEMORY_HELP, MEMORY_OPTIONS } from './memory-options';
import { READING_HELP, READING_OPTIONS, readingChoices } from './reading-options';
import { summaryText } from './summary-text';

export const info: Command = {
  name: 'info',
  usage: 'FILE [--json] [--time T]',
  summary: 'Print the size, bounds and arrays of a file',
  help: `A file that can be repaired is read as its author meant it, with a note on standard error.
Of a file that cannot, what can be read is printed, and the exit status is 1.

  --json      print one JSON object
  --time T    read the step at time T, not the first

${READING_HELP}

${MEMORY_HELP}`,
  options: { json: { type: 'boolean' }, time: { type: 'string' }, ...READING_OPTIONS, ...MEMORY_OPTIONS },
  run(paths, options, output) {
    const time = timeOption(options);
    const job = async (file: OpenFile): Promise<number> => {
      const { step, summary } = await file.throughRepairs(UNWATCHED, async () => {
        const read = await new Run(file, file.place, false).step(time, UNWATCHED);
        if (!read.content) throw new LensError(read.failure);
        return { step: read, summary: await summarize({ ...read.content, times: read.times }, UNWATCHED) };
      });
      noteFaults(step.faults, output);
      printNotes(step.content!.notes.filter(isOfReduction), output);
      const { document } = file.diagnosis(UNWATCHED);
      const fortran = document instanceof FortranDocument ? document : undefined;
      if (options.json) output.out(toJson({ ...summary, fortran: fortran && summarizeFortran(fortran) }));
      else {
        const sibling = step.file ? `${printable(step.file.name, 200)} is one of several numbered files.\n` : '';
        output.out((fortran ? `${fortranText(fortran)}\n\n` : '') + sibling + summaryText(summary));
      }
      return step.faults.some(({ problem }) => !problem.repairTitle) ? 1 : 0;
    };
    return withFile(onlyPath(paths), job, readingChoices(options));
  },
};
