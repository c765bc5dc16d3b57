import type { Dataset } from '../../data/dataset';
import { AXES } from '../../data/extent';
import { withPoints } from '../../data/trees/leaf-mesh';
import { gatherTuples, type EdgeStencils } from '../../data/tuples';
import type { Reals } from '../../data/value-types';
import { axisTerms } from './blend-positions';
import { BATCH } from './corner-bits';

function placeListed(points: Reals, { ends, fractions }: EdgeStencils, first: number, positions: Float64Array): void {
  for (let point = first, last = Math.min(fractions.length, first + BATCH); point < last; point++) {
    const from = 3 * ends[2 * point];
    const to = 3 * ends[2 * point + 1];
    for (let axis = 0; axis < 3; axis++) {
      const start = points[from + axis];
      positions[3 * point + axis] = from === to ? start : fractions[point] * (points[to + axis] - start) + start;
    }
  }
}

function placeSeparable(terms: Float64Array[], edges: EdgeStencils, first: number, positions: Float64Array): void {
  const { ends, fractions } = edges;
  const [us, vs, ws] = terms;
  const nx = (us.length / 3) | 0;
  const ny = (vs.length / 3) | 0;
  for (let point = first, last = Math.min(fractions.length, first + BATCH); point < last; point++) {
    const from = ends[2 * point];
    const row = (from / nx) | 0;
    const layer = (row / ny) | 0;
    const u = 3 * (from - row * nx);
    const v = 3 * (row - layer * ny);
    const w = 3 * layer;
    const to = ends[2 * point + 1];
    const toRow = (to / nx) | 0;
    const toLayer = (toRow / ny) | 0;
    const toU = 3 * (to - toRow * nx);
    const toV = 3 * (toRow - toLayer * ny);
    const toW = 3 * toLayer;
    for (let axis = 0; axis < 3; axis++) {
      const start = us[u + axis] + vs[v + axis] + ws[w + axis];
      const end = us[toU + axis] + vs[toV + axis] + ws[toW + axis];
      positions[3 * point + axis] = start + fractions[point] * (end - start);
    }
  }
}

function areCopies({ ends }: EdgeStencils): boolean {
  for (let i = 0; i < ends.length; i += 2) if (ends[i] !== ends[i + 1]) return false;
  return true;
}

/** As `blendPositions`, for points on edges. */
export function edgePositions(input: Dataset, edges: EdgeStencils): Reals {
  const source = withPoints(input);
  const count = edges.fractions.length;
  if ('points' in source && areCopies(edges))
    return gatherTuples(
      source.points,
      3,
      new Int32Array(count).map((_, point) => edges.ends[2 * point]),
    );
  const positions = new Float64Array(3 * count);
  const terms = 'points' in source ? [] : AXES.map((axis) => axisTerms(source, axis));
  for (let first = 0; first < count; first += BATCH) {
    if ('points' in source) placeListed(source.points, edges, first, positions);
    else placeSeparable(terms, edges, first, positions);
  }
  return positions;
}
