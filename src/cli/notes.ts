import { printable } from '../data/wording';
import type { Fault } from '../engine/runs/reading';
import type { Output } from './command';

const MOST_NOTED = 20;

/** Tells of the errors that were read through, and of those that remain. */
export function noteFaults(faults: readonly Fault[], output: Output): void {
  for (const { name, problem } of faults.slice(0, MOST_NOTED)) {
    const { repairTitle, code, message } = problem;
    output.err(`${repairTitle ? 'note' : 'error'}: ${printable(name, 200)} [${code}]: ${message}`);
  }
  if (faults.length > MOST_NOTED) output.err(`note: "vtk-lens check" lists ${faults.length - MOST_NOTED} more.`);
  if (faults.some(({ problem }) => problem.repairTitle)) {
    output.err(
      'note: This is the data as its author meant it, not as it is written. "vtk-lens fix" writes a repaired copy.',
    );
  }
}

export function printNotes(notes: readonly string[], output: Output): void {
  for (const note of notes) output.err(`note: ${note}`);
}
