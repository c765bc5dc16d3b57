import type { Step } from '../../../src/data/steps';
import type { Turn } from '../children/session';
import { fileNamed } from '../data/files';
import { runVtk, view } from '../processes';
import { median, ratioRow, repeated, timeText, type Bench, type Row, type Section } from '../section';
import { contourAt, sliceAt } from './jobs';

const MOST_HEADER_SECONDS = 0.2;
/** The first two places are not timed: an index is built once a step is seen to move. */
const [PLACES, WARMING] = [[0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6], 2];

export function headerRow(bench: Bench, title: string, path: string): Row {
  const seconds = median(repeated(bench, () => view(bench, { path }).output[0].seconds));
  const [target, measured] = [timeText(MOST_HEADER_SECONDS), `**${timeText(seconds)}**`];
  return {
    what: `${title}: header view, outline and size checks`,
    target,
    measured,
    isMet: seconds <= MOST_HEADER_SECONDS,
  };
}

function computeSeconds({ exchanges }: Turn): number {
  return exchanges.reduce((total, { kind, seconds }) => total + (kind === 'result' ? seconds : 0), 0);
}

function* movingRows(bench: Bench, path: string, stepAt: (place: number) => Step): Iterable<Row> {
  const chains = PLACES.map((place) => [stepAt(place)]);
  const turns = view(bench, { path, wishes: chains.map((steps) => ({ steps })) }).output.slice(WARMING);
  const theirs = runVtk(path, chains, false)?.slice(WARMING);
  const what = `Moving a ${chains[0][0].type}`;
  const reference = theirs && median(theirs.map(({ seconds }) => seconds));
  yield ratioRow(`${what}: computing`, median(turns.map(computeSeconds)), reference, 1 / 3);
  yield {
    what: `${what}: with triangles and colours`,
    measured: timeText(median(turns.map(({ seconds }) => seconds))),
  };
}

function arrayRow(bench: Bench, path: string): Row {
  const wishes = ['p', 'T'].map((name) => ({ colour: { on: 'point', name, component: 'magnitude' } as const }));
  const [first, second] = view(bench, { path, wishes }).output;
  const [all, sent] = [first, second].map(({ exchanges }) => exchanges.reduce((total, { bytes }) => total + bytes, 0));
  const kinds = [...new Set(second.exchanges.map(({ kind }) => kind))].join(', ');
  const measured = `**${kinds}**: ${Math.round(sent / 1000)} kB, after ${Math.round(all / 1000)} kB for the first picture`;
  return { what: 'Sent on changing the array', target: 'its colours', measured, isMet: kinds === 'colours' };
}

export const viewer: Section = {
  name: 'viewer',
  title: "The viewer's worker on tets-zlib.vtu",
  *run(bench) {
    const path = fileNamed(bench, 'tets-zlib.vtu');
    yield headerRow(bench, 'From the start of the thread', path);
    yield* movingRows(bench, path, sliceAt);
    yield* movingRows(bench, path, contourAt);
    yield arrayRow(bench, path);
  },
};
