import { LensError } from '../data/errors';
import { quoted } from '../data/wording';
import type { ByteSource } from './byte-source';
import type { FilePath, FileStat } from './file-path';

const REFUSAL = 'leads out of the workspace, which Restricted Mode forbids. Trust the workspace to allow it';

/** A place that exists only if it lies within some folders. */
export class ConfinedPath implements FilePath {
  readonly path: string;
  readonly name: string;

  constructor(
    private readonly inner: FilePath,
    readonly roots: readonly string[],
    private readonly isInside: (path: string) => boolean,
  ) {
    this.path = inner.path;
    this.name = inner.name;
  }

  join(path: string): FilePath {
    return new ConfinedPath(this.inner.join(path), this.roots, this.isInside);
  }

  refusal(): string | undefined {
    return this.isInside(this.path) ? undefined : REFUSAL;
  }

  realPath(): string | undefined {
    return this.refusal() ? undefined : this.inner.realPath?.();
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
