// Each measurement is a process of its own, so that none inherits memory or compiled code.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Step } from '../../src/data/steps';
import type { Summary } from '../../src/engine/summary';
import type { Session, Turn } from './children/session';
import type { Bench } from './section';

export interface Measured<T> {
  readonly seconds: number;
  readonly peakBytes: number;
  readonly output: T;
}

const REFERENCE = 'scripts/bench/reference.py';
let python: { readonly program: string; readonly version: string } | undefined | null;
let viewerScript: string | undefined;

function runNode(args: readonly string[]): Measured<string> {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['-r', './scripts/bench/children/peak.cjs', ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${output[2]}`);
  return { seconds: (performance.now() - start) / 1000, peakBytes: Number(output[3]), output: output[1]! };
}

function parsed<T>(measured: Measured<string>): Measured<T> {
  return { ...measured, output: JSON.parse(measured.output) as T };
}

export function commandLine(...args: string[]): Measured<string> {
  return runNode(['dist/cli.js', ...args]);
}

export function runPipeline(path: string, steps: readonly Step[]): Measured<Summary> {
  return parsed(commandLine('run', path, '--pipeline', JSON.stringify(steps), '--json'));
}

export function view({ folder }: Bench, session: Session): Measured<Turn[]> {
  if (!viewerScript) {
    viewerScript = join(folder, 'viewer.cjs');
    const entryPoints = ['scripts/bench/children/viewer.ts'];
    buildSync({ entryPoints, outfile: viewerScript, bundle: true, platform: 'node' });
  }
  return parsed(runNode([viewerScript, JSON.stringify(session)]));
}

function findPython(): typeof python {
  for (const program of ['/usr/bin/python3', 'python3']) {
    const { status, stdout } = spawnSync(program, [REFERENCE], { encoding: 'utf8' });
    if (status === 0) return { program, version: stdout.trim() };
  }
  return null;
}

export function vtkVersion(): string | undefined {
  if (python === undefined) python = findPython();
  return python?.version;
}

/** VTK's time for each chain of steps, and the cells that it made. Nothing if VTK is not installed. */
export function runVtk(
  path: string,
  chains: readonly (readonly Step[])[],
  timesReading: boolean,
): { seconds: number; cells: number }[] | undefined {
  if (!vtkVersion()) return undefined;
  const args = [REFERENCE, JSON.stringify({ path, chains, timesReading })];
  const { status, stdout, stderr } = spawnSync(python!.program, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`VTK failed on ${path}: ${stderr}`);
  return JSON.parse(stdout) as { seconds: number; cells: number }[];
}
