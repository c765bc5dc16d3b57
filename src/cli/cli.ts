import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { messageOf, ParameterError } from '../data/errors';
import { printable } from '../data/wording';
import { check } from './check';
import { didYouMean, toJson, UsageError, type Command, type Output } from './command';
import { diff } from './diff';
import { fix } from './fix';
import { info } from './info';
import { layout } from './layout';
import { setBudget } from './memory-options';
import { run } from './run/run';
import { writeIndex } from './write-index';

const COMMANDS: readonly Command[] = [info, check, fix, run, diff, writeIndex, layout];

const HELP = `VTK Lens reads, checks, repairs and filters VTK and Fortran unformatted files.

${COMMANDS.map(({ name, usage, summary }) => `  vtk-lens ${name.padEnd(6)} ${usage}\n      ${summary}`).join('\n')}

"vtk-lens COMMAND --help" says more, and "vtk-lens --version" gives the version.
Exit status: 0 fine; 1 the file has errors or the job could not be done; 2 wrong usage.`;

function helpFor({ name, usage, summary, help, helpOn }: Command, topic = ''): string {
  return helpOn?.(topic) ?? `Usage: vtk-lens ${name} ${usage}\n\n${summary}.\n\n${help}`;
}

function parse(command: Command, args: readonly string[]): ReturnType<typeof parseArgs> {
  // A negative time would be taken for an option.
  const joined = args.flatMap((arg, i) =>
    arg === '--time' && i + 1 < args.length ? [] : args[i - 1] === '--time' ? [`--time=${arg}`] : [arg],
  );
  try {
    return parseArgs({
      args: joined,
      allowPositionals: true,
      options: { ...command.options, help: { type: 'boolean', short: 'h' } },
    });
  } catch (error) {
    const [, unknown] = /^Unknown option '(--[^']+)'/.exec(messageOf(error)) ?? [];
    const known = Object.keys(command.options).map((option) => `--${option}`);
    throw new UsageError(`${messageOf(error).split(/\.\s/)[0]}.${unknown ? didYouMean(unknown, known) : ''}`);
  }
}

async function dispatch([name, ...args]: readonly string[], output: Output): Promise<number> {
  const isHelp = ['--help', '-h', 'help'].includes(name);
  const command = COMMANDS.find((candidate) => candidate.name === (isHelp ? args[0] : name));
  if (isHelp || name === '--version') {
    output.out(!isHelp ? version : command ? helpFor(command, args[1]) : HELP);
    return 0;
  }
  if (name === undefined) throw new UsageError('Name a command.');
  const names = COMMANDS.map((each) => each.name);
  if (!command) throw new UsageError(`There is no command "${name}".${didYouMean(name, names)}`);
  const { values, positionals } = parse(command, args);
  setBudget(values);
  if (!values.help) return command.run(positionals, values, output);
  output.out(helpFor(command, positionals[0]));
  return 0;
}

/** The characters of an expression around a mistake, and marks below it. */
function pointedAt({ text, start, end }: NonNullable<ParameterError['place']>): string {
  const shown = (from: number, to: number): string => printable(text.slice(from, to).replace(/\s/g, ' '), 60);
  const before = start > 40 ? `…${shown(start - 40, start)}` : shown(0, start);
  const marks = '^'.repeat([...shown(start, end)].length || 1);
  return `  ${before}${shown(start, end)}${shown(end, text.length)}\n  ${' '.repeat([...before].length)}${marks}`;
}

/** Runs the command line, and returns its exit status. */
export async function runCli(args: readonly string[], output: Output): Promise<number> {
  try {
    return await dispatch(args, output);
  } catch (error) {
    output.err(`vtk-lens: ${printable(messageOf(error), 4096)}`);
    const place = error instanceof ParameterError ? error.place : undefined;
    if (place) output.err(pointedAt(place));
    if (args.includes('--json')) output.out(toJson({ error: messageOf(error), place }));
    if (!(error instanceof UsageError)) return 1;
    const command = COMMANDS.find(({ name }) => name === args[0]);
    output.err(command ? `Usage: vtk-lens ${command.name} ${command.usage}` : `\n${HELP}`);
    return 2;
  }
}
