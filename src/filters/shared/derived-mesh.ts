import { blendAttributes, gatherAttributes } from '../../data/array-parts';
import { IS_CURVED } from '../../data/cells/cell-types';
import { withoutArrays } from '../../data/data-array';
import { pointCount, type Cells, type Dataset, type Mesh } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { GHOST_ARRAY } from '../../data/ghosts';
import type { Stencils } from '../../data/tuples';
import { formatCount } from '../../data/wording';
import { blendPositions } from './blend-positions';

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

const HAS_CURVED_TYPE = new WeakMap<Cells, boolean>();

export function hasCurvedType(cells: Cells): boolean {
  if (!HAS_CURVED_TYPE.has(cells)) {
    const { types } = cells;
    let cell = 0;
    while (cell < types.length && !IS_CURVED[types[cell]]) cell++;
    HAS_CURVED_TYPE.set(cells, cell < types.length);
  }
  return HAS_CURVED_TYPE.get(cells)!;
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
    points: blendPositions(source, stencils),
    cells,
    patches,
    pointData: blendAttributes(pointData, stencils, 'extent' in source),
    cellData: gatherAttributes(cellData, sourceCells, 'extent' in source),
    fieldData: source.fieldData,
  };
}
