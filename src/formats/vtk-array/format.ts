import { LensError } from '../../data/errors';
import type { Format } from '../document';
import { ARRAY_START } from './scan';
import { VtkArrayDocument } from './vtk-array-document';

/** VTK gives these files no extension, so no name asks for one to be written. */
export const VTK_ARRAY_FORMAT: Format<VtkArrayDocument> = {
  extensions: [],
  recognizes: (head) => ARRAY_START.test(head),
  open: (source, task, { choices }) => new VtkArrayDocument(source, task, choices?.array),
  write: () => Promise.reject(new LensError("VTK's N-way array files are read, not written.")),
};
