import { AXES, cellDimensions, pointDimensions, product, type Extent } from '../../data/extent';
import type { Task } from '../../data/task';
import type { XmlArray } from '../../formats/xml/arrays';
import { numbersOf } from '../../formats/xml/markup/element';
import type { XmlPiece } from '../../formats/xml/pieces';
import { hearWitnesses, supportFor } from '../sizes/counts';

interface Reading {
  /** Completes "The extent gives ...". */
  readonly form: string;
  readonly extent: Extent;
}

function readingsOf(numbers: readonly number[]): Reading[] {
  const reading = (form: string, low: readonly number[], high: readonly number[], beyond: number): Reading => ({
    form,
    extent: AXES.flatMap((axis) => [low[axis], Math.max(low[axis], high[axis] - beyond)]) as Extent,
  });
  if (numbers.length === 3) {
    return [
      reading('the numbers of points', [0, 0, 0], numbers, 1),
      reading('the numbers of cells', [0, 0, 0], numbers, 0),
    ];
  }
  const [low, high] = [numbers.slice(0, 3), numbers.slice(3)];
  return numbers.length === 6
    ? [0, 1].map((beyond) => reading('one corner and then the other', low, high, beyond))
    : [];
}

/** What an extent that does not fit its arrays means, if all the arrays agree with another way of writing one. */
export async function inOtherForm(
  piece: XmlPiece,
  arrays: readonly XmlArray[],
  task: Task,
): Promise<Reading | undefined> {
  const numbers = numbersOf(piece.element, 'Extent');
  if (!numbers?.every(Number.isSafeInteger)) return undefined;
  // An extent that has points is taken for two corners only if it starts as they usually do.
  if (piece.points > 0 && (numbers[0] !== numbers[1] || numbers[0] !== numbers[2])) return undefined;
  const witnesses = await hearWitnesses(arrays, task);
  const axes: readonly object[] = arrays.filter(({ role }) => role === 'coordinates');
  return readingsOf(numbers).find(({ extent }) => {
    const support = supportFor(witnesses, (array) => {
      if (array.role === 'coordinates') return pointDimensions(extent)[axes.indexOf(array)];
      return product((array.role === 'cell' ? cellDimensions : pointDimensions)(extent));
    });
    return support > 0 && support === witnesses.size && product(pointDimensions(extent)) > 1;
  });
}
