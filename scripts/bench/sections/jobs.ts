import type { Step } from '../../../src/data/steps';
import { fileNamed, type FileName } from '../data/files';
import { runPipeline, runVtk } from '../processes';
import { median, ratioRow, repeated, type Bench, type Section } from '../section';

export const sliceAt = (place: number): Step => ({ type: 'slice', origin: [place, place, place], normal: [1, 2, 3] });
export const contourAt = (value: number): Step => ({ type: 'contour', array: 'p', values: [value] });

const CHAINS = {
  read: [],
  surface: [{ type: 'surface' }],
  slice: [sliceAt(0.5)],
  contour: [contourAt(0.3)],
  threshold: [{ type: 'threshold', where: 'p >= 0.3' }, { type: 'surface' }],
} satisfies Record<string, Step[]>;

const JOBS: readonly (readonly [FileName, ...(keyof typeof CHAINS)[]])[] = [
  ['tets-raw.vtu', 'read'],
  ['tets-zlib.vtu', 'read', 'surface', 'slice', 'contour', 'threshold'],
  ['tets-lz4.vtu', 'read'],
  ['tets-base64-zlib.vtu', 'read'],
  ['tets-ascii.vtu', 'read'],
  ['tets-binary.vtk', 'read'],
  ['tets-ascii.vtk', 'read'],
  ['hexes-raw.vtu', 'surface', 'contour'],
  ['image-raw.vti', 'contour'],
  ['image-zlib.vti', 'contour'],
];

const MOST_MEAN = 0.6;

/** The two take turns, so that a busy spell of the machine falls on both. */
export function timeBesideVtk(bench: Bench, path: string, steps: readonly Step[]): [ours: number, theirs?: number] {
  const pairs = repeated(bench, () => ({ ours: runPipeline(path, steps), theirs: runVtk(path, [steps], true)?.[0] }));
  const [{ ours, theirs }] = pairs;
  const share = ours.output.blocks[0].cells / (theirs?.cells ?? NaN);
  // VTK splits the polygons of a cut into triangles.
  if (theirs && !(steps.some(({ type }) => /slice|contour/.test(type)) ? share > 0.45 && share < 1.01 : share === 1))
    throw new Error(`${path}: ${ours.output.blocks[0].cells} cells, where VTK has ${theirs.cells}.`);
  const seconds = median(pairs.map((pair) => pair.ours.seconds));
  return [seconds, theirs && median(pairs.map((pair) => pair.theirs!.seconds))];
}

export const jobs: Section = {
  name: 'jobs',
  title: 'The whole `vtk-lens run` process beside VTK',
  *run(bench) {
    const logarithms: number[] = [];
    for (const [name, ...chains] of JOBS) {
      for (const chain of chains) {
        const [ours, theirs] = timeBesideVtk(bench, fileNamed(bench, name), CHAINS[chain]);
        if (theirs) logarithms.push(Math.log(ours / theirs));
        yield ratioRow(`${name}: ${chain}`, ours, theirs, 1);
      }
    }
    if (logarithms.length === 0) return;
    const mean = Math.exp(logarithms.reduce((a, b) => a + b) / logarithms.length);
    const target = `${MOST_MEAN.toFixed(2)} of VTK`;
    yield { what: 'Geometric mean', target, measured: `**${mean.toFixed(2)}**`, isMet: mean <= MOST_MEAN };
  },
};
