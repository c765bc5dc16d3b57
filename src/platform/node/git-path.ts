import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { LensError } from '../../data/errors';
import { printable, quoted } from '../../data/wording';
import { readBytes, type ByteSource } from '../byte-source';
import type { FilePath, FileStat } from '../file-path';
import { FileSource } from './file-source';
import { blobSource, git, gitFailure, tryGit } from './git';

interface Entry {
  readonly kind: FileStat['kind'] | 'link';
  readonly id: string;
  readonly size: number;
}

const KINDS_BY_MODE: Readonly<Record<string, Entry['kind']>> = { '040': 'folder', '100': 'file', '120': 'link' };
const MOST_LINKS = 16;
/** A piece is opened to be checked and again to be read, but a long series must not stay in memory. */
const MOST_KEPT_BYTES = 256 << 20;
const LARGEST_LFS_POINTER = 1024;
const LFS_POINTER = /^version https:\/\/git-lfs\.\S+\r?\n(?:.*\r?\n)*?oid sha256:([0-9a-f]{64})\r?\n/;

/** The files of one commit. They are found by object id, so no name from a file is ever an argument of git. */
class Snapshot {
  private readonly folders = new Map<string, Map<string, Entry>>();
  private blobs = new Map<string, ByteSource>();
  private keptBytes = 0;

  constructor(
    private readonly root: string,
    private readonly tree: string,
    readonly revision: string,
  ) {}

  entriesOf(folder: Entry | undefined): Map<string, Entry> {
    if (folder?.kind !== 'folder') return new Map();
    if (!this.folders.has(folder.id)) {
      const listing = git(this.root, ['ls-tree', '--full-tree', '-l', '-z', folder.id]).toString();
      const entries = new Map<string, Entry>();
      for (const [, mode, id, size, name] of listing.matchAll(/(\d{3})\d+ \w+ (\w+) +(\S+)\t([^\0]*)\0/g))
        entries.set(name, { kind: KINDS_BY_MODE[mode] ?? 'other', id, size: Number(size) || 0 });
      this.folders.set(folder.id, entries);
    }
    return this.folders.get(folder.id)!;
  }

  entryAt(path: string, links = 0): Entry | undefined {
    if (path === this.root) return { kind: 'folder', id: this.tree, size: 0 };
    if (dirname(path) === path || links > MOST_LINKS) return undefined;
    const entry = this.entriesOf(this.entryAt(dirname(path), links)).get(basename(path));
    if (entry?.kind !== 'link') return entry;
    return this.entryAt(resolve(dirname(path), git(this.root, ['cat-file', 'blob', entry.id]).toString()), links + 1);
  }

  private blob({ id, size }: Entry): ByteSource {
    if (!this.blobs.has(id)) {
      if (this.keptBytes > MOST_KEPT_BYTES) [this.blobs, this.keptBytes] = [new Map<string, ByteSource>(), 0];
      this.blobs.set(id, blobSource(this.root, id, size));
      this.keptBytes += size;
    }
    return this.blobs.get(id)!;
  }

  open(entry: Entry, name: string): ByteSource {
    const source = this.blob(entry);
    const oid = entry.size <= LARGEST_LFS_POINTER && LFS_POINTER.exec(Buffer.from(readBytes(source)).toString())?.[1];
    if (!oid) return source;
    const store = resolve(this.root, lineOf(git(this.root, ['rev-parse', '--git-common-dir'])), 'lfs', 'objects');
    const stored = join(store, oid.slice(0, 2), oid.slice(2, 4), oid);
    if (statSync(stored, { throwIfNoEntry: false })) return new FileSource(stored);
    throw new LensError(
      `At ${printable(this.revision)}, ${quoted(name)} is a Git LFS pointer whose data is not here. "git lfs fetch" gets it.`,
    );
  }
}

class GitPath implements FilePath {
  readonly name: string;

  constructor(
    readonly path: string,
    private readonly snapshot: Snapshot,
  ) {
    this.name = basename(path);
  }

  join(path: string): GitPath {
    return new GitPath(resolve(this.path, path), this.snapshot);
  }

  /** The object's id stands in for a time, so that caches tell one version from another. */
  stat(): FileStat | undefined {
    const entry = this.snapshot.entryAt(this.path);
    return (
      entry && {
        kind: entry.kind as FileStat['kind'],
        size: entry.size,
        modified: -parseInt(entry.id.slice(0, 12), 16),
      }
    );
  }

  list(): string[] {
    return [...this.snapshot.entriesOf(this.snapshot.entryAt(this.path)).keys()];
  }

  open(): ByteSource {
    const entry = this.snapshot.entryAt(this.path);
    if (entry?.kind === 'file') return this.snapshot.open(entry, this.name);
    throw new LensError(
      `Git has no file ${quoted(this.name)} at ${printable(this.snapshot.revision)}. It is untracked, or was added later.`,
    );
  }
}

function lineOf(output: Buffer): string {
  return output.toString().replace(/\r?\n$/, '');
}

/** A place as a commit has it. Places that are joined to it are in the same commit. */
export function pathAtRevision(path: string, revision: string): FilePath {
  if (/^-|^$|\p{Cc}/u.test(revision))
    throw new LensError(`${quoted(revision)} is not a git revision. Name a commit, branch or tag, such as HEAD.`);
  let known = dirname(path);
  while (!statSync(known, { throwIfNoEntry: false })) known = dirname(known);
  const folder = realpathSync.native(known);
  const top = tryGit(folder, ['rev-parse', '--show-toplevel']);
  if (top.status !== 0)
    throw top.stderr.includes('not a git repository')
      ? new LensError(`${quoted(basename(path))} is not in a git repository. Name another file to compare it with.`)
      : gitFailure(top);
  const root = resolve(lineOf(top.stdout));
  const commit = tryGit(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`]);
  const id = lineOf(commit.stdout);
  if (commit.status !== 0 || !/^[0-9a-f]+$/.test(id))
    throw new LensError(`The repository has no commit, branch or tag ${quoted(revision)}.`);
  return new GitPath(join(folder, path.slice(known.length)), new Snapshot(root, id, revision));
}
