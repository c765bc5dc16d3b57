import { mapAhead } from '../../data/lacking';
import type { ByteSource } from '../../platform/byte-source';
import type { FilePath, FileStat } from '../../platform/file-path';

/** The state of each path that a result depends on, when it was first looked at. */
export type Stamps = Map<string, string>;

export function stampOf(stat: FileStat | undefined): string {
  return stat ? `${stat.size} ${stat.modified}` : 'none';
}

export function areCurrent(stamps: Stamps, near: FilePath): boolean {
  return mapAhead([...stamps], ([path, stamp]) => stampOf(near.join(path).stat()) === stamp).every(Boolean);
}

/** A path that notes the state of all that is looked at through it. */
export class StampedPath implements FilePath {
  readonly path: string;
  readonly name: string;
  readonly roots?: readonly string[];
  readonly atRevision?: FilePath['atRevision'];

  constructor(
    private readonly inner: FilePath,
    readonly stamps: Stamps = new Map(),
  ) {
    this.path = inner.path;
    this.name = inner.name;
    this.roots = inner.roots;
    this.atRevision = inner.atRevision?.bind(inner);
  }

  refusal(): string | undefined {
    return this.inner.refusal?.();
  }

  realPath(): string | undefined {
    return this.inner.realPath?.();
  }

  join(path: string): StampedPath {
    return new StampedPath(this.inner.join(path), this.stamps);
  }

  stat(): FileStat | undefined {
    const stat = this.inner.stat();
    if (!this.stamps.has(this.path)) this.stamps.set(this.path, stampOf(stat));
    return stat;
  }

  list(): string[] {
    this.stat();
    return this.inner.list();
  }

  open(): ByteSource {
    this.stat();
    return this.inner.open();
  }
}

/** A long run cannot be asked about file by file every few seconds. What a solver touches is first or last. */
export function likeliestToChange(stamps: Stamps): Stamps {
  const all = [...stamps];
  return new Map([...all.slice(0, 4), ...all.slice(-32)]);
}
