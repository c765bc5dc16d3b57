import { UsageError, type Options } from '../command';

/** This process, among several that were started with one command. */
export interface Rank {
  readonly number: number;
  readonly size: number;
  /** The same for all ranks of one launch, where the launcher or the user gives one. */
  readonly job?: string;
  /** Its launcher ends all other ranks as soon as it exits with a failure. */
  readonly endsOthers?: boolean;
}

export type Environment = Readonly<Record<string, string | undefined>>;

export const RANK_OPTIONS = { rank: { type: 'string' }, job: { type: 'string' } } as const;

export const RANK_HELP = `Under mpirun or srun, each rank takes a share of the work:
  --rank I/N       be rank I of N, counting from 0, whatever the launcher says; "none" takes all the work
  --job NAME       tells the ranks of one launch from those of another, if the launcher does not`;

/** Slurm numbers its batch, extern and interactive steps down from 2^32. */
const LAST_SLURM_STEP = 0xfffffff0;
const MOST_RANKS = 2 ** 20;

interface Stated extends Pick<Rank, 'job' | 'endsOthers'> {
  readonly variable: string;
  readonly size?: string;
}

/** The shell of sbatch, salloc or "srun --pty" has a task number too, but no other task runs its commands. */
function slurmStep(env: Environment): Stated | undefined {
  const step = env.SLURM_STEP_ID ?? env.SLURM_STEPID;
  const isStep = step === undefined ? env.SLURM_STEP_NUM_TASKS : /^\d+$/.test(step) && Number(step) < LAST_SLURM_STEP;
  if (!isStep || !env.SLURM_PROCID || env.SLURM_PTY_PORT) return undefined;
  const job = env.SLURM_JOB_ID && `${env.SLURM_JOB_ID}.${step}.${env.SLURM_RESTART_COUNT ?? 0}`;
  return { variable: 'SLURM_PROCID', size: env.SLURM_STEP_NUM_TASKS ?? env.SLURM_NTASKS, job };
}

/** An mpirun within a Slurm job goes first: Slurm's variables then describe its daemons. */
function launcherOf(env: Environment): Stated | undefined {
  if (env.OMPI_COMM_WORLD_RANK) {
    const job = env.PMIX_NAMESPACE ?? env.OMPI_MCA_ess_base_jobid;
    return { variable: 'OMPI_COMM_WORLD_RANK', size: env.OMPI_COMM_WORLD_SIZE, job, endsOthers: job !== undefined };
  }
  if (env.PMI_RANK && env.PMI_SIZE) return { variable: 'PMI_RANK', size: env.PMI_SIZE, job: env.PMI_JOBID };
  const slurm = slurmStep(env);
  if (slurm || !env.PMIX_RANK || env.SLURM_PTY_PORT) return slurm;
  return { variable: 'PMIX_RANK', size: env.PMIX_SIZE, job: env.PMIX_NAMESPACE };
}

function parseRank(text: string): Rank | undefined {
  const [, number, size] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  return number < size && size <= MOST_RANKS ? { number, size } : undefined;
}

/** Nothing for a process that works alone. */
export function rankOf(options: Options, env: Environment = process.env): Rank | undefined {
  const given = options.rank as string | undefined;
  const launcher = given === undefined ? launcherOf(env) : undefined;
  if (given === 'none' || (given === undefined && !launcher)) return undefined;
  const rank = parseRank(given ?? `${env[launcher!.variable]}/${launcher!.size}`);
  if (!rank)
    throw new UsageError(
      launcher
        ? `The launcher sets ${launcher.variable}, but no number of ranks that fits it. Add --rank I/N, or --rank none.`
        : `--rank needs "none", or a rank from 0 and the number of ranks, such as 0/4, not "${given}".`,
    );
  const job = (options.job as string | undefined) ?? launcher?.job;
  return rank.size > 1 ? { ...rank, job, endsOthers: launcher?.endsOthers } : undefined;
}

/** Dealing in turn evens out work that grows along the list. */
export function shareOf<T>(items: readonly T[], { number, size }: Rank): T[] {
  return items.filter((_, index) => index % size === number);
}

export function rankName({ number, size }: Rank): string {
  return `Rank ${number} of ${size}`;
}
