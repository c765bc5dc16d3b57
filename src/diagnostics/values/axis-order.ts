import type { Task } from '../../data/task';
import { isRealType, toNumbers, type Numbers, type NumericValues } from '../../data/value-types';
import type { Vector } from '../../data/vector';
import { quoted } from '../../data/wording';
import type { StoredArray } from '../../formats/stored-array';
import { warning, type Finding } from '../check';

const [FEWEST_VALUES, MOST_VALUES] = [200, 1 << 24];
/** How much smoother the other order must be. */
const MARGIN = 5;

/** The mean bend along the roughest axis, when the first of `dimensions` runs fastest. */
function roughness(values: Numbers, [nx, ny, nz]: Vector): number {
  const sizes = [nx, ny, nz];
  const bends = [1, nx, nx * ny].map((stride, axis) => {
    let [sum, count] = [0, 0];
    for (let i = 0; i < values.length; i++) {
      const along = Math.floor(i / stride) % sizes[axis];
      if (along === 0 || along === sizes[axis] - 1) continue;
      sum += Math.abs(values[i - stride] - 2 * values[i] + values[i + stride]);
      count++;
    }
    return sum / (count || 1);
  });
  return Math.max(...bends);
}

/** Warns if a grid's first real scalar is rough as written and smooth with its axes reversed. */
export async function checkAxisOrder(
  arrays: readonly StoredArray[],
  dimensionsOf: (array: StoredArray) => Vector,
  task: Task,
): Promise<Finding[]> {
  const array = arrays.find(
    ({ role, type, components }) =>
      (role === 'point' || role === 'cell') && type && isRealType(type) && components === 1,
  );
  const count = array?.tuples ?? 0;
  if (!array || count < FEWEST_VALUES || count > MOST_VALUES) return [];
  const dimensions = dimensionsOf(array);
  const values = toNumbers((await array.payload.read(0, count, task)) as NumericValues);
  const asWritten = roughness(values, dimensions);
  const scale = Math.abs(values[0]) + Math.abs(values[count >> 1]) + Math.abs(values[count - 1]);
  if (!(asWritten > 1e-4 * scale && asWritten > MARGIN * roughness(values, dimensions.toReversed() as Vector)))
    return [];
  const message = `${quoted(array.name)} is striped as it stands, and smooth if its last index runs fastest, as in a C or NumPy array a[i][j][k]. VTK needs x to run fastest: write a.ravel(order="F").`;
  return [warning('axis-order', array.declaration, message)];
}
