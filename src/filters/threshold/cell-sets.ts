import { loadedArray, withoutArrays } from '../../data/data-array';
import { cellCount, type Dataset, type PointDataset } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import { GHOST_ARRAY, HIDDEN_CELL, hiddenCells } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { treeGrid } from '../../data/trees/tree-grid';
import { magnitude } from '../expressions/algebra';
import { bindOnCells, checkCall } from '../expressions/bind';
import { conditionOnCells, type Quantifier } from '../expressions/cell-conditions';
import { arrayOfTerms } from '../expressions/evaluate';
import { LOGIC } from '../expressions/functions';
import type { Scope } from '../expressions/names';
import type { Syntax } from '../expressions/parse';
import { columnsOf, compare, constant, type Term } from '../expressions/terms';
import { hasCurvedCells } from '../shared/curved-cells';
import { extractCells, idsOfMask } from '../shared/extract-cells';
import { mapFlags } from '../shared/map-flags';
import { requireArray } from '../shared/named-arrays';

/** Each comparison becomes a set of cells by itself, and the logic around the comparisons combines those sets. */
export function bindCellSet(syntax: Syntax, points: Quantifier, scope: Scope): Term {
  const logic = syntax.kind === 'call' && LOGIC.get(syntax.name);
  if (!logic) return bindOnCells(syntax, points, scope);
  checkCall(syntax);
  const sets = syntax.parts.map((part) => ({ terms: [bindCellSet(part, points, scope)], span: part.span }));
  return logic.apply(sets) as Term;
}

export function rangeSet(dataset: Dataset, name: string, min: number, max: number, points: Quantifier): Term {
  const { on, array } = requireArray(dataset, name, 'array');
  if (min > max) throw new ParameterError(`"min" is ${min}, which is above "max", ${max}.`, 'min');
  const value = array.components === 1 ? columnsOf(array)[0] : magnitude(columnsOf(array));
  const links = [compare('>=', value, constant(min)), compare('<=', value, constant(max))];
  return conditionOnCells(links, on, points, dataset);
}

/** The same cells, with those that are not kept hidden. It uses up `kept`. */
function withOthersHidden(dataset: PointDataset, kept: Uint8Array): Dataset {
  const ghosts = loadedArray(GHOST_ARRAY, 'UInt8', 1, mapFlags(kept, HIDDEN_CELL, 0));
  const { arrays, active } = withoutArrays(dataset.cellData, [GHOST_ARRAY]);
  return { ...dataset, cellData: { arrays: [...arrays, ghosts], active } };
}

/** The visible cells of a set. A tree grid stays one, with the other leaves masked; with `mayHide` so may others. */
export async function cellsOfSet(dataset: Dataset, set: Term, task: Task, mayHide = false): Promise<Dataset> {
  const kept = (await arrayOfTerms([set], cellCount(dataset), 'UInt8').load(task)) as Uint8Array;
  const hidden = await hiddenCells(dataset, task);
  if (hidden) for (let cell = 0; cell < kept.length; cell++) if (hidden[cell]) kept[cell] = 0;
  if (dataset.kind !== 'tree') {
    const hides = mayHide && !hasCurvedCells(dataset) && kept.includes(1);
    return hides ? withOthersHidden(dataset, kept) : extractCells(dataset, idsOfMask(kept), task);
  }
  const { forest, leaves, nodeData, fieldData, depth } = dataset;
  const mask = forest.mask?.slice() ?? new Uint8Array(forest.firstChild.length);
  for (let cell = 0; cell < kept.length; cell++) mask[leaves[cell]] = 1 - kept[cell];
  return treeGrid({ ...forest, mask }, nodeData, fieldData, depth);
}
