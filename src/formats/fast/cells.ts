import { includesByte } from '#bytes';
import { FIXED_SIZE } from '../../data/cells/cell-types';
import { validateCells } from '../../data/cells/validate';
import type { Cells } from '../../data/dataset';
import { bytesOf, type Numbers } from '../../data/value-types';
import { INPUT, OUTPUT, withDecoders, type Decoders } from './decoders';
import { areKnownBelow } from './highest-ids';

const CELLS_IN_A_RUN = 1 << 14;

/** How many cells at the start lie in runs of one type, and have just the points that it needs. */
function countUniform(decoders: Decoders, { types, offsets, connectivity }: Cells): number {
  let first = 0;
  for (let end = CELLS_IN_A_RUN; end <= types.length && end < offsets.length; first = end, end += CELLS_IN_A_RUN) {
    const size = FIXED_SIZE[types[first]];
    if (size <= 0 || offsets[end] < offsets[first] || offsets[end] > connectivity.length) break;
    decoders.put(INPUT, types.subarray(first, end));
    decoders.put(OUTPUT, bytesOf(offsets.subarray(first, end + 1)));
    if (!decoders.run.areUniform(INPUT, OUTPUT, CELLS_IN_A_RUN, size)) break;
  }
  return first;
}

/** As `validateCells`, which is spared what the decoders can tell. */
export function checkCells(cells: Cells, points: number, degrees?: Numbers): ReturnType<typeof validateCells> {
  if (!areKnownBelow(cells.connectivity, points)) return validateCells(cells, points, degrees);
  const soundCells = withDecoders((decoders) => countUniform(decoders, cells)) ?? 0;
  return validateCells(cells, points, degrees, { areIdsSound: true, soundCells });
}

export function hasCellType(types: Uint8Array, type: number): boolean {
  return includesByte(types, type);
}
