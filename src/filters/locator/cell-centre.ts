import { CellReader } from '../../data/cells/cell-reader';
import { pointReader } from '../../data/coordinates';
import type { Dataset } from '../../data/dataset';
import type { Vector } from '../../data/vector';

/** The mean of a cell's points. */
export function cellCentre(dataset: Dataset, cell: number): Vector {
  const [reader, read, position] = [new CellReader(dataset), pointReader(dataset), new Float64Array(3)];
  const sum: Vector = [0, 0, 0];
  reader.moveTo(cell);
  for (let i = 0; i < reader.size; i++) {
    read(reader.point(i), position);
    for (let axis = 0; axis < 3; axis++) sum[axis] += position[axis];
  }
  return sum.map((total) => total / reader.size) as Vector;
}
