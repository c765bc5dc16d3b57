import type { Task } from '../../data/task';
import { FortranDocument } from '../../formats/fortran/fortran-document';
import { layoutsText } from '../../formats/fortran/layout/save';
import { settledLayout } from '../../formats/fortran/layout/settle';
import type { FilePath, ReadingChoices } from '../../platform/file-path';
import type { OpenFile } from '../open-file';

/** How to read a file that is numbered like the opened one. The uniform first step of a run shows no shape itself. */
export function choicesForSibling(file: OpenFile, sibling: FilePath, task: Task): ReadingChoices | undefined {
  const { document } = file.diagnosis(task);
  if (!(document instanceof FortranDocument) || sibling.stat()?.size !== file.size) return file.choices;
  const text = layoutsText([{ files: '*', ...settledLayout(document.structure, document.layout) }]);
  return { array: file.choices?.array, layout: { name: `that of ${file.name}`, text } };
}
