import { test } from 'node:test';
import { onFile, seedsFor } from '../diagnostics/effort';
import { Scratch } from '../support/scratch';
import { PARSERS } from './fuzz/parsers';
import { assertAnswered, damaged } from './fuzz/trial';

/** test/diagnostics/ damages these, and holds more about the answer. */
const TESTED_ELSEWHERE = ['xml', 'legacy'];
/** Each failure costs a new instance of the HDF5 library, and each Fortran file a guess. */
const FILES: Partial<Record<string, number>> = { vtkhdf: 4, fortran: 4, layout: 6, source: 3, index: 8 };

for (const [name, parser] of Object.entries(PARSERS).filter(([name]) => !TESTED_ELSEWHERE.includes(name))) {
  test(`a damaged ${name} file gives data or a named error`, async () => {
    const { folder } = new Scratch();
    parser.prepare?.(folder);
    for (const seed of seedsFor(name, FILES[name] ?? 12)) {
      const file = damaged(parser, seed);
      await onFile(seed, file.bytes, file.sample.name, () => assertAnswered(parser, file, folder));
    }
  });
}
