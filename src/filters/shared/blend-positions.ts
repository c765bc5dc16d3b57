import type { Dataset, ImageGrid, RectilinearGrid } from '../../data/dataset';
import { AXES, pointDimensions } from '../../data/extent';
import { withPoints } from '../../data/trees/leaf-mesh';
import { gatherTuples, type Stencils } from '../../data/tuples';
import type { Reals } from '../../data/value-types';

/**
 * New points are doubles: single precision would bend a slice that lies far from the origin. Blending the differences
 * keeps a coordinate exact where all the points agree on it.
 */
export function blendPositions(input: Dataset, stencils: Stencils): Reals {
  const source = withPoints(input);
  return 'points' in source ? blendListed(source.points, stencils) : blendSeparable(source, stencils);
}

function blendListed(points: Reals, { offsets, ids, weights }: Stencils): Reals {
  const count = offsets.length - 1;
  if (ids.length === count) return gatherTuples(points, 3, ids);
  const positions = new Float64Array(3 * count);
  for (let point = 0; point < count; point++) {
    const start = offsets[point];
    const end = offsets[point + 1];
    for (let axis = 0; axis < 3; axis++) {
      const first = points[3 * ids[start] + axis];
      let shift = 0;
      for (let i = start + 1; i < end; i++) shift += weights[i] * (points[3 * ids[i] + axis] - first);
      positions[3 * point + axis] = shift + first;
    }
  }
  return positions;
}

/** The vector that each index along an axis adds to a position. */
export function axisTerms(grid: ImageGrid | RectilinearGrid, axis: number): Float64Array {
  return new Float64Array(3 * pointDimensions(grid.extent)[axis]).map((_, at) => {
    const row = at % 3;
    const index = (at - row) / 3;
    if (grid.kind === 'rectilinear') return row === axis ? grid.coordinates[axis][index] : 0;
    const step = grid.direction[3 * row + axis] * ((grid.extent[2 * axis] + index) * grid.spacing[axis]);
    return axis === 0 ? grid.origin[row] + step : step;
  });
}

function blendSeparable(grid: ImageGrid | RectilinearGrid, { offsets, ids, weights }: Stencils): Reals {
  const positions = new Float64Array(3 * (offsets.length - 1));
  const [us, vs, ws] = AXES.map((axis) => axisTerms(grid, axis));
  const nx = (us.length / 3) | 0;
  const ny = (vs.length / 3) | 0;
  for (let point = 0, at = 0; at < positions.length; point++) {
    let x0 = 0,
      y0 = 0,
      z0 = 0,
      dx = 0,
      dy = 0,
      dz = 0;
    for (let start = offsets[point], i = start; i < offsets[point + 1]; i++) {
      const row = (ids[i] / nx) | 0;
      const layer = (row / ny) | 0;
      const u = 3 * (ids[i] - row * nx);
      const v = 3 * (row - layer * ny);
      const w = 3 * layer;
      const x = us[u] + vs[v] + ws[w];
      const y = us[u + 1] + vs[v + 1] + ws[w + 1];
      const z = us[u + 2] + vs[v + 2] + ws[w + 2];
      if (i === start) {
        x0 = x;
        y0 = y;
        z0 = z;
      } else {
        dx += weights[i] * (x - x0);
        dy += weights[i] * (y - y0);
        dz += weights[i] * (z - z0);
      }
    }
    positions[at++] = x0 + dx;
    positions[at++] = y0 + dy;
    positions[at++] = z0 + dz;
  }
  return positions;
}
