import { LensError } from '../../data/errors';
import { stageOf, type Task } from '../../data/task';
import { quoted } from '../../data/wording';
import { referenceTo, stemOf } from '../../formats/indexes/file-index';
import { COLLECTION, INDEX_KINDS, isIndexName, MULTI_BLOCK } from '../../formats/indexes/kinds';
import { collectionText, multiBlockText, parallelText, type ListedPiece } from '../../formats/indexes/write';
import { extensionOf, isDataFileName } from '../../formats/registry';
import { XmlDocument } from '../../formats/xml/xml-document';
import type { FilePath } from '../../platform/file-path';
import { OpenFile } from '../open-file';
import { numberedLike, withTimes } from './numbered-files';

export const WRITTEN_INDEXES = [...INDEX_KINDS.filter(({ pieces }) => pieces), COLLECTION, MULTI_BLOCK].map(
  ({ extension }) => extension,
);

/** The files that suit, in a folder or, if it has none, in the folders within it. */
function filesIn(place: FilePath, suits: (name: string) => boolean, depth = 1): FilePath[] {
  if (place.stat()?.kind !== 'folder') return [place];
  const entries = place
    .list()
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .filter((name) => !name.startsWith('.'))
    .map((name) => place.join(name));
  const own = entries.filter((entry) => suits(entry.name) && entry.stat()?.kind === 'file');
  if (own.length > 0 || depth === 0) return own;
  return entries
    .filter((entry) => entry.stat()?.kind === 'folder')
    .flatMap((folder) => filesIn(folder, suits, depth - 1));
}

/** Ranks that each write their own local extent are the usual cause. */
function requireOwnPlaces(pieces: readonly ListedPiece[]): void {
  const pathsByExtent = new Map<string, string>();
  for (const { path, document } of pieces) {
    const extent = document.pieces.find(({ points }) => points > 0)?.extent?.join(' ');
    if (!extent) continue;
    const other = pathsByExtent.get(extent);
    if (other !== undefined)
      throw new LensError(
        `${quoted(other)} and ${quoted(path)} both have the extent ${extent}, so one would hide the other. Give each piece its place in the whole grid, or write a .vtm of blocks or a .pvd of steps.`,
      );
    pathsByExtent.set(extent, path);
  }
}

async function piecesText(files: readonly FilePath[], target: FilePath, task: Task): Promise<string> {
  const { pieces: kind } = INDEX_KINDS.find(({ extension }) => extension === extensionOf(target.name))!;
  const pieces: ListedPiece[] = [];
  for (const [number, place] of files.entries()) {
    const file = new OpenFile(place.name, place.open());
    await file.problems('layout', stageOf(task, 'Reading pieces', number, files.length));
    const { document } = file.diagnosis(task);
    if (!(document instanceof XmlDocument) || document.kind !== kind)
      throw new LensError(
        `${quoted(place.name)} cannot be a piece of ${quoted(target.name)}: it is no ${kind!.extension} file.`,
      );
    pieces.push({ path: referenceTo(target, place), document });
  }
  requireOwnPlaces(pieces);
  return parallelText(pieces);
}

/** Each family of numbered files is a part. Where there are indexes, the other files are their pieces. */
async function stepsText(all: readonly FilePath[], target: FilePath, task: Task): Promise<string> {
  const indexes = all.filter(({ name }) => isIndexName(name));
  const left = new Map((indexes.length > 0 ? indexes : all).map((place) => [place.path, place]));
  const steps = [];
  let part = 0;
  for (const place of left.values()) {
    const folder = place.join('..');
    const names = [...left.values()].filter((other) => other.join('..').path === folder.path).map(({ name }) => name);
    const family = await withTimes(folder, numberedLike(place.name, names), task);
    for (const { place: file, time } of family) {
      steps.push({ path: referenceTo(target, file), time, part });
      left.delete(file.path);
    }
    if (family.length > 0) part++;
  }
  if (steps.length === 0)
    throw new LensError('No two of the files are numbered alike, as out_0001.vtu and out_0002.vtu are.');
  return collectionText(steps.sort((a, b) => a.time - b.time));
}

/** The text of an index at `target`, of the kind that its name says, for some files or the files of some folders. */
export function indexText(inputs: readonly FilePath[], target: FilePath, task: Task): Promise<string> | string {
  const extension = extensionOf(target.name);
  if (!WRITTEN_INDEXES.includes(extension))
    throw new LensError(
      `The name ${target.name} does not say which index to write. End it in ${WRITTEN_INDEXES.join(', ')}.`,
    );
  const pieceExtension = INDEX_KINDS.find((kind) => kind.extension === extension)!.pieces?.extension;
  const suits = (name: string): boolean =>
    pieceExtension ? extensionOf(name) === pieceExtension : isDataFileName(name) && !/\.(pvd|series)$/i.test(name);
  const files = inputs.flatMap((input) => filesIn(input, suits)).filter(({ path }) => path !== target.path);
  const missing = files.find((file) => !file.stat());
  if (missing) throw new LensError(`Cannot read ${missing.path}: there is no such file or folder.`);
  if (files.length === 0) throw new LensError(`There are no ${pieceExtension ?? 'data'} files to list.`);
  if (pieceExtension) return piecesText(files, target, task);
  if (extension === COLLECTION.extension) return stepsText(files, target, task);
  const isStemEnough = new Set(files.map(({ name }) => stemOf(name))).size === files.length;
  const nameOf = ({ name }: FilePath): string => (isStemEnough ? stemOf(name) : name);
  return multiBlockText(files.map((file) => ({ path: referenceTo(target, file), place: [nameOf(file)] })));
}
