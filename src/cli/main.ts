import './head-start';
import { runCli } from './cli';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit(process.exitCode));

void runCli(process.argv.slice(2), {
  out: (text) => process.stdout.write(`${text}\n`),
  err: (text) => process.stderr.write(`${text}\n`),
}).then((status) => (process.exitCode = status));
