import type { OpenFile } from '../../engine/open-file';
import type { Command } from '../command';
import { withFile } from '../input';
import { MEMORY_OPTIONS } from '../memory-options';
import { RANK_OPTIONS, rankOf } from '../ranks/launcher';
import { READING_OPTIONS } from '../reading-options';
import { helpOnStep, RUN_HELP } from './help';
import { runOneStep } from './one-step';
import { isSeriesName, requestOf } from './options';
import { withoutRepeats } from './report';
import { refuseToReplace, Runner } from './runner';
import { runSeries } from './series';
import { runAsRank } from './as-rank';

export const run: Command = {
  name: 'run',
  usage: 'FILE [--pipeline JSON_OR_FILE] [--time T] [-o OUT] [--json]',
  summary: 'Filter a file, convert it, or both',
  help: RUN_HELP,
  helpOn: helpOnStep,
  options: {
    pipeline: { type: 'string' },
    step: { type: 'string' },
    time: { type: 'string' },
    output: { type: 'string', short: 'o' },
    encoding: { type: 'string' },
    compress: { type: 'boolean' },
    rows: { type: 'string' },
    'ghost-layers': { type: 'string' },
    'rank-folders': { type: 'boolean' },
    json: { type: 'boolean' },
    ...READING_OPTIONS,
    ...MEMORY_OPTIONS,
    ...RANK_OPTIONS,
  },
  async run(paths, options, streams) {
    const output = withoutRepeats(streams);
    const [request, rank] = [requestOf(paths, options, output), rankOf(options)];
    const alone = async (file: OpenFile): Promise<string> => {
      await refuseToReplace(file, request.target);
      return (isSeriesName(request.target) ? runSeries : runOneStep)(new Runner(file, request.chain), request, output);
    };
    output.out(await (rank ? runAsRank(request, rank, output) : withFile(request.path, alone, request.reading)));
    return 0;
  },
};
