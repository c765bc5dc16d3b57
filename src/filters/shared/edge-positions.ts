import type { Dataset, PointDataset } from '../../data/dataset';
import { AXES } from '../../data/extent';
import { UNWATCHED } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { gatherTuples, type EdgeStencils } from '../../data/tuples';
import type { Reals } from '../../data/value-types';
import { axisTerms } from './blend-positions';
import { Crew, partsFor } from './crew';
import { PLACES_KERNEL } from './place-points';

function areCopies({ ends }: EdgeStencils): boolean {
  for (let i = 0; i < ends.length; i += 2) if (ends[i] !== ends[i + 1]) return false;
  return true;
}

function placed(source: PointDataset, ids: Int32Array, fractions: Float64Array | undefined): Float64Array {
  const count = (fractions ?? ids).length;
  const crew = new Crew(ids.byteLength, UNWATCHED, 'Placing points');
  const points = 'points' in source ? source.points : AXES.map((axis) => axisTerms(source, axis));
  const positions = crew.allocate('Float64', 3 * count);
  crew.run(PLACES_KERNEL, { points, ids, fractions, positions }, partsFor(count));
  return positions;
}

export function gatherPoints(dataset: PointDataset, ids: Int32Array): Reals {
  return 'points' in dataset ? gatherTuples(dataset.points, 3, ids) : placed(dataset, ids, undefined);
}

/** As `blendPositions`, for points on edges. */
export function edgePositions(input: Dataset, edges: EdgeStencils): Reals {
  const source = withPoints(input);
  const { ends, fractions } = edges;
  if (!('points' in source && areCopies(edges))) return placed(source, ends, fractions);
  return gatherPoints(
    source,
    new Int32Array(fractions.length).map((_, point) => ends[2 * point]),
  );
}
