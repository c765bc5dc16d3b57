import type { Reals } from '../../data/value-types';
import type { Kernel } from '../../platform/threads';
import { PART } from './crew';
import { cuttersWith, layOut } from './cutters';

/** For each axis of an image or a rectilinear grid, the vector that each index adds to a position. */
type Terms = readonly Float64Array[];

interface PlacesJob {
  readonly points: Reals | Terms;
  /** The two ends of each point's edge or, with no `fractions`, each point of a grid itself. */
  readonly ids: Int32Array;
  readonly fractions: Float64Array | undefined;
  readonly positions: Float64Array;
}

const STRETCH = 2048;

function placeOnListed(points: Reals, { ids, fractions, positions }: PlacesJob, first: number, end: number): void {
  for (let point = first; point < end; point++) {
    const from = 3 * ids[2 * point];
    const to = 3 * ids[2 * point + 1];
    const t = fractions![point];
    const x = points[from];
    const y = points[from + 1];
    const z = points[from + 2];
    positions[3 * point] = from === to ? x : t * (points[to] - x) + x;
    positions[3 * point + 1] = from === to ? y : t * (points[to + 1] - y) + y;
    positions[3 * point + 2] = from === to ? z : t * (points[to + 2] - z) + z;
  }
}

function placeOnGrid([us, vs, ws]: Terms, { ids, positions }: PlacesJob, first: number, end: number): void {
  const nx = (us.length / 3) | 0;
  const ny = (vs.length / 3) | 0;
  for (let point = first, rowStart = 0, v = 0, w = 0; point < end; point++) {
    const id = ids[point];
    // Divisions are slow, and most points lie in the row of the one before.
    if (id < rowStart || id - rowStart >= nx) {
      const row = (id / nx) | 0;
      const layer = (row / ny) | 0;
      rowStart = row * nx;
      v = 3 * (row - layer * ny);
      w = 3 * layer;
    }
    const u = 3 * (id - rowStart);
    positions[3 * point] = us[u] + vs[v] + ws[w];
    positions[3 * point + 1] = us[u + 1] + vs[v + 1] + ws[w + 1];
    positions[3 * point + 2] = us[u + 2] + vs[v + 2] + ws[w + 2];
  }
}

type Placer = (first: number, end: number) => void;

/** Only WebAssembly cuts the edges of a volume, so only it places points on them. */
function edgePlacer(terms: Terms, { ids, positions }: PlacesJob, fractions: Float64Array): Placer {
  const sizes = [8 * STRETCH, 8 * STRETCH, 24 * STRETCH, ...terms.map(({ byteLength }) => byteLength)];
  const [endsArea, fractionsArea, placed, ...areas] = layOut(sizes);
  const cutters = cuttersWith(areas[3]);
  const [us, vs, ws] = terms.map((each, axis) => cutters.bring(each, areas[axis]));
  cutters.run.setTerms(terms[0].length / 3, terms[1].length / 3, us, vs, ws);
  return (first, end) => {
    const ends = cutters.bring(ids.subarray(2 * first, 2 * end), endsArea);
    cutters.run.placeOnEdges(ends, cutters.bring(fractions.subarray(first, end), fractionsArea), end - first, placed);
    cutters.take(placed, positions.subarray(3 * first, 3 * end));
  };
}

function placerFor(job: PlacesJob): Placer {
  const { points, fractions } = job;
  if (ArrayBuffer.isView(points)) return (first, end) => placeOnListed(points, job, first, end);
  return fractions ? edgePlacer(points, job, fractions) : (first, end): void => placeOnGrid(points, job, first, end);
}

export const PLACES_KERNEL: Kernel<PlacesJob> = {
  name: 'place points',
  prepare(job) {
    const [place, count] = [placerFor(job), job.positions.length / 3];
    return (part) => {
      for (let first = part * PART, last = Math.min(count, first + PART) | 0; first < last; first += STRETCH)
        place(first, Math.min(last, first + STRETCH));
    };
  },
};
