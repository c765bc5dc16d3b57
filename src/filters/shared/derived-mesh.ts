import { IS_CURVED } from '../../data/cells/cell-types';
import { pointReader } from '../../data/coordinates';
import { deriveAttributes, withoutArrays } from '../../data/data-array';
import { pointCount, type Cells, type Dataset, type Mesh } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { GHOST_ARRAY } from '../../data/ghosts';
import { blendTuples, gatherTuples, type Stencils } from '../../data/tuples';
import type { Reals } from '../../data/value-types';
import { formatCount } from '../../data/wording';

/** New points and cells, with the points and cells of the source that they come from. */
export interface Derivation extends Pick<Mesh, 'kind' | 'patches'> {
  readonly stencils: Stencils;
  readonly cells: Cells;
  readonly sourceCells: Int32Array;
}

export function requireShortIds(source: Dataset): void {
  if (pointCount(source) >= 2 ** 31) {
    throw new LensError(`Filters take fewer than 2^31 points, and this has ${formatCount(pointCount(source))}.`);
  }
}

export function hasCurvedType({ types }: Cells): boolean {
  for (let cell = 0; cell < types.length; cell++) if (IS_CURVED[types[cell]]) return true;
  return false;
}

export function derivedMesh(source: Dataset, { kind, stencils, cells, sourceCells, patches }: Derivation): Mesh {
  // The arrays that describe hidden and curved cells have no meaning on a result that has none.
  const { RationalWeights: weights } = source.pointData.active;
  const { HigherOrderDegrees: degrees } = source.cellData.active;
  const isCurved = (weights ?? degrees) !== undefined && hasCurvedType(cells);
  const pointData = withoutArrays(source.pointData, isCurved ? [GHOST_ARRAY] : [GHOST_ARRAY, weights]);
  const cellData = withoutArrays(source.cellData, isCurved ? [GHOST_ARRAY] : [GHOST_ARRAY, degrees]);
  return {
    kind,
    points: 'points' in source ? blendListed(source.points, stencils) : blendComputed(source, stencils),
    cells,
    patches,
    pointData: deriveAttributes(pointData, stencils.offsets.length - 1, (values, components) =>
      blendTuples(values, components, stencils),
    ),
    cellData: deriveAttributes(cellData, sourceCells.length, (values, components) =>
      gatherTuples(values, components, sourceCells),
    ),
    fieldData: source.fieldData,
  };
}

/**
 * New points are doubles: single precision would bend a slice that lies far from the origin. Blending the differences
 * keeps a coordinate exact where all the points agree on it.
 */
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

function blendComputed(source: Dataset, { offsets, ids, weights }: Stencils): Reals {
  const count = offsets.length - 1;
  const positions = new Float64Array(3 * count);
  const read = pointReader(source);
  const first = new Float64Array(3);
  const other = new Float64Array(3);
  for (let point = 0; point < count; point++) {
    read(ids[offsets[point]], first);
    for (let i = offsets[point] + 1; i < offsets[point + 1]; i++) {
      read(ids[i], other);
      for (let axis = 0; axis < 3; axis++) positions[3 * point + axis] += weights[i] * (other[axis] - first[axis]);
    }
    for (let axis = 0; axis < 3; axis++) positions[3 * point + axis] += first[axis];
  }
  return positions;
}
