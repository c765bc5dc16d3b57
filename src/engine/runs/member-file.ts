import type { Association, DataArray, Parts } from '../../data/data-array';
import { allArrays, mapArrays, type Content } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { once, type Task } from '../../data/task';
import { gatherTuples } from '../../data/tuples';
import type { Values } from '../../data/value-types';
import { printable, quoted } from '../../data/wording';
import type { Depth, Problem } from '../../diagnostics/problem';
import { PayloadError } from '../../formats/bytes/payload-error';
import { TooManyBlocks } from '../../formats/indexes/kinds';
import { spanAt } from '../../platform/byte-source';
import { FileChanged } from '../../platform/file-changed';
import type { FilePath } from '../../platform/file-path';
import { OpenFile } from '../open-file';
import type { Members } from './members';
import { NOTHING_READ, type Reading } from './reading';

/** Reads a file that an index lists. Whatever is wrong with it is among the faults. */
export async function readMember(
  place: FilePath,
  members: Members,
  task: Task,
  time: number | undefined,
  depth: Depth = 'cells',
): Promise<Reading> {
  const { name, path } = place;
  const failed = (failure: string): Reading => {
    const problem: Problem = { code: 'missing-file', severity: 'error', message: failure, span: spanAt(0) };
    return { failure, faults: [{ name, path, problem }], unfinished: [{ name, witness: path }], version: '' };
  };
  try {
    const file = new OpenFile(name, place.open(), place, members.choices, members);
    await file.problems(depth, task);
    const reading = await file.reading(task, time);
    return reading.failure && reading.faults.length === 0 ? failed(reading.failure) : reading;
  } catch (error) {
    if (error instanceof LensError && !(error instanceof TooManyBlocks)) return failed(error.message);
    throw error;
  }
}

/** The checks follow only files that are named as indexes, so they miss a cycle through one that is not. */
export function hiddenCycle({ name, path }: FilePath): Reading {
  const message = `${quoted(name)} lists files that lead back to it. Remove the entry that does.`;
  const problem: Problem = { code: 'cycle', severity: 'error', message, span: spanAt(0) };
  return { ...NOTHING_READ, faults: [{ name, path, problem }] };
}

export function arrayIn(
  content: Content | undefined,
  block: number,
  on: Association,
  name: string,
): DataArray | undefined {
  const dataset = content?.blocks.at(block)?.dataset;
  return dataset && allArrays(dataset).find((each) => each.on === on && each.array.name === name)?.array;
}

/** Names the file in the errors of its arrays, and looks at every value of one that is damaged, as a repair may need. */
export function withNamedErrors(
  content: Content,
  place: FilePath,
  members: Members,
  time: number | undefined,
): Content {
  const reopened = once((task) => readMember(place, members, task, time));
  // The loaders outlive the points and cells of a piece, so they must not refer to a block.
  const kinds = content.blocks.map(({ dataset }) => dataset.kind);
  const blocks = content.blocks.map((block, index) => ({
    ...block,
    dataset: mapArrays(block.dataset, (array, on) => {
      const twinIn = (reading: Reading): DataArray => arrayIn(reading.content, index, on, array.name) ?? array;
      let current = array;
      const attempt = async (task: Task, job: () => Promise<Values>): Promise<Values> => {
        try {
          return await job().catch(async (error: unknown) => {
            if (!(error instanceof PayloadError)) throw error;
            current = twinIn(await readMember(place, members, task, time, 'values'));
            return job();
          });
        } catch (error) {
          if (!(error instanceof LensError) || error instanceof FileChanged) throw error;
          throw new LensError(`${printable(place.name)}: ${error.message}`);
        }
      };
      const gather: Parts['gather'] = (ids, task) =>
        attempt(task, async () => {
          // Another thread has read the file, and gives whole arrays only.
          const parts = current.load.parts ?? twinIn(await reopened(task)).load.parts;
          return parts?.gather(ids, task) ?? gatherTuples(await current.load(task), array.components, ids);
        });
      const hasParts = array.load.parts ?? ['image', 'rectilinear'].includes(kinds[index]);
      const load = Object.assign((task: Task) => attempt(task, () => current.load(task)), {
        isHeld: () => current.load.isHeld?.() ?? true,
        parts: hasParts ? { gather } : undefined,
      });
      return { ...array, load };
    }),
  }));
  return { ...content, blocks };
}
