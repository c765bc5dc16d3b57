import type { Format } from '../document';
import { NPY_MAGIC } from './header';
import { NpyDocument } from './npy-document';
import { gridAsNpy } from './write';

export const NPY_FORMAT: Format<NpyDocument> = {
  extensions: ['.npy'],
  recognizes: (head) => head.startsWith(NPY_MAGIC),
  open: (source) => new NpyDocument(source),
  write: (dataset, _extension, _options, task) => gridAsNpy(dataset, task),
};
