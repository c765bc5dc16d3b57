import { isOfReduction } from '../../data/budget';
import { NO_ATTRIBUTES } from '../../data/data-array';
import { UNWATCHED } from '../../data/task';
import { arrayAsNpy, arrayDocumentOf } from '../../engine/arrays/array-file';
import { saveOutcome } from '../../engine/export';
import type { Outcome } from '../../filters/filter';
import { requireArray } from '../../filters/shared/named-arrays';
import { withArray } from '../../filters/shared/with-array';
import { extensionOf } from '../../formats/registry';
import { DiskPath } from '../../platform/node/disk-path';
import { writeAtomically } from '../../platform/node/write-file';
import type { Output } from '../command';
import { noteFaults, printNotes } from '../notes';
import type { Request } from './options';
import { droppedNotes, reportOf } from './report';
import type { Runner } from './runner';

/** A .npy file holds one array, which --array chooses among those of a VTK file too. */
function withOnly(name: string, { blocks, ...rest }: Outcome): Outcome {
  const narrowed = blocks.map((block) => {
    const { on, array } = requireArray(block.dataset, name, 'array');
    const bare = { ...block.dataset, pointData: NO_ATTRIBUTES, cellData: NO_ATTRIBUTES };
    return { ...block, dataset: withArray(bare, on, array) };
  });
  return { ...rest, blocks: narrowed };
}

/** Filters the data of one time, writes the result, and returns the report. */
export function runOneStep(runner: Runner, request: Request, output: Output): Promise<string> {
  const { file, chain } = runner;
  const { target, writing } = request;
  return file.throughRepairs(UNWATCHED, async () => {
    const { source, times } = await runner.timing(request.time);
    const step = await runner.read(source);
    const filtered = await runner.filter(step.content.blocks, step.time);
    const format = target === undefined ? step.content.format : extensionOf(target).slice(1);
    const named = target !== undefined && format === 'npy' ? request.reading.array : undefined;
    const outcome =
      named === undefined || (await arrayDocumentOf(file, UNWATCHED)) ? filtered : withOnly(named, filtered);
    const isCopy = chain.length === 0 && target !== undefined && format === 'npy' && !request.reading.reduction;
    const arrays = isCopy ? await arrayDocumentOf(file, UNWATCHED) : undefined;
    if (arrays)
      writeAtomically(target!, await arrayAsNpy(arrays, { array: file.choices?.array, time: step.time }, UNWATCHED));
    const { blocks, dropped } =
      target === undefined || arrays
        ? { blocks: outcome.blocks, dropped: [] }
        : await saveOutcome(outcome, new DiskPath(target), writing, writeAtomically, UNWATCHED);
    const report = await reportOf(
      request,
      { ...step.content, format, blocks, times: times ?? step.times },
      outcome.tables,
    );
    noteFaults(step.faults, output);
    printNotes(
      [...step.content.notes.filter(isOfReduction), ...(outcome.notes ?? []), ...droppedNotes(dropped)],
      output,
    );
    return report;
  });
}
