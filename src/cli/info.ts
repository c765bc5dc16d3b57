import { UNWATCHED } from '../data/task';
import { summarize } from '../engine/summary';
import { onlyPath, timeOption, toJson, type Command } from './command';
import { errorsOf, noteRepairs, withFile } from './input';
import { summaryText } from './summary-text';

export const info: Command = {
  name: 'info',
  usage: 'FILE [--json] [--time T]',
  summary: 'Print the size, bounds and arrays of a file',
  help: `A file that can be repaired is read as its author meant it, with a note on standard error.
Of a file that cannot, what can be read is printed, and the exit status is 1.

  --json      print one JSON object
  --time T    read the step at time T, not the first`,
  options: { json: { type: 'boolean' }, time: { type: 'string' } },
  run(paths, options, output) {
    const time = timeOption(options);
    return withFile(onlyPath(paths), async (file) => {
      const summary = await file.throughRepairs(UNWATCHED, async () =>
        summarize(await file.content(UNWATCHED, time), UNWATCHED),
      );
      await noteRepairs(file, output);
      const errors = await errorsOf(file, false);
      for (const { code, message } of errors) output.err(`error [${code}]: ${message}`);
      output.out(options.json ? toJson(summary) : summaryText(summary));
      return errors.length > 0 ? 1 : 0;
    });
  },
};
