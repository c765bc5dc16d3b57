import type { Cells } from '../data/dataset';
import type { Numbers } from '../data/value-types';
import { vectorAt } from '../data/vector';
import { CellType } from '../data/cells/cell-types';
import { latticeSize, uniformDegrees } from '../data/cells/node-lattice';
import { hasCellType } from './fast/cells';

/** VTK 9 swapped the last two upright edges of its Lagrange and Bezier hexahedra. Renumbers cells from older files. */
export function renumberOldHexahedra(cells: Cells, statedDegrees?: Numbers): Cells {
  const { types, offsets } = cells;
  if (!hasCellType(types, CellType.LagrangeHexahedron) && !hasCellType(types, CellType.BezierHexahedron)) return cells;
  const connectivity = cells.connectivity.slice();
  for (let cell = 0; cell < types.length; cell++) {
    if (types[cell] !== CellType.LagrangeHexahedron && types[cell] !== CellType.BezierHexahedron) continue;
    const size = offsets[cell + 1] - offsets[cell];
    const stated = statedDegrees && vectorAt(statedDegrees, cell);
    const degrees = stated && latticeSize('hexahedron', stated) === size ? stated : uniformDegrees('hexahedron', size);
    if (!degrees) continue;
    const [alongI, alongJ, alongK] = degrees.map((degree) => degree - 1);
    const third = offsets[cell] + 8 + 4 * (alongI + alongJ) + 2 * alongK;
    connectivity.set(cells.connectivity.subarray(third + alongK, third + 2 * alongK), third);
    connectivity.set(cells.connectivity.subarray(third, third + alongK), third + alongK);
  }
  return { ...cells, connectivity };
}
