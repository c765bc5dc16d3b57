import { blendAttributes, gatherAttributes } from '../../data/array-parts';
import { typesAmong } from '../../data/cells/cell-dimensions';
import { IS_CURVED } from '../../data/cells/cell-types';
import { withoutArrays } from '../../data/data-array';
import { pointCount, type Cells, type Dataset, type Mesh } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { GHOST_ARRAY } from '../../data/ghosts';
import type { EdgeStencils, Stencils } from '../../data/tuples';
import { formatCount } from '../../data/wording';
import { blendPositions } from './blend-positions';
import { edgePositions } from './edge-positions';

/** New points and cells, with the points and cells of the source that they come from. */
export interface Derivation extends Pick<Mesh, 'kind' | 'patches'> {
  readonly stencils: Stencils | EdgeStencils;
  readonly cells: Cells;
  readonly sourceCells: Int32Array;
}

export function requireShortIds(source: Dataset): void {
  if (pointCount(source) >= 2 ** 31) {
    throw new LensError(`Filters take fewer than 2^31 points, and this has ${formatCount(pointCount(source))}.`);
  }
}

export function hasCurvedType(cells: Cells): boolean {
  return typesAmong(cells).some((type) => IS_CURVED[type]);
}

export function derivedMesh(source: Dataset, { kind, stencils, cells, sourceCells, patches }: Derivation): Mesh {
  // The arrays that describe hidden and curved cells have no meaning on a result that has none.
  const { RationalWeights: weights } = source.pointData.active;
  const { HigherOrderDegrees: degrees } = source.cellData.active;
  const isCurved = (weights ?? degrees) !== undefined && hasCurvedType(cells);
  const pointData = withoutArrays(source.pointData, isCurved ? [GHOST_ARRAY] : [GHOST_ARRAY, weights]);
  const cellData = withoutArrays(source.cellData, isCurved ? [GHOST_ARRAY] : [GHOST_ARRAY, degrees]);
  const points = 'ends' in stencils ? edgePositions(source, stencils) : blendPositions(source, stencils);
  return {
    kind,
    points,
    cells,
    patches,
    pointData: blendAttributes(pointData, stencils, 'extent' in source),
    cellData: gatherAttributes(cellData, sourceCells, 'extent' in source),
    fieldData: source.fieldData,
  };
}
