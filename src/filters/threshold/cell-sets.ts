import { cellCount, type Dataset } from '../../data/dataset';
import { hiddenCells } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { treeGrid } from '../../data/trees/tree-grid';
import { bindOnCells, checkCall } from '../expressions/bind';
import type { Quantifier } from '../expressions/cell-conditions';
import { arrayOfTerms } from '../expressions/evaluate';
import { LOGIC } from '../expressions/functions';
import type { Scope } from '../expressions/names';
import type { Syntax } from '../expressions/parse';
import type { Term } from '../expressions/terms';
import { extractCells, idsOfMask } from '../shared/extract-cells';

/** Each comparison becomes a set of cells by itself, and the logic around the comparisons combines those sets. */
export function bindCellSet(syntax: Syntax, points: Quantifier, scope: Scope): Term {
  const logic = syntax.kind === 'call' && LOGIC.get(syntax.name);
  if (!logic) return bindOnCells(syntax, points, scope);
  checkCall(syntax);
  const sets = syntax.parts.map((part) => ({ terms: [bindCellSet(part, points, scope)], span: part.span }));
  return logic.apply(sets) as Term;
}

/** The visible cells of a set. A tree grid stays one, with the other leaves masked. */
export async function cellsOfSet(dataset: Dataset, set: Term, task: Task): Promise<Dataset> {
  const kept = (await arrayOfTerms([set], cellCount(dataset), 'UInt8').load(task)) as Uint8Array;
  const hidden = await hiddenCells(dataset, task);
  if (hidden) for (let cell = 0; cell < kept.length; cell++) if (hidden[cell]) kept[cell] = 0;
  if (dataset.kind !== 'tree') return extractCells(dataset, idsOfMask(kept), task);
  const { forest, leaves, nodeData, fieldData, depth } = dataset;
  const mask = forest.mask?.slice() ?? new Uint8Array(forest.firstChild.length);
  for (let cell = 0; cell < kept.length; cell++) mask[leaves[cell]] = 1 - kept[cell];
  return treeGrid({ ...forest, mask }, nodeData, fieldData, depth);
}
