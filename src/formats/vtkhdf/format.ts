import type { Format } from '../document';
import { HdfDocument } from './hdf-document';

const SIGNATURE = '\x89HDF\r\n\x1a\n';
/** A file may start with a block of the user's own. */
const SIGNATURE_PLACES = [0, 512, 1024, 2048, 4096, 8192];

export const VTKHDF_FORMAT: Format<HdfDocument> = {
  extensions: ['.vtkhdf', '.hdf'],
  recognizes: (head) => SIGNATURE_PLACES.some((place) => head.startsWith(SIGNATURE, place)),
  open: (source, _task, origin) => new HdfDocument(source, origin),
};
