// The entry of a thread that helps with the parts of a job.
import { parentPort } from 'node:worker_threads';
import { sourceFrom } from '../formats/bytes/recipes';
import { FileSource } from '../platform/node/file-source';
import { helpWith, type SharedJob } from '../platform/threads';
import { KERNELS } from './worker-kernels';

parentPort!.on('message', (job: SharedJob) =>
  helpWith(job, () => {
    const args = {
      ...job.args,
      source: job.recipe && sourceFrom(job.recipe, (file) => new FileSource(file.path, file)),
    };
    return KERNELS.find(({ name }) => name === job.kernel)!.prepare(args as never);
  }),
);
