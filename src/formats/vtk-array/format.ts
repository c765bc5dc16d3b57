import type { Format } from '../document';
import { ARRAY_START } from './scan';
import { VtkArrayDocument } from './vtk-array-document';

/** VTK gives these files no extension. */
export const VTK_ARRAY_FORMAT: Format<VtkArrayDocument> = {
  extensions: [],
  recognizes: (head) => ARRAY_START.test(head),
  open: (source, task, { choices }) => new VtkArrayDocument(source, task, choices?.array),
};
