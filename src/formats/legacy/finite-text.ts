import { allArrays, type Dataset } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { Statistics } from '../../data/statistics';
import type { Task } from '../../data/task';
import { isRealType, type Reals } from '../../data/value-types';
import { quoted } from '../../data/wording';

function requireFinite(values: Reals, subject: string): void {
  if (new Statistics().add(values).nonFinite > 0)
    throw new LensError(
      `${subject} NaN or infinity, at which VTK stops reading an ASCII .vtk. Write it raw, or as a .vtu.`,
    );
}

/** Throws unless VTK could read all of the dataset's numbers from legacy text. */
export async function requireFiniteText(dataset: Dataset, task: Task): Promise<void> {
  if ('points' in dataset) requireFinite(dataset.points, 'The points hold');
  for (const { array } of allArrays(dataset))
    if (isRealType(array.type)) requireFinite((await array.load(task)) as Reals, `${quoted(array.name)} holds`);
}
