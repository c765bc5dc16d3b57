import { LensError } from '../../data/errors';
import { quoted } from '../../data/wording';
import { wayBetween } from '../../platform/address';
import type { Span } from '../../platform/byte-source';
import { resolveLocally, type FilePath } from '../../platform/file-path';
import type { Edit } from '../bytes/edits';
import type { FileDocument } from '../document';
import { isIndexName, mayHoldBlocks } from './kinds';

/** One entry of an index, which names another file. */
export interface Reference {
  /** As it is written. */
  readonly path: string;
  /** The text of the path. */
  readonly span: Span;
  readonly entry: Span;
  readonly name: string;
  readonly groups: readonly string[];
  readonly time?: number;
  readonly timeSpan?: Span;
  /** What tells it from the other entries of its time. */
  readonly part?: string;
  /** In overlapping AMR. */
  readonly level?: number;
}

/** A file that lists other files: the pieces of one dataset, blocks, or time steps. */
export interface FileIndex extends FileDocument {
  readonly format: string;
  readonly references: readonly Reference[];
  /** Absent for text that has no place in a folder, whose references lead nowhere. */
  readonly place?: FilePath;
  setPath(reference: Reference, path: string): Edit;
  remove(references: readonly Reference[]): Edit[];
}

export function isIndex(document: FileDocument): document is FileIndex {
  return 'references' in document;
}

export function withForwardSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

/** The same place, reached from a folder by way of no link. */
function withoutLinks(folder: FilePath, place: FilePath): FilePath {
  const parent = place.join('..');
  const [from, to] = [folder.realPath?.(), parent.realPath?.()];
  if (from === undefined || to === undefined) return place;
  const direct = folder.join(wayBetween(from, to) || '.');
  return (direct.realPath?.() === to ? direct : folder.join(to)).join(place.name);
}

/** Where a path in an index leads. It is taken from the index's folder, and may have Windows separators. */
export function follow(index: FilePath, path: string): FilePath {
  const folder = index.join('..');
  const place = resolveLocally(folder, path);
  // Links to folders give one index any number of paths, under each of which it would be read again.
  if (!isIndexName(index.name)) return place.join(place.join('..').realPath?.() ?? '..').join(place.name);
  const mayNest = mayHoldBlocks(index.name) ? mayHoldBlocks(path) : isIndexName(path);
  return mayNest && /[\\/]/.test(path) ? withoutLinks(folder, place) : place;
}

/** The path by which an index lists a place. */
export function referenceTo(index: FilePath, place: FilePath): string {
  const path = wayBetween(index.join('..').path, place.path);
  if (resolveLocally(index.join('..'), path).path.toLowerCase() === place.path.toLowerCase()) return path;
  throw new LensError(
    `${quoted(index.name)} cannot list ${quoted(place.name)}, which is on another network share or file system. Save the index beside it.`,
  );
}

export function baseNameOf(path: string): string {
  return /[^/\\]*$/.exec(path)![0];
}

export function stemOf(path: string): string {
  return baseNameOf(path).replace(/(?<=.)\.[^.]*$/, '');
}

/** The times of the steps, in ascending order. */
export function timesOf(references: readonly Reference[]): number[] {
  return [...new Set(references.flatMap(({ time }) => time ?? []))].sort((a, b) => a - b);
}
