import { convert } from '../../data/convert';
import type { Block, Mesh } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { stageOf, type Task } from '../../data/task';
import { quoted } from '../../data/wording';
import { encodeText } from '../../formats/bytes/text';
import type { WriteOptions } from '../../formats/document';
import { stemOf } from '../../formats/indexes/file-index';
import { parallelText, type ListedPiece } from '../../formats/indexes/write';
import { extensionOf } from '../../formats/registry';
import { writeXml } from '../../formats/xml/write/write';
import { XmlDocument } from '../../formats/xml/xml-document';
import { memorySource } from '../../platform/byte-source';
import type { FilePath } from '../../platform/file-path';
import type { Exported, Save } from '../export';
import { inNewFolder } from '../new-folder';
import { splitIntoPieces } from './split';

export const PARALLEL_EXTENSIONS = ['.pvtu', '.pvtp'];

/** Writes a piece of an index within `folder`, and returns the path by which the index lists it. */
export async function savePiece(
  piece: Mesh,
  { index, folder, number, rank = number }: { index: FilePath; folder: string; number: number; rank?: number },
  options: WriteOptions,
  save: Save,
  task: Task,
): Promise<string> {
  const extension = extensionOf(index.name).replace('.p', '.');
  const path = `${folder}/${options.rankFolders ? `rank_${rank}/` : ''}${stemOf(index.name)}_${number}${extension}`;
  save(index.join(`../${path}`).path, await writeXml(piece, extension, options, task), task, true);
  return path;
}

/** Pieces that were written apart may differ, and VTK would misread them. */
function requireAlike(pieces: readonly ListedPiece[]): void {
  const shapes = new Map<string, string>();
  for (const array of pieces.flatMap(({ document }) => document.arrays)) {
    if (array.role !== 'point' && array.role !== 'cell') continue;
    const [key, shape] = [`${array.role} ${array.name}`, `${array.type} × ${array.components}`];
    if ((shapes.get(key) ?? shape) !== shape)
      throw new LensError(
        `${quoted(array.name)} is ${shapes.get(key)} in one piece and ${shape} in another, so no index can join them. Run it in one process.`,
      );
    shapes.set(key, shape);
  }
}

/** The text of the index of pieces that have been written. */
export function pieceIndexText(index: FilePath, paths: readonly string[], ghostLayers = 0): string {
  const pieces = paths.map((path) => ({ path, document: new XmlDocument(index.join(`../${path}`).open()) }));
  requireAlike(pieces);
  return parallelText(pieces, ghostLayers);
}

/** The pieces go to a new folder and the index comes last, so a failure leaves an earlier result as it was. */
export async function savePieces(
  blocks: readonly Block[],
  index: FilePath,
  options: WriteOptions,
  save: Save,
  task: Task,
): Promise<Exported> {
  return inNewFolder(index, save, async (folder, save) => {
    const split = await splitIntoPieces(blocks, options.ghostLayers ?? 0, task);
    // This fails, if it does, before any piece is written.
    const dataset = convert(split.mesh, extensionOf(index.name) === '.pvtp' ? 'poly' : 'unstructured');
    const paths: string[] = [];
    for (let number = 0; number < split.count; number++) {
      const stage = stageOf(task, 'Writing pieces', number, split.count);
      paths.push(await savePiece(split.piece(number, stage), { index, folder, number }, options, save, stage));
    }
    save(index.path, memorySource(encodeText(pieceIndexText(index, paths, options.ghostLayers))), task);
    return { blocks: [{ name: '', dataset }], dropped: split.dropped };
  });
}
