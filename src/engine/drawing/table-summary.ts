import { isMesh, type Block } from '../../data/dataset';
import { exactText } from '../../data/exact-text';
import type { Task } from '../../data/task';
import { printable } from '../../data/wording';
import type { TableSummary } from '../../protocol';

const MOST_FIELDS = 200;
const MOST_VALUES = 9;

/** The size of the first table among the blocks, and the arrays that are no columns of it. */
export async function summariseTable(blocks: readonly Block[], task: Task): Promise<TableSummary | undefined> {
  const block = blocks.findIndex(({ dataset }) => isMesh(dataset) && dataset.table);
  const mesh = block < 0 ? undefined : blocks[block].dataset;
  if (!mesh || !isMesh(mesh)) return undefined;
  const { rows, columns: columnCount } = mesh.table!;
  const fields: string[] = [];
  for (const { name, type, load } of mesh.fieldData.slice(
    0,
    Math.min(mesh.fieldData.length - columnCount, MOST_FIELDS),
  )) {
    const values = await load(task);
    const texts = [...values.slice(0, MOST_VALUES)].map((value) => exactText(value, type === 'Float32'));
    fields.push(`${printable(name)}: ${texts.join(', ')}${values.length > MOST_VALUES ? ', …' : ''}`);
  }
  return { block, rows, columnCount, fields };
}
