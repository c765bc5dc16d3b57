import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { LensError } from '../../data/errors';
import { quoted } from '../../data/wording';
import type { ByteSource } from '../byte-source';
import type { FilePath, FileStat } from '../file-path';

const REFUSAL = 'leads out of the workspace, which Restricted Mode forbids. Trust the workspace to allow it';

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** A place that exists only if it lies within some folders, both as it is written and where its links lead. */
class ConfinedPath implements FilePath {
  readonly path: string;
  readonly name: string;

  constructor(
    private readonly inner: FilePath,
    readonly roots: readonly string[],
    private readonly realRoots = roots.map((root) => realPathOf(root) ?? resolve(root)),
  ) {
    this.path = inner.path;
    this.name = inner.name;
  }

  join(path: string): FilePath {
    return new ConfinedPath(this.inner.join(path), this.roots, this.realRoots);
  }

  refusal(): string | undefined {
    if (![...this.roots, ...this.realRoots].some((root) => isWithin(root, this.path))) return REFUSAL;
    let [at, real] = [this.path, realPathOf(this.path)];
    // Whether a file outside exists is not told either, so a missing one is judged by its nearest folder.
    while (real === undefined && at !== dirname(at)) real = realPathOf((at = dirname(at)));
    return this.realRoots.some((root) => isWithin(root, real ?? this.path)) ? undefined : REFUSAL;
  }

  stat(): FileStat | undefined {
    return this.refusal() ? undefined : this.inner.stat();
  }

  list(): string[] {
    return this.refusal() ? [] : this.inner.list();
  }

  open(): ByteSource {
    if (this.refusal()) throw new LensError(`${quoted(this.name)} ${REFUSAL}.`);
    return this.inner.open();
  }
}

/** The place itself, unless there are folders to stay within. */
export function confined(place: FilePath, roots: readonly string[] | undefined): FilePath {
  return roots ? new ConfinedPath(place, roots) : place;
}
