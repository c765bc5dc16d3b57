import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { stepAt } from '../../data/time';
import { quoted } from '../../data/wording';
import { isSparse, requireArray, timesOnGrid } from '../../formats/arrays/content';
import { isArrayDocument, type ArrayDocument } from '../../formats/arrays/variable';
import { FortranDocument } from '../../formats/fortran/fortran-document';
import { fortranReader } from '../../formats/fortran/readers/fortran';
import { pythonReader } from '../../formats/fortran/readers/python';
import { variableAsNpy } from '../../formats/npy/write';
import type { ByteSource } from '../../platform/byte-source';
import type { OpenFile } from '../open-file';

export const READERS = { python: pythonReader, fortran: fortranReader } as const;

/** The file as its repairs leave it, if it holds bare arrays. */
export async function arrayDocumentOf(file: OpenFile, task: Task): Promise<ArrayDocument | undefined> {
  await file.problems('layout', task);
  const { document } = file.diagnosis(task);
  return isArrayDocument(document) ? document : undefined;
}

/** The file as it is written. Throws a `LensError` unless it is one that layouts describe. */
export function fortranDocumentOf(file: OpenFile, task: Task): FortranDocument {
  const { written } = file.diagnosis(task);
  if (written instanceof FortranDocument) return written;
  throw new LensError(`${quoted(file.name)} is not a Fortran unformatted or raw binary file.`);
}

/** One dense array at a time, with the shape and the order that it has in the file. */
export async function arrayAsNpy(
  document: ArrayDocument,
  { array, time }: { array?: string; time?: number },
  task: Task,
): Promise<ByteSource> {
  const chosen = requireArray(document, array);
  if (isSparse(chosen))
    throw new LensError('A sparse array is never expanded. Write its entries as points, to a .vtp.');
  return variableAsNpy(chosen, stepAt(timesOnGrid(document.variables, chosen), time), task);
}
