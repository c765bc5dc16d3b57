import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from './paths.mjs';

/** @typedef {{ name: string, args: string[], env?: NodeJS.ProcessEnv }} Job Node's arguments. */

/** Each keeps one core busy, or a little more. Two leave no core idle while VS Code waits, and starve neither. */
const AT_ONCE = 2;

/** Its output is held back until it ends, unless it runs alone. @param {Job} job @param {boolean} isAlone */
async function passes({ name, args, env }, isAlone) {
  const start = Date.now();
  const stdio = isAlone ? 'inherit' : 'pipe';
  const child = spawn(process.execPath, args, { cwd: ROOT, env: { ...process.env, ...env }, stdio });
  /** @type {Buffer[]} */
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => output.push(chunk));
  const [status] = await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  console.log(`== ${name}: ${status === 0 ? 'passed' : 'FAILED'} in ${Math.round((Date.now() - start) / 1000)} s ==\n`);
  return status === 0;
}

/** Runs them all, starting in this order, and throws if any fails. @param {Job[]} jobs */
export async function runJobs(jobs) {
  const waiting = [...jobs];
  /** @type {string[]} */
  const failed = [];
  const work = async () => {
    for (let job; (job = waiting.shift());) if (!(await passes(job, jobs.length === 1))) failed.push(job.name);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(', ')}.`);
}
