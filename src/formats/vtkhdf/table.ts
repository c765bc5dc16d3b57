import { tableOf } from '../../data/table';
import { fieldArrays, rowAttributes } from './arrays';
import type { Plan } from './plan';
import type { Step } from './step';
import { required } from './store';

export async function planTable(step: Step): Promise<Plan> {
  const rows = await step.counts(
    step.group,
    'NumberOfRows',
    await step.partitions(required(step.group, 'NumberOfRows')),
  );
  const { arrays } = await rowAttributes(step, 'RowData', { first: rows.before(), count: rows.sum });
  const dataset = tableOf(rows.sum, arrays, await fieldArrays(step));
  return () => Promise.resolve([{ name: '', dataset }]);
}
