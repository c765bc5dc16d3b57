// The first thing that the command line does, so that threads start while the rest of its code does.
import { statSync } from 'node:fs';
import { setUpHelpers } from '../platform/node/helper-threads';
import { expectToRead } from '../platform/threads';

const [command, path] = process.argv.slice(2);
try {
  if (['run', 'info'].includes(command) && setUpHelpers(__dirname)) expectToRead(statSync(path).size);
} catch {
  // It may be an option. If it is a file that cannot be read, the command says so.
}
