import type { Format } from '../document';
import { LegacyDocument } from './legacy-document';
import { LIKE_SIGNATURE } from './scan/header';
import { writeLegacy } from './write';

const OPENING_LINES = 12;

/** A file whose first line is lost or wrong is still known by its next ones. */
function recognizes(head: string): boolean {
  const lines = head.slice(0, 4096).split(/\r\n|\n|\r/, OPENING_LINES);
  return lines.some((line) => LIKE_SIGNATURE.test(line) || /^\s*DATASET\s+\w*(GRID|POINTS|POLYDATA)\s*$/i.test(line));
}

export const LEGACY_FORMAT: Format<LegacyDocument> = {
  extensions: ['.vtk'],
  recognizes,
  open: (source, task) => new LegacyDocument(source, task),
  write: writeLegacy,
};
