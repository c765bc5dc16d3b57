import { cellCount, type Block, type Dataset } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import type { Task } from '../../data/task';
import { quoted } from '../../data/wording';
import type { Quantifier } from '../expressions/cell-conditions';
import { arrayNamesOf } from '../expressions/names';
import { parseExpression } from '../expressions/parse';
import type { Term } from '../expressions/terms';
import { eachBlock, type Outcome } from '../filter';
import { bindCellSet, cellsOfSet } from './cell-sets';

export async function keepCells(
  input: readonly Block[],
  setOf: (dataset: Dataset) => Term,
  task: Task,
  { lead = '', mayHide = false } = {},
): Promise<Outcome> {
  const { blocks, notes = [] } = await eachBlock(input, task, (each, stage) =>
    cellsOfSet(each, setOf(each), stage, mayHide),
  );
  const isEmpty = blocks.every(({ dataset }) => cellCount(dataset) === 0);
  return { blocks, notes: [...notes, ...(isEmpty ? ['No cell passes.'] : [])].map((note) => lead + note) };
}

export async function namedOutputs(
  input: readonly Block[],
  outputs: Readonly<Record<string, string>>,
  points: Quantifier,
  task: Task,
): Promise<Outcome> {
  const parsed = Object.entries(outputs).map(([name, text]) => [name, parseExpression(text, 'outputs')] as const);
  if (parsed.length === 0) throw new ParameterError('Name at least one output, as in {"hot": "T > 320"}.', 'outputs');
  const arrayNames = new Set([...arrayNamesOf(input), ...Object.keys(outputs)]);
  const setsByDataset = new Map(input.map(({ dataset }) => [dataset, new Map<string, Term>()]));
  const blocks: Block[] = [];
  const notes: string[] = [];
  for (const [name, syntax] of parsed) {
    const found = new Map<Dataset, Term>();
    const setOf = (dataset: Dataset): Term => {
      const set = bindCellSet(syntax, points, { dataset, arrayNames, sets: setsByDataset.get(dataset) });
      found.set(dataset, set);
      return set;
    };
    const outcome = await keepCells(input, setOf, task, { lead: `${quoted(name)}: ` });
    for (const [dataset, set] of found) setsByDataset.get(dataset)!.set(name, set);
    for (const block of outcome.blocks)
      blocks.push(input.length > 1 ? { ...block, groups: [name, ...(block.groups ?? [])] } : { ...block, name });
    notes.push(...outcome.notes!);
  }
  return { blocks, notes };
}
