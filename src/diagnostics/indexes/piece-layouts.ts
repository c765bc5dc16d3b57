import { LensError } from '../../data/errors';
import { mapAhead } from '../../data/lacking';
import type { Task } from '../../data/task';
import type { FileDocument } from '../../formats/document';
import { follow, isIndex } from '../../formats/indexes/file-index';
import type { XmlIndex } from '../../formats/indexes/xml-index';
import type { XmlReference } from '../../formats/indexes/xml-references';
import { openDocument } from '../../formats/registry';
import { XmlDocument } from '../../formats/xml/xml-document';
import { sourceIfAny } from '../../platform/file-path';
import { Diagnosis } from '../diagnosis';

export interface PieceLayout {
  readonly reference: XmlReference;
  readonly document: XmlDocument;
}

/** Nothing for a piece with an error that remains: that error is the piece's own, and all else would follow from it. */
async function repairedLayout({ source }: FileDocument, task: Task): Promise<FileDocument | undefined> {
  const diagnosis = new Diagnosis(source, task);
  const problems = await diagnosis.problems('layout', task);
  return problems.some(({ severity, repairTitle }) => severity === 'error' && !repairTitle)
    ? undefined
    : diagnosis.document;
}

function isSerial(document: FileDocument | undefined): document is XmlDocument {
  return document instanceof XmlDocument && document.kind !== undefined;
}

/**
 * The layouts of a parallel file's pieces, and the entries that lead to indexes instead. Pieces that `fits` doubts are
 * looked at through their own repairs.
 */
export async function pieceLayouts(
  { place, references }: XmlIndex,
  fits: (piece: PieceLayout) => boolean,
  task: Task,
): Promise<{ layouts: PieceLayout[]; indexes: Set<XmlReference> }> {
  const layouts: PieceLayout[] = [];
  const indexes = new Set<XmlReference>();
  const sources = mapAhead(place ? references : [], ({ path }, number) => {
    task.report('Opening pieces', number / references.length);
    return sourceIfAny(follow(place!, path));
  });
  for (const [number, source] of sources.entries()) {
    const reference = references[number];
    task.report('Comparing pieces', number / references.length);
    try {
      const written = source && openDocument(source, task);
      if (written && isIndex(written)) indexes.add(reference);
      if (!isSerial(written)) continue;
      const document = fits({ reference, document: written }) ? written : await repairedLayout(written, task);
      if (isSerial(document)) layouts.push({ reference, document });
    } catch (failure) {
      if (!(failure instanceof LensError)) throw failure;
    }
  }
  return { layouts, indexes };
}
