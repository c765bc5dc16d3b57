import type { Content, Dataset } from '../data/dataset';
import type { Task } from '../data/task';
import type { ByteSource, Span } from '../platform/byte-source';
import type { FilePath, Origin } from '../platform/file-path';
import type { Encoding } from './payloads/payload';
import type { StoredArray } from './stored-array';

export interface OutlineNode {
  readonly kind: 'dataset' | 'piece' | 'section' | 'array';
  readonly name: string;
  readonly detail: string;
  readonly span: Span;
  /** The tag or line that opens it. */
  readonly heading: Span;
  readonly children: readonly OutlineNode[];
}

/** Stored values that the header view shows as one line. */
export interface Fold {
  readonly span: Span;
  /** Absent for bytes that no array claims. */
  readonly array?: StoredArray;
  /** A whole line to show, in a format that has no text of its own. */
  readonly line?: string;
}

/** Reads the files that an index lists, through their repairs. One that cannot be read gives nothing. */
export interface MemberReader {
  (places: readonly FilePath[], task: Task, time?: number): Promise<(Content | undefined)[]>;
  /** The user wants no more pieces or blocks than this. */
  most?: number;
}

/** A file's layout: what it declares, and where. Making one decodes no values and never fails. */
export interface FileDocument {
  readonly source: ByteSource;
  readonly arrays: readonly StoredArray[];
  /** It has no lines of text, so a place in it is only a byte. */
  readonly isBinary?: boolean;
  outline(): OutlineNode[];
  /** In file order, without overlaps. */
  folds(): Fold[];
  /** All that can be read. Throws a `LensError` if that is nothing. */
  read(task: Task, time?: number, readMembers?: MemberReader): Promise<Content>;
}

export interface WriteOptions {
  readonly encoding?: Encoding;
  readonly compress?: boolean;
  /** What a row of a .csv file stands for. By default points, unless all the data is on the cells. */
  readonly rows?: 'points' | 'cells';
  /** For a .pvtu or .pvtp: how many layers of its neighbours' cells each piece gets. */
  readonly ghostLayers?: number;
  /** For a .pvtu or .pvtp: each rank's piece lies in a folder of its own. */
  readonly rankFolders?: boolean;
}

export interface Format<D extends FileDocument = FileDocument> {
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Whether the first bytes of a file, one character for each, are meant as this format. */
  recognizes(head: string): boolean;
  open(source: ByteSource, task: Task, origin: Origin): D;
  write?(dataset: Dataset, extension: string, options: WriteOptions, task: Task): Promise<ByteSource>;
}

/** Such as `Float32 [60 × 3]`. */
export function shapeOf({ type, tuples, components, shape }: StoredArray): string {
  if (shape) return shape;
  const name = type ?? 'unknown type';
  if (components > 1) return `${name} [${tuples ?? '…'} × ${components}]`;
  return tuples === undefined ? name : `${name} [${tuples}]`;
}

export function arrayNode(array: StoredArray, span: Span, shape = shapeOf(array)): OutlineNode {
  return { kind: 'array', name: array.name, detail: shape, span, heading: array.declaration, children: [] };
}
