import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { arraysFile, fileNamed, piecesFile, stepsFile } from '../data/files';
import { commandLine, view, type Measured } from '../processes';
import { median, repeated, sizeText, timeText, type Bench, type Row, type Section } from '../section';
import { contourAt } from './jobs';

const MOST_GROWTH = 12;

function growthRow(bench: Bench, what: string, paths: string[], measure: (path: string) => Measured<unknown>): Row {
  const [small, large] = paths.map((path) => {
    const runs = repeated(bench, () => measure(path));
    return { seconds: median(runs.map((run) => run.seconds)), bytes: median(runs.map((run) => run.peakBytes)) };
  });
  const [time, memory] = [large.seconds / small.seconds, large.bytes / small.bytes];
  const measured = `**${time.toFixed(1)}** times the time (${timeText(large.seconds)}), **${memory.toFixed(1)}** times the memory (${sizeText(large.bytes)})`;
  return { what, target: `${MOST_GROWTH} times`, measured, isMet: Math.max(time, memory) <= MOST_GROWTH };
}

/** A series has all its steps written. */
function writeContour({ folder }: Bench, path: string): Measured<unknown> {
  const scratch = mkdtempSync(join(folder, 'output-'));
  try {
    const target = join(scratch, path.endsWith('.pvd') ? 'contour.pvd' : 'contour.vtp');
    return commandLine('run', path, '--pipeline', JSON.stringify([contourAt(0.3)]), '-o', target);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

export const scaling: Section = {
  name: 'scaling',
  title: 'Ten times as much',
  *run(bench) {
    const pairs = {
      '5,000,000 cells': () => [fileNamed(bench, 'tets-tenth.vtu'), fileNamed(bench, 'tets-zlib.vtu')],
      '2,000 pieces': () => [200, 2000].map((count) => piecesFile(bench, count, [16, 16, 4])),
      '2,000 steps': () => [200, 2000].map((count) => stepsFile(bench, count)),
      '10,000 arrays': () => [1000, 10_000].map((count) => arraysFile(bench, count)),
    };
    for (const [what, pathsOf] of Object.entries(pairs)) {
      yield growthRow(bench, `${what}: first picture`, pathsOf(), (path) => view(bench, { path, wishes: [{}] }));
      yield growthRow(bench, `${what}: \`run\` writes a contour`, pathsOf(), (path) => writeContour(bench, path));
    }
  },
};
