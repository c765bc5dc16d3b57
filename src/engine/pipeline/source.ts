import type { Block } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Source } from '../../filters/pipeline';
import type { OpenFile } from '../open-file';
import type { Run } from '../runs/run';
import { openOther, type Whereabouts } from './other-files';

/** A file's steps, as a pipeline sees them from one time. */
export function sourceOf(run: Pick<Run, 'step' | 'times'>, file: OpenFile, where: Whereabouts): Source {
  return {
    isPreview: false,
    times: (task) => run.times(task),
    async blocksAt(time, task): Promise<readonly Block[]> {
      const { content, failure } = await run.step(time, task);
      if (!content) throw new LensError(failure ?? `There is no data at time ${time}.`);
      return content.blocks;
    },
    open: (path, revision, task, time = where.time) => openOther(file, { ...where, path, revision, time }, task),
  };
}
