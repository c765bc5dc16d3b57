import type { Block } from '../../data/dataset';
import type { Task } from '../../data/task';
import { isBookkeeping, loadNumbers, suitableArrays } from '../shared/named-arrays';
import { greatestOf } from './material';

const USUAL_NAMES = /frac|^vo?f|^alpha/i;

/** The first cell array that has a fraction's name, or else its range. */
export async function likelyFraction(input: readonly Block[], task: Task): Promise<string[] | undefined> {
  const arrays = input
    .flatMap(({ dataset }) => suitableArrays(dataset, { on: 'cell', components: [1] }).map(({ array }) => array))
    .filter(({ name }) => !isBookkeeping(name));
  const named = arrays.find(({ name }) => USUAL_NAMES.test(name));
  if (named) return [named.name];
  for (const array of arrays) {
    const top = greatestOf(await loadNumbers(array, task));
    if (array.type === 'UInt8' ? top === 255 || top === 1 : top > 0.5 && top < 1.01) return [array.name];
  }
  return undefined;
}
