import { UNWATCHED } from '../../src/data/task';
import type { FileService } from '../../src/engine/file-service';
import { FileStates } from '../../src/engine/file-states';
import { Members } from '../../src/engine/runs/members';
import type { FileInput } from '../../src/engine/worker-messages';
import { confined } from '../../src/platform/node/confined-path';
import { DiskPath } from '../../src/platform/node/disk-path';
import { writeAtomically } from '../../src/platform/node/write-file';
import type { Summary } from '../../src/protocol';

/** A file as the viewer's worker opens it. */
export function serviceOf(path: string, more: Partial<FileInput> = {}): FileService {
  const states = new FileStates(new Members(), (each, roots) => confined(new DiskPath(each), roots), writeAtomically);
  return states.open({ name: new DiskPath(path).name, path, ...more });
}

/** Asks for all that one click on a file does: its first picture, its header view and its problems. */
export async function view(service: FileService): Promise<Summary> {
  const summary = (await service.draw({ kind: 'summary' }, UNWATCHED)) as Summary;
  await service.report('cells', UNWATCHED);
  await service.outline('header', UNWATCHED);
  const { bounds, defaultField: field } = summary.data ?? {};
  if (bounds) await service.draw({ kind: 'geometry', part: {} }, UNWATCHED);
  if (bounds && field) await service.draw({ kind: 'colours', part: {}, field }, UNWATCHED);
  return summary;
}
