import type { Block } from '../../data/dataset';
import type { Task } from '../../data/task';
import { rankedArrays } from '../suggest';
import { fieldRange, type FieldChoice } from './level-field';
import { roundMiddle } from './round-numbers';

/** Each array that is tried has to be read. */
const MOST_TRIED = 8;

/** The likeliest array that is not constant. */
export async function varyingArray(input: readonly Block[], task: Task): Promise<string | undefined> {
  for (const array of rankedArrays(input, {}).slice(0, MOST_TRIED)) {
    const range = await fieldRange(input, { array }, task);
    if (range && range[0] < range[1]) return array;
  }
  return undefined;
}

export async function suggestLevel(input: readonly Block[], choice: FieldChoice, task: Task): Promise<number> {
  return roundMiddle(...((await fieldRange(input, choice, task)) ?? [0, 0]));
}
