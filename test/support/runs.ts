import { FileStates } from '../../src/engine/file-states';
import { OpenFile } from '../../src/engine/open-file';
import { Members } from '../../src/engine/runs/members';
import { DiskPath } from '../../src/platform/node/disk-path';
import { writeAtomically } from '../../src/platform/node/write-file';

export function openPath(path: string, members?: Members): OpenFile {
  const place = new DiskPath(path);
  return new OpenFile(place.name, place.open(), place, undefined, members);
}

/** Gives a function that opens the file's present state, as the editor's worker does after each change. */
export function statesOf(path: string, members = new Members(), memoryBudget?: number) {
  const states = new FileStates(members, (place) => new DiskPath(place), writeAtomically);
  return () => states.open({ name: new DiskPath(path).name, path, memoryBudget });
}

export * from './index-texts';
