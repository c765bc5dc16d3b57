// What points and cells will take once decoded, from a file's layout alone.
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { bytesPerValue } from '../../data/value-types';
import type { FileDocument } from '../../formats/document';
import { isIndexName } from '../../formats/indexes/kinds';
import { openDocument } from '../../formats/registry';
import type { StoredArray } from '../../formats/stored-array';
import { lengthOf } from '../../platform/byte-source';
import type { FilePath } from '../../platform/file-path';

const [ID_BYTES, CHARACTERS_IN_A_VALUE] = [4, 7];
/** Files that would fit even if they were packed this well are not looked into. */
const BEST_PACKING = 50;
const MOST_SAMPLES = 4;

/** A count that the file declares may be wrong, so the stored bytes decide. */
function bytesOfArray({ role, type, payload }: StoredArray): number {
  if (!type || !['points', 'coordinates', 'topology'].includes(role)) return 0;
  const width = bytesPerValue(type);
  const values = payload.bytes === undefined ? lengthOf(payload.span) / CHARACTERS_IN_A_VALUE : payload.bytes / width;
  return Math.round(values * (role === 'topology' ? Math.min(width, ID_BYTES) : width));
}

/** A container of many time steps is left out: its reader asks for each step's share. */
export function geometryBytes({ arrays }: FileDocument): number {
  return arrays.reduce((total, array) => total + (array.payload.layout ? 0 : bytesOfArray(array)), 0);
}

function bytesIn(place: FilePath, task: Task): number {
  try {
    return geometryBytes(openDocument(place.open(), task, { name: place.name, place }));
  } catch (error) {
    if (error instanceof LensError) return 0;
    throw error;
  }
}

/** For each piece, going by its size and a look at a few. Nothing if they are sure to take less than `ample`. */
export function geometryOfPieces(places: readonly FilePath[], ample: number, task: Task): number[] {
  if (ample === Infinity) return [];
  const sizes = places.map((place) => (isIndexName(place.name) ? 0 : (place.stat()?.size ?? 0)));
  if (BEST_PACKING * sizes.reduce((a, b) => a + b, 0) <= ample) return [];
  const largest = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]).slice(0, MOST_SAMPLES);
  const stored = largest.reduce((total, piece) => total + sizes[piece], 0);
  const decoded = largest.reduce((total, piece) => total + (sizes[piece] && bytesIn(places[piece], task)), 0);
  return sizes.map((size) => Math.round((size * decoded) / stored));
}
