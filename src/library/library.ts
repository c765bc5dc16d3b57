// The package's exports: the command line's jobs, with values in place of text.
import { checkFile } from '../cli/check-file';
import type { Options, Output } from '../cli/command';
import { noteFaults, printNotes } from '../cli/notes';
import { FileQueue } from '../cli/file-queue';
import { fix as fixCommand } from '../cli/fix';
import { withFile } from '../cli/input';
import { requestOf } from '../cli/run/options';
import { run } from '../cli/run/run';
import { Runner } from '../cli/run/runner';
import { UNWATCHED } from '../data/task';
import { plainArrays, plainBlock } from './plain-data';
import type { Block, ConvertOptions, Data, Diagnostic, ReadOptions, Table } from './types';

export type * from './types';

function asFlags({ pipeline, time, step, layout, array, encoding, compress }: ConvertOptions): Options {
  const steps = typeof pipeline === 'object' ? JSON.stringify(pipeline) : pipeline;
  return { pipeline: steps, time: time?.toString(), step, layout, array, encoding, compress };
}

function collecting(notes: string[]): Output {
  return { out: () => undefined, err: (note) => void notes.push(note) };
}

/** The data of one time step, through the file's repairs and then through a pipeline. */
export async function read(path: string, options: ReadOptions = {}): Promise<Data> {
  const notes: string[] = [];
  const output = collecting(notes);
  const { chain, time, reading } = requestOf([path], asFlags(options), output);
  const readWith = async (runner: Runner): Promise<Data> => {
    const { source, times } = await runner.timing(time);
    const step = await runner.read(source);
    const outcome = await runner.filter(step.content.blocks, step.time);
    const blocks: Block[] = [];
    const tables: Table[] = [];
    for (const block of outcome.blocks) blocks.push(await plainBlock(block));
    for (const { name, columns } of outcome.tables ?? []) tables.push({ name, columns: await plainArrays(columns) });
    noteFaults(step.faults, output);
    printNotes([...step.content.notes, ...(outcome.notes ?? [])], output);
    return { times: times ?? step.times, blocks, tables, notes };
  };
  return withFile(path, (file) => file.throughRepairs(UNWATCHED, () => readWith(new Runner(file, chain))), reading);
}

/** Writes what `read` gives in the format that the target's extension names. Gives the notes. */
export async function convert(path: string, target: string, options: ConvertOptions = {}): Promise<string[]> {
  // Without a target, the command would only print.
  if (typeof target !== 'string') throw new TypeError('The target must be the path of the file to write.');
  const notes: string[] = [];
  await run.run([path], { ...asFlags(options), output: target, rank: 'none' }, collecting(notes));
  return notes;
}

/** The problems of a file and of those that it lists, or of all data files in a folder. */
export async function check(path: string): Promise<Diagnostic[]> {
  const queue = new FileQueue([path]);
  const diagnostics: Diagnostic[] = [];
  for (const file of queue.files)
    for (const { diagnostic } of await checkFile(file, {}, {}, queue)) diagnostics.push(diagnostic);
  return diagnostics;
}

/** Writes a copy with every repair. Gives the problems that the copy still has. */
export async function fix(path: string, target: string): Promise<Diagnostic[]> {
  await fixCommand.run([path], { output: target }, collecting([]));
  return check(target);
}
