import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { fetchedRootOf } from '../address';
import { ConfinedPath } from '../confined-path';
import type { FilePath } from '../file-path';
import { realPathOf } from './disk-path';

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The place itself, unless it must stay within some folders, both as it is written and where its links lead. */
export function confined(place: FilePath, roots: readonly string[] | undefined): FilePath {
  if (!roots) return place;
  const written = roots.filter((root) => !fetchedRootOf(root));
  const realRoots = written.map((root) => realPathOf(root) ?? resolve(root));
  return new ConfinedPath(place, roots, (path) => {
    if (![...written, ...realRoots].some((root) => isWithin(root, path))) return false;
    let [at, real] = [path, realPathOf(path)];
    // Whether a file outside exists is not told either, so a missing one is judged by its nearest folder.
    while (real === undefined && at !== dirname(at)) real = realPathOf((at = dirname(at)));
    return realRoots.some((root) => isWithin(root, real ?? path));
  });
}
