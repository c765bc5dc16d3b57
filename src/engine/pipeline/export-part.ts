import { hideCoveredCells } from '../../data/amr';
import { blockPaths, isWithin } from '../../data/block-paths';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { runChain, type Source } from '../../filters/pipeline';
import { parsePipeline } from '../../filters/stages';
import type { WriteOptions } from '../../formats/document';
import { extensionOf } from '../../formats/registry';
import type { FilePath } from '../../platform/file-path';
import type { Part } from '../../protocol';
import { blocksAtDepth } from '../drawing/tree-depth';
import { saveOutcome, type Save } from '../export';
import type { Run } from '../runs/run';

export interface ExportJob {
  readonly part: Part;
  readonly path: string;
  /** Which of the result's tables a .csv file takes. */
  readonly table?: number;
  readonly options?: WriteOptions;
}

export interface ExportReport {
  /** The arrays that had to be left out. */
  readonly dropped: readonly string[];
}

/** Computes a part in full, which its picture may not be, and writes it. */
export async function exportPart(
  job: ExportJob,
  target: FilePath,
  run: Run,
  source: Source,
  save: Save,
  task: Task,
): Promise<ExportReport> {
  const { time, depth, hidden = [], steps = [] } = job.part;
  const { content, failure } = await run.step(time, task);
  if (!content) throw new LensError(failure ?? 'This file holds no data to export.');
  const all = blocksAtDepth(content.blocks, depth);
  const [paths, isHidden] = [blockPaths(all), isWithin(all.length > 1 ? hidden : [])];
  const blocks = hideCoveredCells(all.filter((_, number) => !isHidden(paths[number])));
  const outcome = await runChain(blocks, parsePipeline(steps), source, task);
  const chosen = { ...outcome, tables: outcome.tables?.slice(job.table) };
  const { dropped } = await saveOutcome(
    chosen,
    target,
    { compress: extensionOf(target.name) !== '.vtk', ...job.options },
    save,
    task,
  );
  return { dropped };
}
