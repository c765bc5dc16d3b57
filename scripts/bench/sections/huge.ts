import { AXES } from '../../../src/data/extent';
import type { Step } from '../../../src/data/steps';
import { axisVector } from '../../../src/data/vector';
import { HUGE_FILES, waveAt, withHugeFile, type HugeFile } from '../data/huge-files';
import { runPipeline, view } from '../processes';
import { MEGABYTE, memoryRow, timeText, type Bench, type Row, type Section } from '../section';
import { headerRow } from './viewer';

const MOST_BYTES = 500 * MEGABYTE;
/** Between two layers of points, so that both are read. */
const LAYER = 400.25;

function sliceAcross({ size, lengths }: HugeFile, axis: number): Step {
  const normal = axisVector(axis);
  return { type: 'slice', normal, origin: normal.map((unit) => (unit * LAYER * lengths[axis]) / (size[axis] - 1)) };
}

function expectedMean({ size }: HugeFile, across: number): number {
  const meanAlong = (axis: number): number => {
    const waves = Array.from({ length: size[axis] }, (_, index) => waveAt(index, size[axis], axis));
    if (axis !== across) return waves.reduce((a, b) => a + b) / waves.length;
    return waves[Math.floor(LAYER)] * (1 - (LAYER % 1)) + waves[Math.ceil(LAYER)] * (LAYER % 1);
  };
  return meanAlong(0) + meanAlong(1) + meanAlong(2);
}

function* rowsOf(bench: Bench, file: HugeFile, path: string): Iterable<Row> {
  yield headerRow(bench, file.title, path);
  const slices = AXES.map((axis) => [sliceAcross(file, axis)]);
  const { peakBytes, output: turns } = view(bench, { path, wishes: [{}, ...slices.map((steps) => ({ steps }))] });
  if (turns.some(({ triangles }) => triangles === 0)) throw new Error(`A picture of ${path} is empty.`);
  const times = turns.map(({ seconds }) => timeText(seconds)).join(', ');
  yield memoryRow(
    `${file.title}: viewer, first picture and slices across x, y, z`,
    peakBytes,
    MOST_BYTES,
    `; ${times}`,
  );
  for (const axis of AXES) {
    const run = runPipeline(path, slices[axis]);
    const [{ mean }] = run.output.blocks[0].arrays;
    if (!(Math.abs(mean! - expectedMean(file, axis)) < 1e-5)) throw new Error(`A slice of ${path} has wrong values.`);
    yield memoryRow(
      `${file.title}: \`run\`, across ${'xyz'[axis]}`,
      run.peakBytes,
      MOST_BYTES,
      `; ${timeText(run.seconds)}`,
    );
  }
}

export const huge: Section = {
  name: 'huge',
  title: 'Files larger than memory',
  *run(bench) {
    for (const file of HUGE_FILES) yield* withHugeFile(bench, file, (path) => rowsOf(bench, file, path));
  },
};
