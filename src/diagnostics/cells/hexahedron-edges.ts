import { CellType } from '../../data/cells/cell-types';
import { uniformDegrees } from '../../data/cells/node-lattice';
import type { Cells } from '../../data/dataset';
import type { Reals } from '../../data/value-types';
import { subtract, vectorAt } from '../../data/vector';

/** Whether every higher-order hexahedron has the nodes of its third upright edge where those of its fourth belong. */
export function hasCrossedEdges(points: Reals, { types, offsets, connectivity }: Cells): boolean {
  let crossed = 0;
  for (let cell = 0; cell < types.length; cell++) {
    if (types[cell] !== CellType.LagrangeHexahedron && types[cell] !== CellType.BezierHexahedron) continue;
    const inner = (uniformDegrees('hexahedron', offsets[cell + 1] - offsets[cell])?.[0] ?? 1) - 1;
    if (inner === 0) continue;
    const distance = (a: number, b: number): number =>
      Math.hypot(
        ...subtract(
          vectorAt(points, connectivity[offsets[cell] + a]),
          vectorAt(points, connectivity[offsets[cell] + b]),
        ),
      );
    const [third, fourth] = [8 + 10 * inner, 8 + 11 * inner];
    if (distance(third, 2) + distance(fourth, 3) <= distance(third, 3) + distance(fourth, 2)) return false;
    crossed++;
  }
  return crossed > 0;
}
