import type { Metadata } from '*/hdf5_util.js';
import type { Task } from '../../data/task';
import { toNumbers } from '../../data/value-types';
import { printable } from '../../data/wording';
import { folderOf, type Hdf5File } from './hdf5-file';
import { Hdf5Error, type Library } from './library';
import { receive, storageOf, type Storage } from './values';

interface Named {
  readonly name: string;
  readonly path: string;
  /** Text, or numbers. Attributes of other types are left out. */
  readonly attributes: ReadonlyMap<string, string | readonly number[]>;
}

export interface Group extends Named {
  readonly kind: 'group';
  /** In the order of their making where the file keeps it, and else by name. */
  readonly children: ReadonlyMap<string, Node>;
}

export interface Filter {
  readonly id: number;
  readonly name: string;
}

export interface Hdf5Dataset extends Named {
  readonly kind: 'dataset';
  /** Slowest axis first. A single value has the shape [1]. */
  readonly shape: readonly number[];
  readonly isScalar: boolean;
  readonly storage?: Storage;
  readonly chunks?: readonly number[];
  readonly filters: readonly Filter[];
  /** A file that should hold some of its values. HDF5 would give zeros in their place. */
  readonly missingFile?: string;
  /** The bytes that it declares, if the file is far too small to hold them. HDF5 would give zeros here too. */
  readonly excess?: number;
}

/** A link that is not followed, or that leads nowhere. */
export interface Link extends Named {
  readonly kind: 'link';
  readonly target?: string;
  readonly isBroken?: boolean;
  readonly missingFile?: string;
}

export type Node = Group | Hdf5Dataset | Link;

/** Whether to look at what a path leads to. `target` is given for a soft link. */
export type Follows = (path: string, target?: string) => boolean;

const [USUAL_DEPTH, MOST_DEPTH] = [5, 48];
const MOST_NODES = 500_000;
/** Links can lead to one group in very many ways, but each node of its own takes room in the file. */
const [NODES_IN_ANY_FILE, BYTES_FOR_A_NODE] = [256, 96];
/** Deflate packs 1,032 bytes into one at best. */
const [BYTES_IN_ANY_FILE, HIGHEST_RATIO] = [2 ** 26, 2000];
const MOST_ATTRIBUTE_VALUES = 64;
const NODES_BETWEEN_REPORTS = 64;

class TreeReader {
  private count = 0;
  private cost = 0;
  private declaredBytes = 0;

  constructor(
    private readonly file: Hdf5File,
    private readonly follows: Follows,
    private readonly task: Task,
  ) {}

  /** `folder` is that of the file which holds the group. */
  async group(name: string, path: string, folder: string): Promise<Group> {
    const mostNodes = Math.min(MOST_NODES, NODES_IN_ANY_FILE + this.file.size / BYTES_FOR_A_NODE);
    const depth = path.split('/').length;
    if (depth > MOST_DEPTH || this.cost > mostNodes) {
      throw new Hdf5Error('its groups hold themselves, or have no end');
    }
    const [names, attributes] = await this.file.use(
      (library, id) =>
        [library.module.get_names(id, path || '/', false), attributesOf(library, id, path || '/')] as const,
    );
    const children = new Map<string, Node>();
    for (const child of names) {
      // HDF5 looks each node up from the top, so a deep one costs as much as several.
      this.cost += Math.max(1, depth - USUAL_DEPTH);
      if (this.count++ % NODES_BETWEEN_REPORTS === 0) this.task.report('Listing', 0);
      const found = await this.file.use((library, id) => this.look(library, id, child, `${path}/${child}`, folder));
      children.set(child, typeof found === 'string' ? await this.group(child, `${path}/${child}`, found) : found);
    }
    return { kind: 'group', name, path, attributes, children };
  }

  /** A node or, for a group, the folder of the file that holds it. */
  private look(library: Library, id: bigint, name: string, path: string, from: string): Node | string {
    const { module } = library;
    const target = module.get_symbolic_link(id, path) ?? undefined;
    const link: Link = { kind: 'link', name, path, attributes: new Map(), target };
    if (!this.follows(path, target)) return link;
    const { filename } = module.get_external_link(id, path);
    const holder = filename === undefined ? from : this.file.link(library, from, filename);
    if (holder === undefined) return { ...link, missingFile: filename };
    const folder = folderOf(holder);
    const type = module.get_type(id, path);
    const isFound = !library.hasError && (type === module.H5G_GROUP || type === module.H5G_DATASET);
    if (!isFound && (target ?? filename) !== undefined) {
      library.takeError();
      return { ...link, target: target ?? filename, isBroken: true };
    }
    library.check();
    if (type === module.H5G_GROUP) return folder;
    if (type !== module.H5G_DATASET) return link;
    const metadata = module.get_dataset_metadata(id, path);
    library.check();
    const parts = metadata.virtual_sources?.map(({ file_name }) => file_name).filter((part) => part !== '.');
    const isScalar = metadata.shape?.length === 0;
    const missingFile = parts?.find((part) => this.file.link(library, folder, part) === undefined);
    return {
      ...{ kind: 'dataset', name, path, isScalar },
      attributes: attributesOf(library, id, path),
      shape: isScalar ? [1] : (metadata.shape ?? [0]),
      storage: storageOf(metadata),
      chunks: metadata.chunks ?? undefined,
      filters: module.get_dataset_filters(id, path),
      missingFile,
      excess: this.excessOf(metadata),
    };
  }

  private excessOf({ shape, chunks, size }: Metadata): number | undefined {
    const [bytes, chunkBytes] = [shape, chunks].map((lengths) => (lengths ?? []).reduce((a, b) => a * b, size));
    const room = Math.max(BYTES_IN_ANY_FILE, HIGHEST_RATIO * this.file.size);
    if (this.declaredBytes + bytes > room) return bytes;
    if (bytes > 0 && chunkBytes > room) return chunkBytes;
    this.declaredBytes += bytes;
    return undefined;
  }
}

function attributesOf(library: Library, id: bigint, path: string): Named['attributes'] {
  const { module } = library;
  const attributes = new Map<string, string | number[]>();
  for (const name of module.get_attribute_names(id, path)) {
    const metadata = module.get_attribute_metadata(id, path, name);
    library.check();
    const [storage, count] = [storageOf(metadata), metadata.total_size];
    if (!storage || count < 1 || count > MOST_ATTRIBUTE_VALUES) continue;
    const values = receive(library, storage, count, (address) => module.get_attribute_data(id, path, name, address));
    attributes.set(name, Array.isArray(values) ? values.join(', ') : Array.from(toNumbers(values)));
  }
  return attributes;
}

/** The groups, datasets and attributes of a file, without the values of any dataset. */
export function readTree(file: Hdf5File, follows: Follows, task: Task): Promise<Group> {
  return new TreeReader(file, follows, task).group('', '', '');
}

export function groupIn(group: Group | undefined, name: string): Group | undefined {
  const child = group?.children.get(name);
  return child?.kind === 'group' ? child : undefined;
}

export function datasetsIn(group: Group | undefined): Hdf5Dataset[] {
  return [...(group?.children.values() ?? [])].filter((child) => child.kind === 'dataset');
}

export function nodesBelow(group: Group): Node[] {
  return [...group.children.values()].flatMap((node) => (node.kind === 'group' ? [node, ...nodesBelow(node)] : node));
}

export function textOf(node: Node | undefined, name: string): string | undefined {
  const value = node?.attributes.get(name);
  return typeof value === 'string' ? value : undefined;
}

export function numbersOf(node: Node | undefined, name: string): readonly number[] | undefined {
  const value = node?.attributes.get(name);
  return typeof value === 'string' ? undefined : value;
}

/** Without the remarks that plug-ins add to their names. It may be empty. */
export function filterName({ name }: Filter): string {
  return printable(name.split(/[;:]/)[0]);
}
