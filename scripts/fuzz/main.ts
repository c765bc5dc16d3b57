import { fork, type ChildProcess } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { PARSERS } from '../../test/safety/fuzz/parsers';
import { damaged } from '../../test/safety/fuzz/trial';
import type { Verdict } from './child';

const USAGE = `npm run fuzz -- PARSER... [--minutes N] [--seed S] [--count N]
The parsers are ${Object.keys(PARSERS).join(', ')}, or all. Each gets N minutes of processor time; by default 1.`;
/** By the clock, so it leaves room for a busy machine. */
const SECONDS_UNTIL_HUNG = 60;
const KEPT_FOR_A_FAULT = 3;

function verdictOf(child: ChildProcess, seed: number): Promise<Verdict> {
  return new Promise((resolve) => {
    const end = (verdict: Verdict): void => {
      clearTimeout(timer);
      child.off('message', end).off('exit', crashed);
      resolve(verdict);
    };
    const crashed = (code: number | null, signal: string | null): void =>
      end({ fault: `crash: ${signal ?? `status ${code}`}`, seconds: 1, isSpent: true });
    const timer = setTimeout(() => end({ fault: 'hang', seconds: 1, isSpent: true }), 1000 * SECONDS_UNTIL_HUNG);
    child.on('message', end).on('exit', crashed).send(seed);
  });
}

function keep(name: string, seed: number): string {
  const { sample, bytes } = damaged(PARSERS[name], seed);
  const folder = join('test-results', 'fuzz', `${name}-${seed}`);
  mkdirSync(folder, { recursive: true });
  PARSERS[name].prepare?.(folder);
  const path = join(folder, sample.data ? sample.name : `damaged-${sample.name}`);
  writeFileSync(path, bytes);
  return path;
}

/** Gives the number of files that failed. */
async function fuzz(name: string, first: number, count: number, minutes: number): Promise<number> {
  const folder = mkdtempSync(join(__dirname, name));
  PARSERS[name].prepare?.(folder);
  const start = (): ChildProcess =>
    fork(join(__dirname, 'child.js'), [name, folder], { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
  const kinds = new Map<string, number>();
  let [child, tried, failed] = [start(), 0, 0];
  for (let secondsLeft = 60 * minutes; secondsLeft > 0 && tried < count; tried++) {
    const { fault, seconds, isSpent } = await verdictOf(child, first + tried);
    secondsLeft -= seconds;
    if (isSpent) {
      child.kill('SIGKILL');
      child = start();
    }
    if (!fault) continue;
    failed++;
    const kind = fault.replace(/[\d.,]+/g, '');
    kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
    if (kinds.get(kind)! <= KEPT_FOR_A_FAULT) console.log(`${keep(name, first + tried)}: ${fault}`);
  }
  child.kill('SIGKILL');
  console.log(`${name}: ${failed} of ${tried} files failed, from seed ${first}.`);
  return failed;
}

async function main(): Promise<number> {
  const text = { type: 'string' } as const;
  const options = { minutes: text, seed: text, count: text };
  const { values, positionals } = parseArgs({ allowPositionals: true, options });
  const names = positionals.includes('all') ? Object.keys(PARSERS) : positionals;
  const { minutes = 1, seed = Math.floor(Math.random() * 1e9), count = Infinity } = values;
  if (names.length === 0 || names.some((name) => !Object.hasOwn(PARSERS, name))) throw new Error('Name a parser.');
  if (![minutes, seed, count].every((value) => Number(value) >= 0)) throw new Error('Each option takes a number.');
  let failed = 0;
  for (const name of names) failed += await fuzz(name, Number(seed), Number(count), Number(minutes));
  return failed > 0 ? 1 : 0;
}

main().then(
  (status) => (process.exitCode = status),
  (error: Error) => {
    console.error(`${error.message}\n${USAGE}`);
    process.exitCode = 2;
  },
);
