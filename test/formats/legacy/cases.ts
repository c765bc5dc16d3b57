import { OpenFile } from '../../../src/engine/open-file';
import type { Description } from '../../support/describe';
import { fixtureBytes, fixtureCases } from '../../support/fixtures';

/** Files with what VTK reads from each of them. */
export const LEGACY_CASES = fixtureCases<{ files: string[]; holds: Description }>('legacy-files.json');

export function openFixture(name: string): OpenFile {
  return OpenFile.fromBytes(name, fixtureBytes(`legacy/${name}`));
}
