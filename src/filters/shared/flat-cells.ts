import type { CellReader } from '../../data/cells/cell-reader';
import { CellType, PIXEL_AS_QUAD } from '../../data/cells/cell-types';

/** The polygons, by point id, of a linear cell of two dimensions. */
export function polygonsOf(reader: CellReader): number[][] {
  const ids = reader.points();
  if (reader.type === CellType.Pixel) return [PIXEL_AS_QUAD.map((corner) => ids[corner])];
  if (reader.type !== CellType.Strip) return [ids];
  // Every second triangle of a strip is turned, so that all face the same way.
  return ids.slice(2).map((id, i) => (i % 2 ? [ids[i + 1], ids[i], id] : [ids[i], ids[i + 1], id]));
}
