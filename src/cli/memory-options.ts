import { BUDGET, TooLarge, type Reduction } from '../data/budget';
import { LensError } from '../data/errors';
import type { Reducer } from '../engine/memory/reducer';
import { memoryLimit } from '../platform/node/memory-limit';
import { UsageError, type Options } from './command';

export const MEMORY_OPTIONS = {
  memory: { type: 'string' },
  stride: { type: 'string' },
  pieces: { type: 'string' },
} as const;

export const MEMORY_HELP = `For data that does not fit in memory:
  --memory MB      refuse a job that needs more; by default, all that the machine or its cgroup allows
  --stride N       read one point in N along each axis of a grid
  --pieces N       read only the first N pieces or blocks`;

function countOption(options: Options, name: keyof typeof MEMORY_OPTIONS): number | undefined {
  const given = options[name];
  if (given !== undefined && !/^[1-9]\d{0,8}$/.test(String(given)))
    throw new UsageError(`--${name} needs a whole number from 1.`);
  return given === undefined ? undefined : Number(given);
}

export function setBudget(options: Options): void {
  BUDGET.bytes = (countOption(options, 'memory') ?? 0) * 1e6 || memoryLimit();
}

export function reductionOption(options: Options): Reduction | undefined {
  const [stride, pieces] = [countOption(options, 'stride'), countOption(options, 'pieces')];
  return (stride ?? pieces) ? { stride, pieces } : undefined;
}

/** Adds to a refusal the flags under which the job should fit. */
export function withRemedy(error: unknown, reducer: Reducer): unknown {
  if (!(error instanceof TooLarge)) return error;
  const flags = Object.entries(reducer.offerFor(error) ?? {}).flatMap(([name, value]) =>
    value ? [`--${name} ${value}`] : [],
  );
  const less = flags.length > 0 ? `"info" and "run" read less with ${flags.join(' ')}, and` : '"info" and "run"';
  return new LensError(`${error.message} ${less} take another budget with --memory.`);
}
