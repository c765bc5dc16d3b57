import { fetchedRootOf } from '../platform/address';
import { ConfinedPath } from '../platform/confined-path';
import { FetchedFiles } from '../platform/fetched/fetched-files';
import { FetchedPath } from '../platform/fetched/fetched-path';
import type { FilePath, Observer } from '../platform/file-path';
import type { Save } from './export';
import type { WorkerHome } from './worker-home';

/** Takes each address to the disk, or to the files that the editor fetches. */
export class Places {
  readonly fetched = new FetchedFiles();

  constructor(
    private readonly disk: WorkerHome['disk'],
    private readonly observe: Observer,
  ) {}

  readonly at = (address: string, roots?: readonly string[]): FilePath => {
    if (!fetchedRootOf(address)) return this.disk!.placeOf(address, this.observe, roots);
    const place = new FetchedPath(address, this.fetched, this.observe);
    if (!roots) return place;
    return new ConfinedPath(place, roots, (path) =>
      roots.some((root) => `${path}/`.startsWith(root.replace(/\/?$/, '/'))),
    );
  };

  readonly save: Save = Object.assign<Save, Pick<Save, 'discard'>>(
    (address, content, ...rest) =>
      fetchedRootOf(address) ? this.fetched.write(address, content) : this.disk!.save(address, content, ...rest),
    // A failed job has written no fetched file.
    { discard: (files, base) => void (fetchedRootOf(base) ?? this.disk!.save.discard?.(files, base)) },
  );
}
