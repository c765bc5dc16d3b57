// Tries one damaged file for each message, so that its parent outlives a crash or a hang.
import { PARSERS } from '../../test/safety/fuzz/parsers';
import { assertAnswered, damaged } from '../../test/safety/fuzz/trial';

export interface Verdict {
  readonly fault?: string;
  /** Of processor time. */
  readonly seconds: number;
  /** This process has grown, and would blame the next file for it. */
  readonly isSpent?: boolean;
}

const MOST_SECONDS = 3;
/** For one file, and for all that one process has tried. */
const [MOST_GROWTH_MB, MOST_MB] = [300, 1000];

const [name, folder] = process.argv.slice(2);
const peak = (): number => process.resourceUsage().maxRSS / 1024;

function described(error: unknown): string {
  const { message, stack = '', actual } = error as Error & { actual?: unknown };
  const frames = stack.split('\n').filter((line) => /^\s+at /.test(line));
  if (typeof actual === 'string') return `bad message: ${JSON.stringify(actual.slice(0, 300))}`;
  return `exception: ${message} ${frames
    .slice(0, 4)
    .map((frame) => frame.trim().replace(/ \(.*/, ''))
    .join(' ')}`;
}

async function judge(seed: number): Promise<Verdict> {
  const file = damaged(PARSERS[name], seed);
  const [start, before] = [process.cpuUsage(), process.memoryUsage.rss() / 2 ** 20];
  const earlierPeak = peak();
  const fault = await assertAnswered(PARSERS[name], file, folder).then(() => undefined, described);
  const { user, system } = process.cpuUsage(start);
  const seconds = (user + system) / 1e6;
  if (peak() > earlierPeak && peak() - before > MOST_GROWTH_MB)
    return { fault: `memory: ${Math.round(peak() - before)} MB more`, seconds, isSpent: true };
  if (peak() > MOST_MB) return { fault: `leak: ${Math.round(peak())} MB after many files`, seconds, isSpent: true };
  const slowness = seconds > MOST_SECONDS ? `slow: ${seconds.toFixed(1)} s of processor time` : undefined;
  return { fault: fault ?? slowness, seconds };
}

process.on('message', (seed: number) => void judge(seed).then((verdict) => process.send!(verdict)));
