import { gunzipSync } from 'node:zlib';
import { fixtureBytes } from '../../support/fixtures';

/** One of the files that scripts/fixtures/hostile_files.py writes. */
export function hostileHdf(name: string): Buffer {
  return gunzipSync(fixtureBytes(`hostile/${name}.vtkhdf.gz`));
}
