// The entry of a thread that helps with the parts of a job.
import { parentPort } from 'node:worker_threads';
import { Base64Source } from '../formats/bytes/base64';
import { sliceSource, uncheckedSource, type ByteSource, type Recipe } from '../platform/byte-source';
import { FileSource } from '../platform/node/file-source';
import { helpWith, type SharedJob } from '../platform/threads';
import { KERNELS } from './worker-kernels';

function sourceFrom(recipe: Recipe): ByteSource {
  if (recipe.kind === 'file') return new FileSource(recipe.path, recipe);
  if (recipe.kind === 'unchecked') return uncheckedSource(sourceFrom(recipe.of));
  const { kind, of, start, end } = recipe;
  return kind === 'slice' ? sliceSource(sourceFrom(of), start, end) : new Base64Source(sourceFrom(of), start, end);
}

parentPort!.on('message', (job: SharedJob) =>
  helpWith(job, () => {
    const args = { ...job.args, source: job.recipe && sourceFrom(job.recipe) };
    return KERNELS.find(({ name }) => name === job.kernel)!.prepare(args as never);
  }),
);
